// Finds the models that the folds cannot tell from the best.
import { counted } from "../../../data/input-error.ts";
import { mean } from "../../../math/statistics.ts";
import { holm, tests } from "../../../ml/evaluation/significance.ts";
import { models } from "../../../ml/models/index.ts";
import type { Family } from "../../../ml/models/model.ts";
import type { FoldScores } from "../../../ml/search/study.ts";
import type { Design } from "../../design/index.ts";
import type { Ties } from "../../result.ts";
import { workOf } from "../evaluator.ts";
import type { Standing } from "./compare.ts";

const SIMPLEST_FIRST: readonly Family[] = [
  "baseline",
  "linear",
  "bayes",
  "neighbors",
  "tree",
  "kernel",
  "boosting",
  "neural",
];

/** The run's test, over the folds on which both have a score. */
export function pValueOf(
  a: FoldScores,
  b: FoldScores,
  { config, folds }: Design,
  test = config.tieTest,
): number {
  const [ours, theirs] = [a, b].map((scores) =>
    scores.folds.filter(
      (score, fold): score is number => score !== null && a.folds[fold] !== null && b.folds[fold] !== null,
    ),
  );
  return tests[test].pValue(ours, theirs, mean(folds.map(({ train, test }) => test.length / train.length)));
}

export function findTies(board: readonly Standing[], design: Design): Ties | null {
  const { config, metric, folds } = design;
  const [best, ...others] = board.filter(({ row }) => row.status === "ok");
  if (others.length === 0) return null;
  const test = tests[config.tieTest];
  const pValues = others.map(({ row }) =>
    pValueOf(best.row.metrics[metric.name], row.metrics[metric.name], design),
  );
  const adjusted = holm(pValues);
  const rows = others.map(({ row }, at) => ({
    id: row.id,
    p: pValues[at],
    adjusted: adjusted[at],
    tied: adjusted[at] > config.tieLevel,
  }));
  const canReject = test.leastP(folds.length) * others.length <= config.tieLevel;
  const complexity = ({ contender }: Standing): number[] =>
    contender
      ? [SIMPLEST_FIRST.indexOf(models.get(contender.entry.model).family), workOf({ contender }, folds)]
      : [SIMPLEST_FIRST.length, 0];
  const [simplest] = [best, ...others.filter((_, at) => rows[at].tied)].sort(
    (a, b) => complexity(a)[0] - complexity(b)[0] || complexity(a)[1] - complexity(b)[1],
  );
  return {
    test: config.tieTest,
    level: config.tieLevel,
    best: best.row.id,
    rows,
    simplest: canReject ? simplest.row.id : null,
    tooFewFolds: canReject
      ? undefined
      : `With ${counted(folds.length, "fold")} and ${counted(others.length, "comparison")}, the ${test.label} can never find a difference at the ${config.tieLevel} level. Repeated cross-validation gives it more folds.`,
  };
}
