import { readdirSync, readFileSync } from "node:fs";
import { basename } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { csv, shop } from "../../automl/testing/tables.ts";
import { InputError } from "../../data/input-error.ts";
import { countColumn } from "../../data/profile/counts.ts";
import { readText } from "../../data/testing/read-text.ts";
import { sequence } from "../../math/arrays.ts";
import { predictWith } from "../../ml/ensemble/predictor.ts";
import { dateEncoder } from "../../ml/features/encoders/date-parts.ts";
import { fitFeatures } from "../../ml/features/pipeline.ts";
import { specifyFeatures } from "../../ml/features/plan.ts";
import { DEFAULT_PREPROCESSING } from "../../ml/features/preprocessing.ts";
import { fitEstimator } from "../../ml/models/estimator.ts";
import { models } from "../../ml/models/index.ts";
import { Splitter } from "../../ml/splitting/splitter.ts";
import { labelAt, takeTarget } from "../../ml/target.ts";
import { encodeTarget } from "../../ml/target-column.ts";
import { loadModel } from "../../model/file/index.ts";
import { ENCODER_WRITERS } from "./encoders.ts";
import { Graph } from "./graph.ts";
import { onnxObstacles, toOnnx } from "./index.ts";
import { inputsOf } from "./ports.ts";
import { modelParts, signatureFields } from "./protobuf.ts";
import { runOnnx } from "./testing/runtime.ts";

const bytesOf = async (blob) => new Uint8Array(await blob.arrayBuffer());

async function expectSamePredictions(model, table) {
  const columns = inputsOf(model).map(({ name, column }) => {
    const { values, codes, labels } = table.columns.find((each) => each.name === column);
    return [name, values ?? Array.from(codes, (code) => labels[code] ?? "")];
  });
  const theirs = await runOnnx(await bytesOf(toOnnx(model)), Object.fromEntries(columns));
  const ours = predictWith(model.predictor, table, sequence(table.rows));
  const values = theirs.probabilities ?? theirs.prediction;
  expect(values).toHaveLength(ours.values.length);
  expect(Math.max(...values.map((value, at) => Math.abs(value - ours.values[at])))).toBeLessThan(1e-4);
  if (ours.classes > 0)
    expect(theirs.prediction).toEqual(
      theirs.prediction.map((_, row) => model.info.classes[labelAt(ours, row)]),
    );
}

const FIXTURES = new URL("../../model/testing/fixtures/", import.meta.url);
/** All of format 1, and the models added since. */
const paths = new Map(
  readdirSync(FIXTURES, { recursive: true })
    .filter((path) => /^v1.*\.tabfit$|-(classification|regression)\.tabfit$/.test(path))
    .map((path) => [basename(path), path]),
);
const fixture = (name) => loadModel(readFileSync(new URL(paths.get(name), FIXTURES)));
const REFUSED = /^(LabelPropagation|LabelSpreading|QuadraticDiscriminantAnalysis)-/;
const saved = [...paths.keys()];
const { table: customers } = await readText(
  `${shop(60, 3)}61,,,,,90,No,gold\n62,9000,unheard of,nowhere,1969-12-31,90,No,gold\n`,
);

test.each(saved.filter((name) => !REFUSED.test(name)))("%s predicts the same in onnxruntime", (name) =>
  expectSamePredictions(fixture(name), customers),
);

test("a line goes on past the data, and stops at the target's bound", async () => {
  const model = loadModel(readFileSync(new URL("v3/Ridge-bounds-trend.tabfit", FIXTURES)));
  const { table } = await readText(readFileSync(new URL("v3/rows.csv", FIXTURES), "utf8"));
  expect(predictWith(model.predictor, table, sequence(table.rows)).values).toContain(0);
  await expectSamePredictions(model, table);
});

test.each(saved.filter((name) => REFUSED.test(name)))("%s is refused by name, also as a member", (name) => {
  const [refused, ensemble] = [fixture(name), fixture("Ensemble-stacking.tabfit")];
  ensemble.predictor.members[1] = refused.predictor.members[0];
  expect(onnxObstacles(ensemble)).toEqual([expect.stringContaining(refused.info.model)]);
  expect(() => toOnnx(ensemble)).toThrow(InputError);
});

