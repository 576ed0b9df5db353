import type { Model } from "../model.ts";
import { bagging, extraTrees, randomForest } from "./forests.ts";
import { decisionTree, extraTree } from "./single-trees.ts";

export const treeModels: Model[] = [decisionTree, extraTree, bagging, randomForest, extraTrees];
