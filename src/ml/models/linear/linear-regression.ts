import { weightsOf } from "../../target.ts";
import { defineModel } from "../model.ts";
import { REGRESSOR } from "./base.ts";
import { leastSquaresCost, solveRidge } from "./least-squares.ts";
import { fitIntercept } from "./weights.ts";

export const linearRegression = defineModel({
  ...REGRESSOR,
  name: "LinearRegression",
  about: "Adds up the columns, each times a weight, choosing the weights that make the squared errors least.",
  weighted: true,
  params: { fit_intercept: fitIntercept },
  cost: leastSquaresCost,
  fit: (x, target, { fit_intercept }) => solveRidge(x, [target.values], weightsOf(target), 0, fit_intercept),
});
