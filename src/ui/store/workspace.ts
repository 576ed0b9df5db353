// The one store for everything that belongs to the open table. Its actions are in the files beside this one.
import { create } from "zustand";
import type { Client } from "../../../workers/browser/client.ts";
import type { Config } from "../../automl/config.ts";
import type { FeatureSearchReport } from "../../automl/features/report.ts";
import type { ReadOptions } from "../../data/read-options.ts";
import type { DataFile } from "../../data/readers/reader.ts";
import type { RunFiles } from "../../workbench/services/run-files.ts";
import type { TableService, TableSummary } from "../../workbench/services/table-service.ts";
import type { CarryOver } from "./carry-over.ts";
import type { LiveRun } from "./live-run.ts";
import type { BatchPrediction, ModelSource, PredictionFiles } from "./prediction.ts";
import type { EndedRun } from "./run.ts";

export interface OpenTable extends TableSummary {
  /** New for every reading of a file. It keys the cached queries. */
  id: number;
  file: DataFile;
  /** Only the options that the user set. */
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

/** The workspace's files besides its table. */
export const EXTRA_FILES = ["testFile", "benchmarkFile", "relatedFile"] as const;
export type ExtraFiles = Pick<Workspace, (typeof EXTRA_FILES)[number]>;

export interface FeatureSearch {
  /** Tells this search's progress from that of a cancelled one. */
  id: symbol;
  target: string;
  step?: string;
  found?: FeatureSearchReport;
  failure?: string;
}

/** Every field is optional, so the initial state is `{}` and `resetWorkspace` clears a new field by default. */
export interface WorkspaceState {
  workspace?: Workspace;

  /** Replaced on every batch of progress events, so select from it narrowly. */
  live?: LiveRun;
  /** Stays if a later run is refused or fails. */
  ended?: EndedRun;
  lastFailed?: boolean;
  isCancelling?: boolean;

  /** The stored experiment of the latest run, and the setup that the run began with. */
  experiment?: { id: string; workspace: Workspace };
  /** Resolves when the ended runs have been stored, or have failed to be. */
  pendingSave?: Promise<void>;
  hasSaveFailed?: boolean;
  /** A message about storage, such as why the latest work is only in memory. */
  storageNotice?: string;

  /** The winner of the latest finished run. */
  trainedModel?: ModelSource;
  /** A model file, or another leaderboard row. While it is open, it predicts in place of the winner. */
  savedModel?: ModelSource;
  prediction?: BatchPrediction;
  predictionFiles?: PredictionFiles;

  featureSearch?: FeatureSearch;
  /** The leaderboard row on the Inspect screen. The default is the winner. */
  inspectedRow?: string;
  /** The `studyKey` of the study that the user last started. */
  shownStudy?: string;
}

export const useWorkspace = create<WorkspaceState>(() => ({}));

/**
 * Calls `listener` when a table is opened or read again, so that state outside this store is reset with it.
 * Returns the function that unsubscribes.
 */
export function onWorkspaceReset(listener: (change: { isSameFile: boolean }) => void): () => void {
  return useWorkspace.subscribe(({ workspace }, before) => {
    const [table, previous] = [workspace?.table, before.workspace?.table];
    if (table !== previous) listener({ isSameFile: table?.file === previous?.file });
  });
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
