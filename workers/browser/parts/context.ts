import type { CompletedRun, RunExtras, Workbench } from "../../../src/experiment/workbench.ts";

/** Plain data that is kept with the experiment, such as a model card's edits. */
export interface Notes {
  get(key: string): Promise<unknown>;
  set(key: string, value: unknown): Promise<void>;
}

/** What a part of the table's worker may use. */
export interface TableContext {
  workbench: Workbench;
  fileName: string;
  notes: Notes;
  /** Handed to each later run. */
  extras: RunExtras;
  /** The last run that ended. Rejects with an InputError if there is none. */
  lastRun(): Promise<CompletedRun>;
}
