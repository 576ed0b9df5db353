import { scoresIn } from "../../automl/model-spec.ts";
import type { Params } from "../../ml/search/params.ts";
import type { InspectedModel } from "./inspected-model.ts";

/** The setting that is inspected, which for a tuned row is not the one that the leaderboard scores. */
interface Overview {
  /** What tuning or a preset changed. */
  changed: Params;
  isCalibrated: boolean;
  /** The columns that it reads. */
  columns: string[];
  /** Its score on each fold, by metric. */
  folds: Record<string, (number | null)[]>;
}

export function overviewOf({ selected, columns, results }: InspectedModel): Overview {
  const metrics = new Set(results.flatMap(({ scores }) => Object.keys(scores)));
  return {
    changed: selected?.members.length === 1 ? selected.members[0].params : {},
    isCalibrated: selected?.postProcessing.curves !== undefined,
    columns: columns.map(({ name }) => name),
    folds: Object.fromEntries([...metrics].map((metric) => [metric, scoresIn(results, metric)])),
  };
}
