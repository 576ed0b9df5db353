import type { Command } from "commander";
import type { PageTool } from "../ui/store/registry.ts";
import type { TableWorkerTool } from "../workbench/services/context.ts";

/**
 * All that a tool adds to Tabfit. The page, the workers and the CLI share this one definition, so its code comes only
 * through dynamic imports, and scripts/tool-fields.ts removes from each bundle the fields that are for the others.
 */
export interface Tool extends PageTool, TableWorkerTool {
  /** Runs in a worker of its own, which has no table. The page starts one with `startToolWorker`. */
  workerService?(): Promise<new () => object>;
  commands?(): Promise<(program: Command) => void>;
}

export const defineTool = (tool: Tool): Tool => tool;