test("a plug-in's step and an oversized forest are named", () => {
  const [stepped, forest] = ["Ridge", "RandomForest"].map((name) => fixture(`${name}-regression.tabfit`));
  stepped.predictor.members[0][0].features.steps.push({ name: "constructor", state: null });
  expect(onnxObstacles(stepped)).toEqual([expect.stringMatching(/"constructor" comes from a plug-in/)]);
  forest.predictor.members[0][0].estimator.state.trees = Array(21).fill({ nodes: { length: 3e6 } });
  expect(onnxObstacles(forest)).toEqual([expect.stringContaining("21 million nodes")]);
});

const NAMES = ["__proto__", "prediction", "tabfit_0", 'é, "so"', "when", "member", "amount", "two", "three"];

/** `tabfit_0` varies only beyond single precision. New rows have unseen labels, and others in another case. */
const awkward = async (rows, seed, isNew) => {
  const text = csv(
    NAMES,
    rows,
    (random) => {
      const [size, kind, fine, town] = [
        random.normal(),
        random.below(12),
        random.below(40),
        random.below(50),
      ];
      const [time, member] = [Date.UTC(2023, 0, 1) + random.below(9000) * 3.6e6, random.below(2)];
      const gappy = (cell) => (random.below(8) === 0 ? "" : cell);
      const label = (cell) =>
        gappy(isNew ? [cell, cell, cell.toUpperCase(), "other"][random.below(4)] : cell);
      const signal =
        size + (kind % 3) + (fine % 8) / 4 + (town % 2) + member + new Date(time).getUTCHours() / 12 - 4;
      return [
        gappy(size.toFixed(1)),
        label(`kind ${kind}`),
        1e9 + fine / 4 + (isNew ? random.below(2) / 8 : 0),
        label(`town ${town}`),
        gappy(new Date(time).toISOString()),
        (isNew ? ["FALSE", "TRUE"] : ["no", "yes"])[member],
        signal * 3,
        signal > 0.5 ? "b" : "a",
        signal > 1 ? "c" : signal > -1 ? "b" : "a",
      ];
    },
    seed,
  );
  return (await readText(text)).table;
};
const [training, fresh] = [await awkward(400, 1, false), await awkward(150, 2, true)];
const CLASSES = { amount: [], two: ["a", "b"], three: ["a", "b", "c"] };

function fit(name, targetName, params = {}, choices = {}, rows = sequence(training.rows)) {
  const column = training.columns.find((each) => each.name === targetName);
  const target = takeTarget(encodeTarget(column, { classes: CLASSES[targetName] }), rows);
  const model = models.get(name);
  const counts = training.columns.slice(0, 6).map((each) => countColumn(each, rows));
  const spec = specifyFeatures(counts, { ...DEFAULT_PREPROCESSING, ...choices }, model.input);
  const context = { splitter: new Splitter(rows.length), seed: 1, resource: 1 };
  const { fitted, matrix } = fitFeatures(training, spec, { rows, target, ...context });
  return { features: fitted, estimator: fitEstimator(model, params, matrix, target, context) };
}

const modelOf = (target, members, weights = [1], finish = {}) => ({
  info: { columns: [], model: "Test", target, classes: CLASSES[target] },
  predictor: { members, combiner: { weights }, finish },
});

const NETWORK = { hidden_layer_sizes: [9, 5], max_iter: 5, n_networks: 2 };

