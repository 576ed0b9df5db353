import { WebLlmService } from "../../src/ui/language-model/engines/web-llm-service.ts";
import { serve } from "./serve.ts";

serve(new WebLlmService());
