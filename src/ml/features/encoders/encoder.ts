import type { Column } from "../../../data/table.ts";
import type { Splitter } from "../../splitting/splitter.ts";
import type { Target } from "../../target.ts";
import type { Feature, View } from "../feature.ts";
import type { TextReading } from "../text/reading.ts";

/** The rows that a pipeline is fitted on. `target` and `splitter` number them from 0. */
export interface Training {
  rows: Int32Array;
  target: Target;
  splitter: Splitter;
  seed: number;
}

/** Turns one column into features. Its state is plain data. */
export interface Encoder<State = unknown> {
  /** `features` is for an encoder that must treat its training rows differently from new ones. */
  fit(
    column: Column,
    training: Training,
    view: View,
    reading?: TextReading,
  ): { state: State; features?: Feature[] };
  apply(state: State, column: Column, rows: Int32Array): Feature[];
}
