// Metrics of the probabilities themselves.
import { clamp, log } from "../../math/elementary.ts";
import type { Metric } from "./metric.ts";

export const probabilityMetrics: Metric[] = [
  {
    name: "log_loss",
    aliases: ["neg_log_loss", "cross_entropy"],
    label: "Log loss",
    about: "How surprised the model is by the true class; it punishes confident mistakes hardest.",
    problems: ["binary", "multiclass"],
    higherIsBetter: false,
    priorIsOptimal: true,
    score: ({ truth, predictions: { classes, values } }) => {
      let total = 0;
      for (let row = 0; row < truth.length; row++) {
        total -= log(clamp(values[row * classes + truth[row]], Number.EPSILON, 1 - Number.EPSILON));
      }
      return total / truth.length;
    },
  },
  {
    name: "brier_score",
    aliases: ["brier", "neg_brier_score", "brier_score_loss"],
    label: "Brier score",
    about: "The mean squared gap between the probabilities and what happened.",
    problems: ["binary", "multiclass"],
    higherIsBetter: false,
    priorIsOptimal: true,
    score: ({ truth, predictions: { task, classes, values } }) => {
      let total = 0;
      for (let row = 0; row < truth.length; row++) {
        for (let label = 0; label < classes; label++) {
          const error = values[row * classes + label] - Number(label === truth[row]);
          total += error * error;
        }
      }
      // By convention, the binary score counts only the positive class.
      return total / truth.length / (task === "binary" ? 2 : 1);
    },
  },
];
