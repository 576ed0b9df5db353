import { TYPICAL_TAGS } from "../tags.ts";
import { predictLinear, predictLogistic } from "./weights.ts";

/** What a definition says when its prediction or decision value is a weighted sum of the features. */
export const LINEAR = {
  family: "linear",
  tags: { ...TYPICAL_TAGS.linear, predictionRule: "linear" },
  input: "dense",
  predict: predictLinear,
} as const;

export const REGRESSOR = { ...LINEAR, tasks: ["regression"] } as const;

export const LOGISTIC = {
  ...LINEAR,
  tags: { ...TYPICAL_TAGS.linear, predictionRule: "logistic" },
  tasks: ["classification"],
  weighted: true,
  predict: predictLogistic,
} as const;
