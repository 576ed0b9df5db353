import { median } from "../../math/statistics.ts";
import { bestConstant, constantPredictions, priorOf } from "../metrics/best-constant.ts";
import { choice } from "../search/params.ts";
import { BOTH_TASKS, defineModel } from "./model.ts";
import { TYPICAL_TAGS } from "./tags.ts";

export const dummy = defineModel({
  name: "Dummy",
  about:
    "Ignores the columns and gives the best guess for the metric: the score that any real model must beat.",
  family: "baseline",
  tags: { ...TYPICAL_TAGS.baseline, predictionRule: "constant" },
  tasks: BOTH_TASKS,
  input: "bins",
  weighted: true,
  params: {
    strategy: choice({
      default: "prior",
      values: ["prior", "mean", "median"],
      about:
        "Left unset, the answer suits the run's metric. If set, classes get their shares as probabilities, and numbers get the mean or the median.",
    }),
  },
  cost: ({ rows }) => rows * 10,
  fit(_x, target, { strategy }, { metric }) {
    if (metric) return bestConstant(metric, target);
    return target.task === "regression" && strategy === "median"
      ? Float64Array.of(median(target.values))
      : priorOf(target);
  },
  predict: (answer, { rows }) => constantPredictions(answer, answer.length, rows).values,
});
