import type { Model } from "../model.ts";
import { histGradientBoosting } from "./leaf-wise.ts";

export const boostingModels: Model[] = [histGradientBoosting];
