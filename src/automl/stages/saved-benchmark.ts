// Predicts with a saved benchmark so that no row is scored by a model that learned from it.
import { messageOf } from "../../data/input-error.ts";
import { take } from "../../math/arrays.ts";
import { assemblePredictions } from "../../ml/ensemble/predictor.ts";
import type { Fold } from "../../ml/evaluation/job.ts";
import { type Predictions, predictionWidth } from "../../ml/target.ts";
import type { Evaluator } from "../execution/evaluator.ts";
import { predictionsIn } from "../execution/out-of-fold.ts";
import type { SavedBenchmark } from "../plan/benchmark.ts";
import { benchmarkRecipe } from "../plan/benchmark-recipe.ts";
import { SAVED_BENCHMARK } from "../row-names.ts";
import { post, scoredRow, unscoredRow } from "./compare.ts";
import type { Findings } from "./report.ts";

/** The benchmark's members, trained again on the fold's training rows and combined as the saved ones are. */
async function predictRetrained(
  benchmark: SavedBenchmark,
  fold: Fold,
  evaluator: Evaluator,
): Promise<Predictions> {
  const { problem, members } = benchmarkRecipe(benchmark, evaluator.plan);
  const testTable = fold.testTable && benchmark.withOwnColumns(fold.testTable);
  const results = await Promise.all(
    members.map((spec) =>
      evaluator.onFolds({ spec, problem, essential: true, returns: "predictions" }, [{ ...fold, testTable }]),
    ),
  );
  const ofMembers = results.map((each) => each.map(predictionsIn));
  return benchmark.inRunOrder(assemblePredictions(benchmark.model.predictor, ofMembers));
}

/** The saved model answers for the test rows that are new to it, and a retrained copy for those it may have seen. */
export async function predictBenchmark(
  benchmark: SavedBenchmark,
  fold: Fold,
  evaluator: Evaluator,
): Promise<{ predictions: Predictions; seenRows: number }> {
  const saved = benchmark.predict(fold.test, fold.testTable);
  const seen = benchmark.seenAmong(fold.test, fold.testTable);
  if (seen.length === 0) return { predictions: saved, seenRows: 0 };
  const retrained = await predictRetrained(benchmark, fold, evaluator);
  const width = predictionWidth(saved.classes);
  const [values, replacements] = [saved.values.slice(), take(retrained.values, seen, width)];
  seen.forEach((place, at) => {
    values.set(replacements.subarray(at * width, (at + 1) * width), place * width);
  });
  return {
    predictions: { task: saved.task, classes: saved.classes, values, threshold: saved.threshold },
    seenRows: seen.length,
  };
}

export async function scoreSavedBenchmark(
  { board, outOfFold }: Findings,
  evaluator: Evaluator,
): Promise<void> {
  const { benchmark, folds } = evaluator.plan;
  if (!benchmark) return;
  const entry = { id: SAVED_BENCHMARK, model: SAVED_BENCHMARK, params: benchmark.model.info.params };
  try {
    const results = [];
    for (const [at, fold] of folds.entries()) {
      await evaluator.yieldToEventLoop();
      results.push(
        outOfFold.resultOf(at, (await predictBenchmark(benchmark, fold, evaluator)).predictions, []),
      );
    }
    const reason =
      benchmark.overlapRows > 0
        ? "On the rows that it has seen, a copy retrained without them is scored."
        : undefined;
    post({ row: scoredRow({ ...entry, reason }, results, evaluator), results }, board, evaluator);
  } catch (error) {
    evaluator.signal.throwIfAborted();
    post({ row: unscoredRow(entry, "failed", messageOf(error)), results: [] }, board, evaluator);
    evaluator.reporter.warn(
      `The benchmark has no score, so nothing was compared with it. ${messageOf(error)}`,
    );
  }
}
