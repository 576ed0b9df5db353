import { predictionsIn } from "../../automl/model-spec.ts";
import type { RunPlan } from "../../automl/plan/index.ts";
import { indicesWhere, take } from "../../math/arrays.ts";
import { sum } from "../../math/statistics.ts";
import { concatenate } from "../../math/vectors.ts";
import { joinPredictions, type Predictions, predictionWidth, takePredictions } from "../../ml/target.ts";
import type { InspectedModel } from "./inspected-model.ts";

/** Rows with their out-of-fold predictions. */
interface OutOfFoldRows {
  rows: Int32Array;
  truth: Float64Array;
  predictions: Predictions;
  /** How many rows were tested. Above a limit, `rows` is a sample of them. */
  total: number;
}

const MAX_ROWS = 200_000;
const MAX_VALUES = 2_000_000;

/** For each fold, the places among its test rows of those that no earlier fold tested. */
export function firstTests({ table, folds }: RunPlan): Int32Array[] {
  const wasTested = new Uint8Array(table.rows);
  return folds.map(({ test }) => {
    const places = indicesWhere(test.length, (at) => !wasTested[test[at]]);
    for (const row of test) wasTested[row] = 1;
    return places;
  });
}

export function thresholdOf({ selected, results }: InspectedModel): number | undefined {
  return selected ? selected.postProcessing.threshold : predictionsIn(results[0]).threshold;
}

/** Each row counts once, however often a repeated scheme tested it. */
export function outOfFoldRowsOf(inspected: InspectedModel): Promise<OutOfFoldRows> {
  return inspected.memoize("tested", async () => {
    const { plan, results } = inspected;
    const firsts = firstTests(plan);
    const total = sum(firsts.map(({ length }) => length));
    const share = Math.min(MAX_ROWS, MAX_VALUES / predictionWidth(plan.summary.classes.length)) / total;
    const random = inspected.random("tested");
    const places = firsts.map((all) => random.sample(all, Math.ceil(all.length * share)));
    const rows = new Int32Array(
      concatenate(plan.folds.map(({ test }, fold) => new Float64Array(take(test, places[fold])))),
    );
    // Decision values have another scale in each fold, so only the probabilities are pooled.
    const { task, classes, values } = joinPredictions(
      results.map((result, fold) => takePredictions(predictionsIn(result), places[fold])),
    );
    return {
      rows,
      truth: take(plan.rows.target.values, rows),
      predictions: { task, classes, values, threshold: thresholdOf(inspected) },
      total,
    };
  });
}
