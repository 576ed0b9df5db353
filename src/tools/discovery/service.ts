import { ContextService } from "../../workbench/services/context.ts";
import type { Collection, ItemSampling } from "./engine/items.ts";
import { collectRows, type TableItemOptions } from "./engine/table-items.ts";

export class DiscoveryService extends ContextService {
  collect(options: TableItemOptions, sampling: ItemSampling): Collection {
    const { workbench, fileName } = this.context;
    return collectRows(workbench.table, fileName, options, sampling);
  }
}
