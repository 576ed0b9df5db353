import { giveWorkersUniqueUrls } from "./policy/unique-urls.ts";
import { serve } from "./serve.ts";
import { TableService } from "./table/service.ts";

// With a query, this worker came from the service worker, and no prelude has set up those that it starts.
if (location.search && !import.meta.env.DEV) giveWorkersUniqueUrls();

serve(new TableService());
