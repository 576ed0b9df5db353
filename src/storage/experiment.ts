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

export interface Summary {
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
  /** Absent from those stored before tables were tidied, which must keep their rows. */
  knowsTidy?: true;
  /** Absent from those stored while one odd cell could decide how a column was read and guarded cells kept their apostrophe. They must keep their values. */
  knowsOddCells?: true;
  config: ConfigInput;
  test?: StoredFile;
  benchmark?: StoredFile;
  related?: StoredFile;
  summary?: Summary;
  /** The pieces that its outcome needs. The rest of a lineage's only save time. */
  pieces: string[];
}

/** The winners scored on each holdout of a file. */
export type Looks = [holdout: string, winners: string[]][];

/** The names of an experiment's parts, in the database and in its file. */
export const PART = {
  outcome: "outcome",
  model: "model",
  note: (key: string) => `note/${key}`,
  piece: (name: string) => `piece/${name}`,
  file: (hash: string) => `file/${hash}`,
};

export const MAX_NAME_LENGTH = 120;
export const EXPERIMENT_ENDING = ".tabfit-experiment";

export const filesOf = ({ table, test, benchmark, related }: Experiment): StoredFile[] =>
  [table, test, benchmark, related].filter((file) => file !== undefined);

export function summarise({ metric, rows, best, holdout }: RunResult): Summary {
  return { metric, rows: rows.total, winner: best?.id ?? null, score: holdout?.score ?? null };
}

export function joinLooks(...all: Looks[]): Looks {
  const joined = new Map<string, string[]>();
  for (const [holdout, winners] of all.flat())
    joined.set(holdout, [...new Set([...(joined.get(holdout) ?? []), ...winners])]);
  return [...joined];
}
