import { create } from "zustand";
import type { Client } from "../../../workers/browser/client.ts";
import type { Config } from "../../automl/config.ts";
import type { ReadOptions } from "../../data/read-options.ts";
import type { DataFile } from "../../data/readers/reader.ts";
import type { Task } from "../../ml/target.ts";
import type { RunFiles } from "../../workbench/services/run-files.ts";
import type { TableService, TableSummary } from "../../workbench/services/table-service.ts";
import type { CarryOver } from "./carry-over.ts";
import { clearProblem } from "./problem.ts";

export interface OpenTable extends TableSummary {
  /** Differs for every reading, and so keys what is cached about it. */
  id: number;
  file: DataFile;
  /** Only those that the user set. */
  options: ReadOptions;
  credit?: string;
  worker: Client<TableService>;
}

/** An open table and the setup for its next run. */
export interface Workspace {
  table: OpenTable;
  config: Config;
  testFile?: File;
  /** A saved model for the run to beat. */
  benchmarkFile?: File;
  /** A second table, for features that summarise its rows. */
  relatedFile?: File;
  /** Present if the setup was inherited from the table before. */
  carryOver?: CarryOver;
}

export const useWorkspace = create<{ workspace?: Workspace }>(() => ({}));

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

export function restoreWorkspace({ config, testFile, benchmarkFile, relatedFile }: Workspace): void {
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

export function chooseTask(task: Task): void {
  configure({ ...TARGET_SETTINGS, task });
}

export function dataFileOf(file: File): DataFile {
  return { name: file.name, blob: file };
}

export function runFilesOf({
  config: { testRead },
  testFile,
  benchmarkFile,
  relatedFile,
}: Workspace): RunFiles {
  return { test: testFile && dataFileOf(testFile), testRead, benchmark: benchmarkFile, related: relatedFile };
}
