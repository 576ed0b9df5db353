import { giveWorkersUniqueUrls } from "../../src/browser/policy/unique-urls.ts";
import * as tools from "../../src/tools/index.ts";
import { TableService } from "../../src/workbench/services/table-service.ts";
import { serve } from "./serve.ts";

// With a query, this worker came from the service worker, and no prelude has set up those that it starts.
if (location.search && !import.meta.env.DEV) giveWorkersUniqueUrls();

serve(new TableService(Object.values(tools)));
