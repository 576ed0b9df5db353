import type { TableContext } from "./context.ts";

export class AdviceService {
  readonly context: TableContext;

  constructor(context: TableContext) {
    this.context = context;
  }
}
