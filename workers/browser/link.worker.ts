import { LinkService } from "./link/service.ts";
import { serve } from "./serve.ts";

serve(new LinkService());
