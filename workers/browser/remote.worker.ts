import { RemoteService } from "../../src/workbench/services/remote-service.ts";
import { serve } from "./serve.ts";

serve(new RemoteService());
