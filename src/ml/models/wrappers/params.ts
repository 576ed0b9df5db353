import { choice, int, type ValuesOf } from "../../search/params.ts";
import { CALIBRATIONS } from "./calibration.ts";
import { TARGET_TRANSFORMS } from "./target-transform.ts";

/** Parameters that every model has. A model may list one itself, to give it another default. */
export const wrapperParams = {
  class_weight: choice({
    task: "classification",
    default: null,
    values: [null, "balanced"],
    about: 'For classes: "balanced" makes rare classes count as much as common ones.',
  }),
  calibration: choice({
    task: "classification",
    default: "none",
    values: CALIBRATIONS,
    about:
      "For classes: corrects the probabilities on inner folds. A model with none of its own always gets at least sigmoid.",
  }),
  target_transform: choice({
    task: "regression",
    default: "none",
    values: TARGET_TRANSFORMS,
    about: "For numbers: learns the target on this scale, and converts predictions back.",
  }),
  random_state: int({
    default: null,
    min: 0,
    values: [null],
    about: "A seed for this model alone; null derives one from the run's.",
  }),
};

/** For models whose other defaults assume a target of about unit size. */
export const standardTarget = { ...wrapperParams.target_transform, default: "standard" as const };

export type WrapperParams = ValuesOf<typeof wrapperParams>;
