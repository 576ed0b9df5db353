import { describe, expect, test } from "vitest";
import { Random } from "../../math/random.ts";
import { metrics } from "../metrics/index.ts";
import { decodePlain, encodePlain } from "../plain-data.ts";
import { accepts } from "../search/params.ts";
import { withTask } from "../target.ts";
import { fitOnRows } from "../testing/fitting.ts";
import { allParams, estimateSeconds, predictEstimator, validateTarget } from "./estimator.ts";
import { models } from "./index.ts";

/** Rows whose first two columns decide the answer. Regression targets are positive, which every model accepts. */
function sample(count, classes, seed, columns = 4) {
  const random = new Random(seed);
  const rows = Array.from({ length: count }, () => Array.from({ length: columns }, () => random.normal()));
  const answers = rows.map(([a, b = 0]) => {
    const signal = a + 0.3 * b + 0.2 * random.normal();
    if (classes === 0) return Math.exp(0.3 * signal);
    return classes === 2 ? Number(signal > 0.3) : signal > 0.3 ? 2 : Number(b > 0);
  });
  return { rows, answers };
}

function expectSound({ values, classes }, rows) {
  expect(values.length).toBe(rows * (classes || 1));
  expect(values.every(Number.isFinite)).toBe(true);
  if (classes === 0) return;
  expect(values.every((probability) => probability >= 0 && probability <= 1)).toBe(true);
  for (let row = 0; row < rows; row++) {
    expect(values.subarray(row * classes, (row + 1) * classes).reduce((a, b) => a + b)).toBeCloseTo(1, 9);
  }
}

/** Each end of each search range, each grid point and each choice, alone; then all the low ends, and all the high. */
function cornersOf(model) {
  const entries = Object.entries(model.params);
  const alone = entries.flatMap(([name, param]) =>
    [
      ...new Set([
        ...(param.search ?? []),
        ...(param.grid ?? []),
        ...(param.values ?? []),
        ...(param.kind === "bool" ? [true, false] : []),
      ]),
    ].map((value) => ({ [name]: value })),
  );
  const together = [0, 1].map((end) =>
    Object.fromEntries(entries.flatMap(([name, { search }]) => (search ? [[name, search[end]]] : []))),
  );
  return [...alone, ...together];
}

const cases = models
  .all()
  .flatMap((model) =>
    [0, 2, 3]
      .filter((classes) => model.tasks.includes(classes ? "classification" : "regression"))
      .map((classes) => ({ model, classes })),
  );

describe.each(cases)("$model.name with $classes classes", ({ model, classes }) => {
  const train = sample(120, classes, 1);
  const fresh = sample(80, classes, 2);

  function predictions({ rows, answers }, newRows, params = {}, classCount = classes) {
    const { estimator, matrixOf } = fitOnRows(model, params, rows, answers, classCount);
    const predicted = predictEstimator(estimator, matrixOf(newRows));
    expectSound(predicted, newRows.length);
    return predicted;
  }

  const changed = (change) => predictions({ ...train, rows: train.rows.map(change) }, fresh.rows.map(change));

  test("gives the same answer for the same seed, whichever rows are predicted together", () => {
    const { values } = predictions(train, fresh.rows);
    expect(predictions(train, fresh.rows).values).toEqual(values);
    expect(predictions(train, fresh.rows.slice(-1)).values).toEqual(values.slice(-(classes || 1)));
  });

  test("predicts the same after saving and loading, and leaves its inputs alone", () => {
    const { estimator, matrixOf, x, target } = fitOnRows(model, {}, train.rows, train.answers, classes);
    const { json, bytes } = encodePlain(estimator);
    expect(predictEstimator(decodePlain(json, bytes), matrixOf(fresh.rows))).toEqual(
      predictEstimator(estimator, matrixOf(fresh.rows)),
    );
    expect(x).toEqual(matrixOf(train.rows));
    expect([...target.values]).toEqual(train.answers);
  });

  test.runIf(model.name !== "Dummy")("learns a plain signal somewhere in its grid", () => {
    const metric = metrics.get(classes ? "roc_auc" : "r2");
    const truth = Float64Array.from(fresh.answers);
    const gridPoints = Object.entries(model.params).flatMap(([name, { grid = [] }]) =>
      grid.map((value) => ({ [name]: value })),
    );
    const learns = (params) =>
      metric.score({ truth, predictions: predictions(train, fresh.rows, params), features: 4 }) >
      (classes ? 0.75 : 0.5);
    expect([{}, ...gridPoints].some(learns)).toBe(true);
  });

  test("copes with constant and collinear features", () => {
    changed(([a, b]) => [a, a, 7, b, a + b, 0]);
    changed(() => [1, 0]);
  });

  test("copes with extreme scales", () => {
    changed(([a, b, c, d]) => [a * 1e12, b * 1e-12, c + 1e9, d]);
    predictions(train, [[1e15, -1e15, 0, 0]]);
    if (classes > 0) return;
    for (const factor of [1e-30, 1e100])
      predictions({ ...train, answers: train.answers.map((value) => value * factor) }, fresh.rows);
    predictions({ ...train, answers: train.answers.map(() => 5) }, fresh.rows);
  });

  test("copes with few rows, one feature, and more columns than rows", () => {
    predictions(
      { rows: train.rows.slice(0, 3), answers: [0, 1, 2].map((at) => (classes ? at % classes : at + 1)) },
      fresh.rows,
    );
    changed(([a]) => [a]);
    predictions(sample(15, classes, 3, 40), sample(5, classes, 4, 40).rows);
  });

  test.runIf(classes > 0)("gives no probability to a class absent from training", () => {
    const { values } = predictions(
      { ...train, answers: train.answers.map((label) => label + 1) },
      fresh.rows,
      {},
      classes + 1,
    );
    expect(values.filter((_, at) => at % (classes + 1) === 0).every((probability) => probability === 0)).toBe(
      true,
    );
    expect(predictions({ ...train, answers: train.answers.map(() => 1) }, fresh.rows).values[1]).toBe(1);
  });

  test("works under every wrapper", () => {
    const wrapped = classes
      ? [{ class_weight: "balanced" }, { calibration: "sigmoid" }, { calibration: "isotonic" }]
      : [{ target_transform: "log" }, { target_transform: "standard" }, { target_transform: "quantile" }];
    expectEach(wrapped);
  });

  test("works at each corner of its search space", () => expectEach(cornersOf(model)));

  function expectEach(settings) {
    const small = { rows: train.rows.slice(0, 60), answers: train.answers.slice(0, 60) };
    for (const params of settings) {
      if (validateTarget(model, params, withTask({ values: Float64Array.from(small.answers), classes })))
        continue;
      expect(() => predictions(small, fresh.rows.slice(0, 5), params), JSON.stringify(params)).not.toThrow();
      expect(estimateSeconds(model, params, withTask({ rows: 60, columns: 4, classes }))).toBeGreaterThan(0);
    }
  }
});

test.each(models.all())("$name describes itself, and its defaults and search values are valid", (model) => {
  expect(model.about).toMatch(/^[A-Z].{20,}\.$/);
  for (const [name, param] of Object.entries(allParams(model))) {
    expect(param.about, name).toMatch(/\.$/);
    for (const value of [param.default, ...(param.grid ?? []), ...(param.search ?? [])])
      expect(accepts(param, value), name).toBe(true);
  }
  const costAt = (rows) =>
    estimateSeconds(
      model,
      {},
      withTask({ rows, columns: 10, classes: model.tasks.includes("regression") ? 0 : 2 }),
    );
  expect(costAt(100_000)).toBeGreaterThan(costAt(1000));
});
