// Edits to the open table's setup.
import type { Config } from "../../automl/config.ts";
import type { TaskKind } from "../../ml/target.ts";
import { clearProblem } from "./problem.ts";
import { useWorkspace, type Workspace } from "./workspace.ts";

function change(changed: (workspace: Workspace) => Partial<Workspace>): void {
  clearProblem();
  useWorkspace.setState(({ workspace }) => ({
    workspace: workspace && { ...workspace, ...changed(workspace) },
  }));
}

export function configure(changes: Partial<Config>): void {
  change(({ config }) => ({ config: { ...config, ...changes } }));
}

export function chooseTestFile(testFile: File | undefined): void {
  change(({ config }) => ({ testFile, config: { ...config, testRead: undefined } }));
}

export function chooseRelated(relatedFile: File | undefined, related: Config["related"]): void {
  change(({ config }) => ({ relatedFile, config: { ...config, related } }));
}

/** There is one benchmark at most: a leaderboard row, or a saved model. */
export function chooseBenchmark(chosen: string | File | undefined): void {
  change(({ config }) => ({
    config: { ...config, benchmark: typeof chosen === "string" ? chosen : undefined },
    benchmarkFile: chosen instanceof File ? chosen : undefined,
  }));
}

export function restoreSetup({ config, testFile, benchmarkFile, relatedFile }: Workspace): void {
  change(() => ({ config, testFile, benchmarkFile, relatedFile }));
}

/** The settings that make sense for only one target and task. */
export const TARGET_SETTINGS: Partial<Config> = {
  task: undefined,
  metric: undefined,
  positiveClass: undefined,
  studies: [],
  members: undefined,
  benchmark: undefined,
};

export function chooseTarget(target: string): void {
  const unlessTarget = (column?: string): string | undefined => (column === target ? undefined : column);
  change(({ config }) => ({
    config: {
      ...config,
      ...TARGET_SETTINGS,
      target,
      group: unlessTarget(config.group),
      time: unlessTarget(config.time),
    },
  }));
}

export function changeTask(task: TaskKind): void {
  configure({ ...TARGET_SETTINGS, task });
}
