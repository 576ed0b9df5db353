import type { Model } from "../model.ts";
import { mlp } from "./mlp.ts";

export const neuralModels: Model[] = [mlp];
