import type { Model } from "../model.ts";
import { gaussianNb } from "./gaussian-nb.ts";

export const bayesModels: Model[] = [gaussianNb];
