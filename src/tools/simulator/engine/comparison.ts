// The run on a simulation's training table, and its findings compared with the ground truth.

import type { PermutationImportance } from "../../../analysis/inspection/importance.ts";
import type { Config } from "../../../automl/config.ts";
import type { Check, Diagnosis, Finding } from "../../../automl/diagnosis.ts";
import type { GroundTruth } from "./output/ground-truth.ts";

/** Three untuned models, for a quick result. The user can widen the run in Setup. */
export function simulationRunConfig({ target, task }: GroundTruth): Partial<Config> {
  const linear = task === "regression" ? "Ridge" : "LogisticRegression";
  return {
    target,
    task,
    models: [linear, "RandomForest", "HistGradientBoosting"],
    effort: "quick",
    tune: false,
    ensemble: false,
  };
}

export interface RankedInputs {
  /** Most important first. An input's importance is the sum of its columns'. */
  inputs: (GroundTruth["inputs"][number] & { importance: number })[];
  /** How many inputs should rank first: the drivers or, if the target has none, all related inputs. */
  expected: number;
  areDrivers: boolean;
  /** How many of those are in the top `expected`, with a positive importance. */
  found: number;
}

export function rankInputs(
  truth: GroundTruth,
  { columns }: Pick<PermutationImportance, "columns">,
): RankedInputs {
  const measured = new Map(columns.map(({ column, mean }) => [column, mean]));
  const inputs = truth.inputs
    .map((input) => ({
      ...input,
      importance: input.columns.reduce((total, column) => total + (measured.get(column) ?? 0), 0),
    }))
    .sort((a, b) => b.importance - a.importance);
  const areDrivers = inputs.some(({ role }) => role === "driver");
  const shouldLead = ({ role }: (typeof inputs)[number]): boolean =>
    areDrivers ? role === "driver" : role !== "unrelated" && role !== "planted";
  const expected = inputs.filter(shouldLead).length;
  const found = inputs.slice(0, expected).filter((input) => shouldLead(input) && input.importance > 0).length;
  return { inputs, expected, areDrivers, found };
}

interface FaultComparison {
  /** The finding of the injected kind. If columns were added to carry the fault, it must name one. */
  match?: Finding;
  /** The outcome of the check for the injected kind. */
  check?: Check;
  others: Finding[];
}

export function compareFaults({ planted }: GroundTruth, { diagnosis, checks }: Diagnosis): FaultComparison {
  const liesInColumns = planted?.fault === "data_leakage" || planted?.fault === "feature_redundancy";
  const match = diagnosis.find(
    ({ kind, columns }) =>
      kind === planted?.fault &&
      (!liesInColumns || columns.some((column) => planted.columns.includes(column))),
  );
  return {
    match,
    check: checks.find(({ kind }) => kind === planted?.fault),
    others: diagnosis.filter((finding) => finding !== match),
  };
}
