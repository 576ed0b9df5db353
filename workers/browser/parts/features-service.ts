import type { TableContext } from "./context.ts";

export class FeaturesService {
  readonly context: TableContext;

  constructor(context: TableContext) {
    this.context = context;
  }
}
