import type { Model } from "../model.ts";

export const neuralModels: Model[] = [];
