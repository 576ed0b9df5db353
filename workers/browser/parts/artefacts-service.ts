import type { TableContext } from "./context.ts";

export class ArtefactsService {
  readonly context: TableContext;

  constructor(context: TableContext) {
    this.context = context;
  }
}
