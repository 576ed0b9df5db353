import { LinkService } from "../../src/storage/link/service.ts";
import { serve } from "./serve.ts";

serve(new LinkService());
