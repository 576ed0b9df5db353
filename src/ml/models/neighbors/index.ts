import type { Model } from "../model.ts";
import { kNeighbors } from "./k-neighbors.ts";
import { labelPropagation, labelSpreading } from "./label-spreading.ts";
import { nearestCentroid } from "./nearest-centroid.ts";

export const neighborModels: Model[] = [kNeighbors, nearestCentroid, labelPropagation, labelSpreading];
