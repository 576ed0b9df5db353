import type { Target } from "../../target.ts";
import type { Feature } from "../feature.ts";

export type StepOption = string | number | boolean;

/** A change to the features, fitted on training rows alone. Its state is plain data. */
export interface Step<State = unknown, Option extends StepOption = StepOption> {
  name: string;
  about: string;
  fit(features: readonly Feature[], target: Target, option: Option): State;
  /** Must not change its input, which other pipelines may share. */
  apply(state: State, features: readonly Feature[]): Feature[];
}

export function defineStep<State, Option extends StepOption = StepOption>(step: Step<State, Option>): Step {
  return step;
}
