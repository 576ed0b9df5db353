// Metrics of how well a model orders the rows, whatever the threshold.
import { sortedPresent, tally } from "../../math/arrays.ts";
import { mean, sum } from "../../math/statistics.ts";
import { type Metric, type Scored, wilsonInterval } from "./metric.ts";

/** One class's scores, ascending, for its own rows and for the others. */
interface Ranked {
  positives: Float64Array;
  negatives: Float64Array;
}

function rank({ truth, predictions }: Scored, label: number): Ranked {
  const scores = predictions.decisions ?? predictions.values;
  const ordered = new Float64Array(truth.length);
  let front = 0;
  let back = truth.length;
  for (let row = 0; row < truth.length; row++) {
    ordered[truth[row] === label ? front++ : --back] = scores[row * predictions.classes + label];
  }
  return {
    positives: sortedPresent(ordered.subarray(0, front)),
    negatives: sortedPresent(ordered.subarray(front)),
  };
}

function areaUnderRoc({ positives, negatives }: Ranked): number {
  let below = 0;
  let atOrBelow = 0;
  let wins = 0;
  for (const score of positives) {
    while (below < negatives.length && negatives[below] < score) below++;
    while (atOrBelow < negatives.length && negatives[atOrBelow] <= score) atOrBelow++;
    wins += (below + atOrBelow) / 2;
  }
  return wins / (positives.length * negatives.length);
}

function averagePrecision({ positives, negatives }: Ranked): number {
  let positivesBelow = 0;
  let negativesBelow = 0;
  let total = 0;
  for (const score of positives) {
    while (positives[positivesBelow] < score) positivesBelow++;
    while (negativesBelow < negatives.length && negatives[negativesBelow] < score) negativesBelow++;
    const found = positives.length - positivesBelow;
    total += found / (found + negatives.length - negativesBelow);
  }
  return total / positives.length;
}

/** The positive class's score; with more classes, the mean over those present, each against the rest. */
function oneVersusRest(score: (ranked: Ranked) => number, bySize = false): Metric["score"] {
  return (scored) => {
    const { task, classes } = scored.predictions;
    if (task === "binary") return score(rank(scored, 1));
    const sizes = tally(scored.truth, classes);
    const present = [...sizes.keys()].filter((label) => sizes[label] > 0);
    const scores = present.map((label) => score(rank(scored, label)));
    return mean(scores, bySize ? present.map((label) => sizes[label]) : undefined);
  };
}

/** Hanley and McNeil's variance, with the two class sizes averaged as Newcombe proposed. */
function rocInterval(score: number, truth: Float64Array): [number, number] {
  if (truth.some((label) => label > 1)) return [score, score];
  const positives = sum(truth);
  const pairs = positives * (truth.length - positives);
  return wilsonInterval(score, (area) => {
    const overlap = (1 - area) / (2 - area) + area / (1 + area);
    return (area * (1 - area) * (1 + (truth.length / 2 - 1) * overlap)) / pairs;
  });
}

export const rankingMetrics: Metric[] = [
  {
    name: "roc_auc",
    aliases: ["auc", "roc_auc_ovr"],
    label: "ROC AUC",
    about:
      "The chance that a row of a class is ranked above a row outside it: 0.5 is guessing, 1 is perfect.",
    problems: ["binary", "multiclass"],
    higherIsBetter: true,
    priorIsOptimal: true,
    score: oneVersusRest(areaUnderRoc),
    interval: rocInterval,
  },
  {
    name: "roc_auc_ovr_weighted",
    label: "ROC AUC (weighted)",
    about: "ROC AUC of each class against the rest, averaged by class size.",
    problems: ["multiclass"],
    higherIsBetter: true,
    priorIsOptimal: true,
    score: oneVersusRest(areaUnderRoc, true),
  },
  {
    name: "average_precision",
    aliases: ["pr_auc"],
    label: "Average precision",
    about: "Precision averaged over every threshold; it suits a rare positive class.",
    problems: ["binary", "multiclass"],
    higherIsBetter: true,
    priorIsOptimal: true,
    score: oneVersusRest(averagePrecision),
  },
];
