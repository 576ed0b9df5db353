import { describe, expect, test } from "vitest";
import { mean } from "../../math/statistics.ts";
import { metrics } from "../metrics/index.ts";
import { fitOnRows, largestGap, readReference, referenceNames } from "../testing/fitting.ts";
import { predictEstimator } from "./estimator.ts";
import { models } from "./index.ts";

const { tables } = readReference("tables");
const families = referenceNames().filter((name) => name.startsWith("models-"));
const CLASSES = { regression: 0, positive: 0, binary: 2, multiclass: 3 };

/** The model's own outputs on the test rows: decision values as they are, not calibrated. */
function outputsOf({ model, target, params, size, seen }, seed) {
  const { x, train, [target]: y } = tables[size];
  const definition = models.get(model);
  const classes = CLASSES[target];
  const { estimator, matrixOf } = fitOnRows(
    definition,
    params,
    x.slice(0, train),
    y.slice(0, train),
    classes,
    { seed },
  );
  const { values, decisions } = predictEstimator(
    estimator,
    matrixOf(seen ? x.slice(0, x.length - train) : x.slice(train)),
  );
  return {
    classes,
    values: decisions ?? values,
    decides: Boolean(decisions),
    truth: Float64Array.from(y.slice(train)),
  };
}

function lossOf(check, seed) {
  const { truth, ...predictions } = outputsOf(check, seed);
  const scored = { truth, predictions, features: 0 };
  return check.loss === "error"
    ? 1 - metrics.get("accuracy").score(scored)
    : metrics.get(check.loss).score(scored);
}

describe.each(families)("%s", (family) => {
  for (const check of readReference(family).cases) {
    const title = `${check.model} on ${check.size} ${check.target} with ${JSON.stringify(check.params)}`;
    if (check.expected) {
      test(`${title} matches scikit-learn to ${check.tolerance}`, () => {
        const { values, classes, decides } = outputsOf(check, 1);
        const outputs = decides && classes === 2 ? values.filter((_, at) => at % 2 === 1) : values;
        expect(largestGap(outputs, check.expected)).toBeLessThanOrEqual(check.tolerance);
      });
    } else {
      test(`${title} is within three deviations of its peer's loss`, () => {
        const loss = mean([1, 2, 3].map((seed) => lossOf(check, seed)));
        expect(Math.abs(loss - check.mean), `${loss} against ${check.mean}`).toBeLessThanOrEqual(
          3 * check.std,
        );
      });
    }
  }
});

test("every model has a reference for each of its tasks", () => {
  const checked = families.flatMap((family) => readReference(family).cases);
  const covered = new Set(
    checked.map(({ model, target }) => `${model} ${CLASSES[target] ? "classification" : "regression"}`),
  );
  const required = models.all().flatMap(({ name, tasks }) => tasks.map((task) => `${name} ${task}`));
  expect(required.filter((pair) => !covered.has(pair))).toEqual([]);
});
