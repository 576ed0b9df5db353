import type { TableContext } from "./context.ts";

export class PortableService {
  readonly context: TableContext;

  constructor(context: TableContext) {
    this.context = context;
  }
}
