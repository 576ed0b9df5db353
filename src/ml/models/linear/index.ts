import type { Model } from "../model.ts";
import { linearRegression } from "./linear-regression.ts";
import { logisticRegression } from "./logistic-regression.ts";
import { ridge } from "./ridge.ts";

export const linearModels: Model[] = [logisticRegression, linearRegression, ridge];
