import type { TableContext } from "./context.ts";

export class ClustersService {
  readonly context: TableContext;

  constructor(context: TableContext) {
    this.context = context;
  }
}
