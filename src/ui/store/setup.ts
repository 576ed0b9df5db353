// Edits to the open table's setup.
import type { Config } from "../../automl/config.ts";
import type { TaskKind } from "../../ml/target.ts";
import { clearProblem } from "./problem.ts";
import { useWorkspace, type Workspace } from "./workspace.ts";

function editWorkspace(edit: (workspace: Workspace) => Partial<Workspace>): void {
  clearProblem();
  useWorkspace.setState(({ workspace }) => ({
    workspace: workspace && { ...workspace, ...edit(workspace) },
  }));
}

export function configure(changes: Partial<Config>): void {
  editWorkspace(({ config }) => ({ config: { ...config, ...changes } }));
}

export function chooseTestFile(testFile: File | undefined): void {
  editWorkspace(({ config }) => ({ testFile, config: { ...config, testRead: undefined } }));
}

export function chooseRelated(relatedFile: File | undefined, related: Config["related"]): void {
  editWorkspace(({ config }) => ({ relatedFile, config: { ...config, related } }));
}

/** There is one benchmark at most: a leaderboard row, or a saved model. */
export function chooseBenchmark(chosen: string | File | undefined): void {
  editWorkspace(({ config }) => ({
    config: { ...config, benchmark: typeof chosen === "string" ? chosen : undefined },
    benchmarkFile: chosen instanceof File ? chosen : undefined,
  }));
}

export function restoreSetup({ config, testFile, benchmarkFile, relatedFile }: Workspace): void {
  editWorkspace(() => ({ config, testFile, benchmarkFile, relatedFile }));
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

/** The settings that each name one column other than the target, and what a message calls that column. */
const COLUMN_SETTINGS = { group: "the group column", time: "the time column" } as const;

/** Those settings with their columns passed through `rename`. One that would name the target is unset. */
export function mapColumnSettings(
  config: Config,
  target: string,
  rename: (role: string, column: string | undefined) => string | undefined = (_role, column) => column,
): Partial<Config> {
  return Object.fromEntries(
    Object.entries(COLUMN_SETTINGS).map(([setting, role]) => {
      const column = rename(role, config[setting as keyof typeof COLUMN_SETTINGS]);
      return [setting, column === target ? undefined : column];
    }),
  );
}

export function chooseTarget(target: string): void {
  editWorkspace(({ config }) => ({
    config: { ...config, ...TARGET_SETTINGS, target, ...mapColumnSettings(config, target) },
  }));
}

export function changeTask(task: TaskKind): void {
  configure({ ...TARGET_SETTINGS, task });
}
