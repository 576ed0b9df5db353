import type { Notes } from "../../automl/notes.ts";
import type { RunExtras } from "../../automl/run/adviser.ts";
import type { CompletedRun, Workbench } from "../workbench.ts";

/** What a part of the table's worker may use. */
export interface TableContext {
  workbench: Workbench;
  fileName: string;
  notes: Notes;
  /** Handed to each later run. */
  extras: RunExtras;
  hasRun(): boolean;
  /** The last run that ended. Rejects with an InputError if there is none. */
  lastRun(): Promise<CompletedRun>;
}
