import type { Model } from "../model.ts";
import { bernoulliNb, complementNb, multinomialNb } from "./counting-nb.ts";
import { linearDiscriminantAnalysis, quadraticDiscriminantAnalysis } from "./discriminant-analysis.ts";
import { gaussianNb } from "./gaussian-nb.ts";

export const bayesModels: Model[] = [
  gaussianNb,
  bernoulliNb,
  multinomialNb,
  complementNb,
  linearDiscriminantAnalysis,
  quadraticDiscriminantAnalysis,
];