test.each([
  ["HistGradientBoosting", "amount", { max_iter: 30, min_samples_leaf: 5, max_bins: 16 }],
  ["HistGradientBoosting", "three", { max_iter: 20, min_samples_leaf: 5 }, { encode: "auto" }],
  ["DepthwiseBoosting", "two", { n_estimators: 20, calibration: "isotonic" }],
  ["ObliviousBoosting", "three", { iterations: 15, calibration: "sigmoid" }],
  ["GradientBoosting", "amount", { n_estimators: 15, target_transform: "log" }, { encode: "onehot" }],
  ["RandomForest", "two", { n_estimators: 9, criterion: "entropy" }, { encode: "ordinal" }],
  [
    "ExtraTrees",
    "amount",
    { n_estimators: 9, target_transform: "quantile" },
    { select: 9, scale: "quantile" },
  ],
  ["DecisionTree", "three", { max_depth: 6 }, { pca: 4 }],
  ["AdaBoost", "two", { n_estimators: 12, max_depth: 2 }],
  ["LogisticRegression", "three", { calibration: "isotonic" }, { scale: "quantile", impute: "mean" }],
  ["SGD", "two", { loss: "log_loss" }, { scale: "minmax" }],
  ["SGD", "three", { loss: "modified_huber" }, { scale: "robust", encode: "ordinal" }],
  ["MLP", "two", { ...NETWORK, activation: "tanh" }],
  ["MLP", "amount", { ...NETWORK, activation: "logistic", robust_scaling: false }],
  ["SVC", "two", { kernel: "poly" }],
  ["SVC", "three", { kernel: "sigmoid" }],
  ["SVR", "amount", { C: 1000, gamma: 0.003 }],
  ["SVR", "amount", { epsilon: 100 }],
  ["KernelRidge", "amount", { kernel: "rbf" }],
  ["KNeighbors", "three", { weights: "distance", p: 1, class_weight: "balanced" }],
  ["KNeighbors", "amount", { weights: "distance" }, { select: 2 }],
  ["NearestCentroid", "two", { metric: "manhattan" }],
  ["BernoulliNB", "two", { binarize: null }],
  ["GaussianNB", "two", {}, { scale: "none", clip: false }],
])("%s for %s with %j matches on gaps, unseen labels and bin edges", (name, target, params, choices) =>
  expectSamePredictions(modelOf(target, [[fit(name, target, params, choices)]]), fresh),
);

test("a weighted ensemble of fold averages keeps its calibration and threshold", async () => {
  const halves = [0, 200].map((first) => sequence(200).map((row) => first + row));
  const members = [
    halves.map((rows) => fit("HistGradientBoosting", "two", { max_iter: 10 }, {}, rows)),
    [fit("Ridge", "two")],
  ];
  const finish = { curves: [{ slope: 1.4, intercept: -0.3 }], threshold: 0.2 };
  await expectSamePredictions(modelOf("two", members, [0.7, 0.3], finish), fresh);
});

test("classes that a fold lacked get no probability", async () => {
  const { codes, labels } = training.columns.at(-1);
  const fits = [["a", "c"], ["b"]].map((kept) => {
    const rows = sequence(training.rows).filter((row) => kept.includes(labels[codes[row]]));
    return fit("Ridge", "three", {}, {}, rows);
  });
  await expectSamePredictions(modelOf("three", [[...fits, fits[0]]]), fresh);
});

test("inputs bear their columns' names, unless a runtime could not use them", () => {
  expect(inputsOf(modelOf("two", [[fit("Ridge", "two")]])).map(({ name, form }) => [name, form])).toEqual([
    ["__proto___", "number"],
    ["prediction_", "text"],
    ["tabfit_0", "number"],
    ['é, "so"', "text"],
    ["when", "date"],
    ["member", "text"],
  ]);
});

test("the graph's calendar is JavaScript's, at any date", async () => {
  const state = { parts: ["days", "month", "day", "weekday", "hour"], cyclic: false };
  const edges = ["1900-02-28", "2000-02-29", "1969-12-31", "2100-02-28"].flatMap((day) =>
    [-1, 0, 86_399_999, 86_400_000].map((offset) => Date.parse(day) + offset),
  );
  const drawn = fc.sample(fc.integer({ min: -8.64e15, max: 8.64e15 }), { seed: 1, numRuns: 2000 });
  const times = Float64Array.from([...edges, ...drawn, Number.NaN]);
  const graph = new Graph("t");
  graph.opInto(["prediction"], "Transpose", [ENCODER_WRITERS.date.write(graph, "when", state)]);
  const port = (name, ...shape) => ({ name, element: "double", shape });
  const signature = signatureFields("dates", [port("when", "rows")], [port("prediction", 5, "rows")]);
  const file = await bytesOf(new Blob(modelParts([...graph.fields, signature], "0", {})));
  const ours = dateEncoder.apply(state, { storage: "numbers", values: times }, sequence(times.length));
  expect((await runOnnx(file, { when: times })).prediction).toEqual(
    ours.flatMap(({ values }) => [...values]),
  );
});
