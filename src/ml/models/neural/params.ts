import { clamp } from "../../../math/elementary.ts";
import { bool, choice, float, int, sizes, type ValuesOf } from "../../search/params.ts";
import type { DataShape } from "../model.ts";
import { ACTIVATIONS } from "./network.ts";

export const mlpParams = {
  hidden_layer_sizes: sizes({
    default: [64, 32],
    min: 1,
    max: 4096,
    grid: [[64], [64, 32], [128, 64]],
    about: "How many units each hidden layer has.",
  }),
  activation: choice({ default: "relu", values: ACTIVATIONS, about: "The bend that each unit applies." }),
  alpha: float({
    default: 0.05,
    min: 0,
    search: [1e-5, 3],
    log: true,
    grid: [1e-3, 0.05, 0.5],
    about: "How hard the weights are held down.",
  }),
  learning_rate_init: float({
    default: 8e-3,
    min: 1e-9,
    max: 10,
    search: [3e-4, 2e-2],
    log: true,
    grid: [3e-3, 8e-3],
    about: "The size of Adam's steps.",
  }),
  batch_size: int({
    default: "auto",
    values: ["auto"],
    min: 1,
    about: 'How many rows each step learns from; "auto" takes from 16 on small tables to 200 on large ones.',
  }),
  max_iter: int({ default: 200, min: 1, about: "The most epochs, or passes over the rows." }),
  early_stopping: bool({
    default: true,
    about: "Whether some rows are set aside, to keep the weights from the epoch with the least loss on them.",
  }),
  validation_fraction: float({ default: 0.1, min: 0.01, max: 0.9, about: "The share of rows set aside." }),
  n_iter_no_change: int({ default: 4, min: 1, about: "How many epochs without progress are waited out." }),
  tol: float({ default: 1e-4, min: 0, about: "The least fall in the loss that counts as progress." }),
  beta_1: float({ default: 0.9, min: 0, max: 0.9999, about: "How long Adam remembers the gradient." }),
  beta_2: float({
    default: 0.999,
    min: 0,
    max: 0.999999,
    about: "How long Adam remembers the gradient's size.",
  }),
  epsilon: float({ default: 1e-8, min: 1e-12, about: "Keeps Adam from dividing by zero." }),
  robust_scaling: bool({
    default: true,
    about: "Whether inputs are scaled by their median and quartiles, and outliers smoothly clipped.",
  }),
  average: bool({ default: true, about: "Whether the weights are averaged over the last few epochs." }),
  n_networks: int({
    default: "auto",
    values: ["auto"],
    min: 1,
    max: 100,
    about:
      'How many networks are averaged, each with other rows set aside; "auto" takes up to 5 on small tables.',
  }),
};

export type MlpParams = ValuesOf<typeof mlpParams>;

export function layerSizes(
  { columns, task, classes }: DataShape,
  { hidden_layer_sizes }: MlpParams,
): number[] {
  return [columns, ...hidden_layer_sizes, task === "multiclass" ? classes : 1];
}

/** Small tables get small batches, so that an epoch still has enough steps. */
export function batchRows({ rows }: DataShape, { batch_size }: MlpParams): number {
  return Math.min(rows, batch_size === "auto" ? clamp(8 * Math.round(rows / 256), 16, 200) : batch_size);
}

/** On few rows one network varies much with its seed and its split, and averaging several is cheap. */
export function networkCount({ rows, columns, classes }: DataShape, { n_networks }: MlpParams): number {
  return n_networks === "auto"
    ? clamp(Math.round(4e5 / (rows * (64 + columns / 4 + classes))), 1, 5)
    : n_networks;
}
