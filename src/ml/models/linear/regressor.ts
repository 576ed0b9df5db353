import { LINEAR_TAGS } from "../tags.ts";
import { predictLinear } from "./weights.ts";

/** The part of a definition that all plain linear models of a number share. */
export const REGRESSOR = {
  family: "linear",
  tags: { ...LINEAR_TAGS, predictionRule: "linear" },
  tasks: ["regression"],
  input: "dense",
  predict: predictLinear,
} as const;
