import type { Model } from "../model.ts";
import { kNeighbors } from "./k-neighbors.ts";

export const neighborModels: Model[] = [kNeighbors];
