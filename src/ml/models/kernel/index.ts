import type { Model } from "../model.ts";

export const kernelModels: Model[] = [];
