import { ExperimentsService } from "../../src/storage/service.ts";
import { serve } from "./serve.ts";

serve(new ExperimentsService());
