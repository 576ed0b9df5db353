import type { Column } from "../../../data/table.ts";
import type { Splitter } from "../../splitting/splitter.ts";
import type { Target } from "../../target.ts";
import type { Feature, FeatureView } from "../feature.ts";
import type { TextSpec } from "../text/spec.ts";

/** The rows that a pipeline is fitted on. `target` and `splitter` number them from 0. */
export interface TrainingSet {
  rows: Int32Array;
  target: Target;
  splitter: Splitter;
  seed: number;
}

/** Turns one column into features. Its state is plain data. */
export interface Encoder<State = unknown> {
  /** Returns `features` if training rows must be encoded differently from new ones, as in cross-fitting. */
  fit(
    column: Column,
    training: TrainingSet,
    view: FeatureView,
    reading?: TextSpec,
  ): { state: State; features?: Feature[] };
  apply(state: State, column: Column, rows: Int32Array): Feature[];
}
