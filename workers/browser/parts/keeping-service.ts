import type { TableContext } from "./context.ts";

export class KeepingService {
  readonly context: TableContext;

  constructor(context: TableContext) {
    this.context = context;
  }
}
