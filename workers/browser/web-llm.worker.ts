import { serve } from "./serve.ts";
import { WebLlmService } from "./web-llm-service.ts";

serve(new WebLlmService());
