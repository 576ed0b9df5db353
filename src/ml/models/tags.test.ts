import { expect, test } from "vitest";
import { fitOnRows } from "../testing/fitting.ts";
import { predictEstimator, validateTarget } from "./estimator.ts";
import { BUILT_IN_MODELS, models } from "./index.ts";
import { defineModel } from "./model.ts";
import { tagsOf } from "./tags.ts";

const plugIn = (fields) =>
  defineModel({
    name: "FirstColumn",
    about: "Answers with the first column.",
    family: "kernel",
    tasks: ["classification"],
    input: "dense",
    params: {},
    cost: ({ rows }) => rows,
    fit: () => ({}),
    predict: (_state, x) => Float64Array.from(x.values),
    ...fields,
  });

const trueTags = (model) =>
  Object.entries(tagsOf(model))
    .flatMap(([tag, value]) => (value === true ? [tag] : []))
    .sort();

test.each([
  ["baseline", 0, []],
  ["linear", 1, ["extrapolates", "hasCoefficients", "highBias"]],
  ["bayes", 2, ["highBias"]],
  ["neighbors", 3, []],
  ["tree", 4, ["growsWithRows", "treeBased"]],
  ["kernel", 5, []],
  ["boosting", 6, ["boosted", "costScalesWithResource", "treeBased"]],
  ["neural", 7, []],
])("a plug-in with no tags gets those of the family %s", (family, complexity, expected) => {
  expect(trueTags(plugIn({ family }))).toEqual(expected);
  expect(tagsOf(plugIn({ family }))).toMatchObject({ complexity, maxRows: Infinity });
  expect(tagsOf(plugIn({ family })).predictionRule).toBeUndefined();
});

test("a plug-in's name, parameters and mostRows give defaults, and each declared tag overrides its own", () => {
  const fields = { name: "RotationForest", params: { n_estimators: {} }, mostRows: 900 };
  expect(trueTags(plugIn(fields))).toEqual(["costScalesWithResource", "interpolates"]);
  expect(tagsOf(plugIn(fields)).maxRows).toBe(900);
  const declared = plugIn({ ...fields, tags: { interpolates: false, highBias: true, maxRows: 50 } });
  expect(trueTags(declared)).toEqual(["costScalesWithResource", "highBias"]);
  expect(tagsOf(declared).maxRows).toBe(50);
});

test.each(BUILT_IN_MODELS)("$name declares its tags, and relies on no plug-in default", (model) => {
  expect(tagsOf({ tags: model.tags, name: "", params: {} })).toEqual(tagsOf(model));
});

test.each(["hasDecisionFunction", "decides"])("%s has the scores calibrated", (field) => {
  const model = plugIn({ name: `With${field}`, [field]: () => true });
  models.add(model);
  const rows = Array.from({ length: 30 }, (_, row) => [row - 14.5]);
  const labels = rows.map(([x]) => Number(x > 0));
  const { estimator, matrixOf } = fitOnRows(model, {}, rows, labels, 2);
  const { values, decisions } = predictEstimator(estimator, matrixOf([[9]]));
  expect(estimator.decides).toBe(true);
  expect([...decisions]).toEqual([-9, 9]);
  expect(values[1]).toBeGreaterThan(0.8);
  expect(values[0] + values[1]).toBeCloseTo(1);
});

test.each(["validateTarget", "objection"])("%s can refuse a target", (field) => {
  const model = plugIn({
    [field]({ classes }) {
      return classes > 2 ? `${this.name} takes two classes.` : undefined;
    },
  });
  const values = Float64Array.of(0, 1);
  expect(validateTarget(model, {}, { values, classes: 3 })).toBe("FirstColumn takes two classes.");
  expect(validateTarget(model, {}, { values, classes: 2 })).toBeUndefined();
});
