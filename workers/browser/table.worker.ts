import { giveWorkersUniqueUrls } from "../../src/browser/policy/unique-urls.ts";
import * as tools from "../../src/tools/index.ts";
import { TableService } from "../../src/workbench/services/table-service.ts";
import { serve } from "./serve.ts";

// A query means that this worker started from its URL and not from a blob, so the prelude has not run.
if (location.search && !import.meta.env.DEV) giveWorkersUniqueUrls();

serve(new TableService(Object.values(tools)));
