import type { Table } from "../../data/table.ts";
import { counted, quoteSome } from "../../format/index.ts";
import { type Drift, findDrift, MIN_DRIFT_ROWS } from "../../ml/insight/reliability/drift.ts";
import type { TrainedModel } from "../file/index.ts";

export interface DriftReport {
  /** How the new rows differ from the training rows, the largest change first. */
  changes: Drift[];
  /** Why the rows were not compared in full, if they were not. */
  unchecked: string | null;
}

const MAX_WARNINGS = 10;

/** @internal `table` holds the model's columns in their order. */
export function reportDrift({ distributions }: TrainedModel, table: Table, rows: Int32Array): DriftReport {
  if (!distributions) {
    return {
      changes: [],
      unchecked:
        "This model was saved before Tabfit kept a sketch of its training columns, so drift cannot be checked. Train it again for that.",
    };
  }
  return {
    changes: findDrift(distributions, table.columns, rows),
    unchecked:
      rows.length < MIN_DRIFT_ROWS
        ? `Fewer than ${MIN_DRIFT_ROWS} rows cannot show drift, so only values far out of range were looked for.`
        : null,
  };
}

export function driftWarnings({ changes }: DriftReport): string[] {
  const first = changes.slice(0, MAX_WARNINGS).map(({ message }) => `Drift: ${message}`);
  const rest = changes.slice(MAX_WARNINGS);
  if (rest.length === 0) return first;
  const columns = [...new Set(rest.map(({ column }) => column))];
  return [...first, `Drift: ${counted(rest.length, "smaller change")} in ${quoteSome(columns, 10)}.`];
}
