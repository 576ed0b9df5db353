import type { Collection, Sampling } from "../../../../src/llm/discovery/items.ts";
import { collectRows, type TableChoice } from "../../../../src/llm/discovery/table-items.ts";
import type { TableContext } from "./context.ts";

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
