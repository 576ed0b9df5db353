import { log, softmaxInPlace } from "../../../math/elementary.ts";
import { sum } from "../../../math/statistics.ts";
import { float } from "../../search/params.ts";
import { defineModel } from "../model.ts";
import { classMoments, overallMoments } from "../moments.ts";
import { TYPICAL_TAGS } from "../tags.ts";

export const gaussianNb = defineModel({
  name: "GaussianNB",
  about:
    "Gives each class a bell curve for every column, and treats the columns as separate pieces of evidence.",
  family: "bayes",
  tags: { ...TYPICAL_TAGS.bayes, predictionRule: "gaussianNb" },
  tasks: ["classification"],
  input: "dense",
  weighted: true,
  params: {
    var_smoothing: float({
      default: 1e-9,
      min: 0,
      search: [1e-10, 1],
      log: true,
      grid: [1e-9, 1e-4, 1e-2, 0.1, 1],
      about: "The share of the largest variance that is added to every variance.",
    }),
  },
  cost: ({ rows, columns, classes }) => rows * columns * (10 + classes),
  fit(x, target, { var_smoothing }) {
    const { sizes, means, variances } = classMoments(x, target);
    const overall = overallMoments(x).variances;
    const floor = var_smoothing * overall.reduce((largest, each) => Math.max(largest, each), 0) || 1e-30;
    const smoothed = variances.map((each) => each + floor);
    const offsets = sizes.map(
      (size, label) =>
        log(size) - sum(smoothed.subarray(label * x.columns, (label + 1) * x.columns).map(log)) / 2,
    );
    return { means, precisions: smoothed.map((each) => 1 / each), offsets };
  },
  predict({ means, precisions, offsets }, { rows, columns, values }) {
    const classes = offsets.length;
    const scores = new Float64Array(rows * classes);
    for (let row = 0; row < rows; row++) {
      for (let label = 0; label < classes; label++) {
        let distance = 0;
        for (let column = 0; column < columns; column++) {
          const diff = values[row * columns + column] - means[label * columns + column];
          distance += diff * diff * precisions[label * columns + column];
        }
        scores[row * classes + label] = offsets[label] - distance / 2;
      }
      softmaxInPlace(scores, row * classes, classes);
    }
    return scores;
  },
});
