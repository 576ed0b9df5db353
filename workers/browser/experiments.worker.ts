import { serve } from "./serve.ts";
import { ExperimentsService } from "./storage/service.ts";

serve(new ExperimentsService());
