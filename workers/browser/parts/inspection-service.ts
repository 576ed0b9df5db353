import type { TableContext } from "./context.ts";

export class InspectionService {
  readonly context: TableContext;

  constructor(context: TableContext) {
    this.context = context;
  }
}
