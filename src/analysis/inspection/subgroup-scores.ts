import { requireColumn } from "../../data/column-access.ts";
import { sequence, take } from "../../math/arrays.ts";
import { mean } from "../../math/statistics.ts";
import { pointPredictions } from "../../ml/insight/point-predictions.ts";
import { type Subgroup, subgroupsOf } from "../../ml/insight/subgroups.ts";
import { metrics } from "../../ml/metrics/index.ts";
import { takePredictions } from "../../ml/target.ts";
import { type InspectedModel, pauseFor } from "./inspected-model.ts";
import { outOfFoldRowsOf } from "./out-of-fold-rows.ts";

export interface SubgroupScore {
  name: string;
  rows: number;
  /** By the plan's metric and its secondary one; null where the rows cannot give it. */
  score: number | null;
  secondary: number | null;
  /** The mean value, or the positive class's share and mean probability; null for more classes. */
  actual: number | null;
  predicted: number | null;
}

export interface SubgroupScores {
  column: string;
  overall: SubgroupScore;
  groups: SubgroupScore[];
}

/** By any column of the table, whether the model reads it or not. */
export async function scoresBySubgroup(
  inspected: InspectedModel,
  signal: AbortSignal,
  column: string,
): Promise<SubgroupScores> {
  const { table, summary } = inspected.plan;
  const pause = pauseFor(signal);
  const tested = await outOfFoldRowsOf(inspected);
  const scoreOf = ({ name, places }: Subgroup): SubgroupScore => {
    const [truth, predictions] = [take(tested.truth, places), takePredictions(tested.predictions, places)];
    const [score, secondary] = [summary.metric, summary.secondaryMetric]
      .map((metric) => metrics.get(metric).score({ truth, predictions, features: inspected.columns.length }))
      .map((value) => (Number.isFinite(value) ? value : null));
    const hasMeans = predictions.task !== "multiclass";
    return {
      name,
      rows: places.length,
      score,
      secondary,
      actual: hasMeans ? mean(truth) : null,
      predicted: hasMeans ? mean(pointPredictions(predictions).values) : null,
    };
  };
  const groups: SubgroupScore[] = [];
  for (const group of subgroupsOf(requireColumn(table, column, "column"), tested.rows)) {
    await pause();
    groups.push(scoreOf(group));
  }
  return { column, overall: scoreOf({ name: "All rows", places: sequence(tested.rows.length) }), groups };
}
