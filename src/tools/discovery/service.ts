import type { TableContext } from "../../workbench/services/context.ts";
import type { Collection, Sampling } from "./engine/items.ts";
import { collectRows, type TableChoice } from "./engine/table-items.ts";

export class DiscoveryService {
  readonly #context: TableContext;

  constructor(context: TableContext) {
    this.#context = context;
  }

  collect(choice: TableChoice, sampling: Sampling): Collection {
    const { workbench, fileName } = this.#context;
    return collectRows(workbench.table, fileName, choice, sampling);
  }
}
