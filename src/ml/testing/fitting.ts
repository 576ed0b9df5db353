import { readdirSync, readFileSync } from "node:fs";
import { applyBins, binFitter } from "../features/bins.ts";
import { toMatrix } from "../features/feature.ts";
import { allParams, fitEstimator } from "../models/estimator.ts";
import { checkParams } from "../search/params.ts";
import { Splitter } from "../splitting/splitter.ts";
import { withTask } from "../target.ts";

const REFERENCE = new URL("./reference/", import.meta.url);

export const referenceNames = () => readdirSync(REFERENCE).map((file) => file.replace(".json", ""));

export const readReference = (name) => JSON.parse(readFileSync(new URL(`${name}.json`, REFERENCE), "utf8"));

export function featuresOf(rows, roles = []) {
  return rows[0].map((_, column) => ({
    name: `x${column}`,
    role: roles[column] ?? "number",
    values: Float64Array.from(rows, (row) => row[column]),
  }));
}

/** Fits a model on rows of numbers, with no preprocessing. `matrixOf` prepares more rows the same way. */
export function fitOnRows(
  model,
  params,
  rows,
  answers,
  classes,
  { seed = 1, roles, resource = 1, structure } = {},
) {
  const binnings = model.input === "bins" && featuresOf(rows, roles).map(binFitter(rows.length, 0));
  const matrixOf = (some) =>
    binnings
      ? applyBins(binnings, featuresOf(some, roles), some.length)
      : toMatrix(featuresOf(some), some.length);
  const splitter = new Splitter(
    rows.length,
    structure ?? { strata: classes ? Int32Array.from(answers) : undefined },
  );
  const target = withTask({ values: Float64Array.from(answers), classes });
  const checked = checkParams(model.name, allParams(model), params);
  const x = matrixOf(rows);
  return {
    estimator: fitEstimator(model, checked, x, target, { seed, splitter, resource }),
    matrixOf,
    x,
    target,
  };
}

export function largestGap(actual, expected) {
  if (actual.length !== expected.length) return Infinity;
  return Array.from(actual).reduce((gap, value, at) => Math.max(gap, Math.abs(value - expected[at])), 0);
}
