import { serve } from "./serve.ts";
import { TableService } from "./table/service.ts";

serve(new TableService());
