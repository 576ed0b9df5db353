import { ModelService } from "../../src/workbench/services/model-service.ts";
import { serve } from "./serve.ts";

serve(new ModelService());
