import type { Model } from "../model.ts";
import { adaBoost } from "./ada-boost.ts";
import { gradientBoosting } from "./classic.ts";
import { depthwiseBoosting } from "./depth-wise.ts";
import { histGradientBoosting } from "./leaf-wise.ts";
import { obliviousBoosting } from "./oblivious.ts";

export const boostingModels: Model[] = [
  adaBoost,
  gradientBoosting,
  histGradientBoosting,
  depthwiseBoosting,
  obliviousBoosting,
];
