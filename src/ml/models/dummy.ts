import { tally } from "../../math/arrays.ts";
import { mean, median } from "../../math/statistics.ts";
import { choice } from "../search/params.ts";
import { normalizeRows } from "../target.ts";
import { BOTH_TASKS, defineModel } from "./model.ts";

export const dummy = defineModel({
  name: "Dummy",
  about: "Ignores the columns and always gives the usual answer: the score that any real model must beat.",
  family: "baseline",
  tasks: BOTH_TASKS,
  input: "bins",
  weighted: true,
  params: {
    strategy: choice({
      default: "prior",
      values: ["prior", "mean", "median"],
      about: "Classes always get their shares as probabilities. Numbers get the mean, or the median.",
    }),
  },
  cost: ({ rows }) => rows * 10,
  fit(_x, { values, classes, weights }, { strategy }) {
    if (classes > 0) return normalizeRows(tally(values, classes, weights), classes);
    return Float64Array.of(strategy === "median" ? median(values) : mean(values, weights));
  },
  predict: (answer, { rows }) =>
    new Float64Array(rows * answer.length).map((_, at) => answer[at % answer.length]),
});
