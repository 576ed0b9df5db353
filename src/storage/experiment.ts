// What is stored of an experiment. Every release must read what earlier ones wrote: add fields, never change one.

import type { ConfigInput } from "../automl/config.ts";
import type { RunResult } from "../automl/result.ts";
import type { ReadOptions } from "../data/read-options.ts";

export interface StoredFile {
  name: string;
  size: number;
  /** Of its content, which is stored once however many experiments use it. */
  hash: string;
}

interface ExperimentSummary {
  metric: string;
  rows: number;
  winner: string | null;
  score: number | null;
}

export interface Experiment {
  id: string;
  name: string;
  /** Milliseconds since 1970. */
  startedAt: number;
  /** One that is "running" while no tab holds its lock was interrupted. */
  status: "running" | "finished" | "cancelled" | "failed";
  /** Shared by the runs on one reading of a table, and so by their job results. */
  lineage: string;
  table: StoredFile;
  credit?: string;
  options: ReadOptions;
  /** Absent if it was stored by a release that did not tidy tables. It is then read untidied, to get the same rows. */
  knowsTidy?: true;
  /** Likewise: without it, the table is read with `isolateOddCells` off and `keepApostrophes` on, to get the same values. */
  knowsOddCells?: true;
  config: ConfigInput;
  test?: StoredFile;
  benchmark?: StoredFile;
  related?: StoredFile;
  summary?: ExperimentSummary;
  /** The names of the stored job results ("pieces") that its outcome needs. The lineage's others are only a cache. */
  pieces: string[];
}

/** The distinct winners that have been scored on each holdout of a file. Stored under the name `looks`. */
export type ScoredWinners = [holdout: string, winners: string[]][];

/** The names of an experiment's parts, in the database and in its file. */
export const PART = {
  outcome: "outcome",
  model: "model",
  note: (key: string) => `note/${key}`,
  piece: (name: string) => `piece/${name}`,
  file: (hash: string) => `file/${hash}`,
};

export const MAX_NAME_LENGTH = 120;
export const EXPERIMENT_EXTENSION = ".tabfit-experiment";

export const filesOf = ({ table, test, benchmark, related }: Experiment): StoredFile[] =>
  [table, test, benchmark, related].filter((file) => file !== undefined);

export const hasOutcome = ({ status }: Experiment): boolean =>
  status === "finished" || status === "cancelled";

export function summariseExperiment({ metric, rows, best, holdout }: RunResult): ExperimentSummary {
  return { metric, rows: rows.total, winner: best?.id ?? null, score: holdout?.score ?? null };
}

export function mergeScoredWinners(...all: ScoredWinners[]): ScoredWinners {
  const merged = new Map<string, string[]>();
  for (const [holdout, winners] of all.flat())
    merged.set(holdout, [...new Set([...(merged.get(holdout) ?? []), ...winners])]);
  return [...merged];
}
