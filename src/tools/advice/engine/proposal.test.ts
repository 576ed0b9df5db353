import fc from "fast-check";
import { expect, test } from "vitest";
import { fitSecondsOf } from "../../../automl/schedule/cost.ts";
import { open, shop, shopConfig } from "../../../automl/testing/tables.ts";
import { Random } from "../../../math/random.ts";
import { allParams } from "../../../ml/models/estimator.ts";
import { models } from "../../../ml/models/index.ts";
import { countSettings, gridSettings } from "../../../ml/search/grid.ts";
import { checkSpace } from "../../../ml/search/space.ts";
import { parameterSchema } from "./prompts/search-spaces.ts";
import { checkProposal } from "./proposal.ts";

const { workbench } = await open(shop(3000));
const planOf = async (more) => (await workbench.prepare(shopConfig("churn", more), {})).plan;
const plan = await planOf({ models: "all", effort: "quick" });
const rowOf = (model, { specs } = plan) => specs.find((spec) => spec.model === model);
const check = (model, parameters, within = plan) => checkProposal(parameters, rowOf(model, within), within);
const range = (name, low, high, log = false) => ({ name, type: "float", low, high, log });
const actions = ({ adjustments }) => adjustments.map(({ parameter, action }) => `${parameter} ${action}`);

test("a sound proposal passes untouched, under the model's own names and types", () => {
  expect(
    check("HistGradientBoosting", [
      range("eta", 0.02, 0.2, true),
      range("max_leaf_nodes", 8, 40),
      { name: "class_weight", type: "categorical", values: ["None", "balanced"] },
    ]),
  ).toEqual({
    space: {
      learning_rate: { type: "float", low: 0.02, high: 0.2, log: true },
      max_leaf_nodes: { type: "int", low: 8, high: 40, log: false },
      class_weight: { type: "categorical", values: [null, "balanced"] },
    },
    adjustments: [],
  });
});

test("what the model does not take is dropped or clamped, each with a reason", async () => {
  const checked = check(
    "SVC",
    [
      range("C", -5, 1e30, true),
      range("gamma", 500, 900),
      range("kernel", 0, 1),
      range("tol", 0, 1e-12),
      { name: "random_state", type: "fixed", value: 7 },
      { name: "target_transform", type: "fixed", value: "log" },
      { name: "__proto__", type: "bool" },
      range("C", 1, 2),
    ],
    await planOf({ models: ["SVC"], effort: "thorough" }),
  );
  expect(checked.space).toEqual({ C: { type: "float", low: 0.003, high: 1000, log: true } });
  expect(actions(checked)).toEqual([
    "C clamped",
    ...["gamma", "kernel", "tol", "random_state", '"target_transform"', '"__proto__"', "C"].map(
      (name) => `${name} dropped`,
    ),
  ]);
});

test("a parameter that the user set is left alone", async () => {
  const pinned = await planOf({ models: [{ name: "SVC", params: { C: 2 } }] });
  expect(check("SVC", [range("C", 1, 5)], pinned).adjustments[0].reason).toBe("You set it yourself.");
});

test("costly settings are cut away, and the cheap ones stay", () => {
  const forest = check("RandomForest", [range("n_estimators", 50, 2000), range("min_samples_leaf", 1, 9)]);
  expect(actions(forest)).toEqual(["n_estimators clamped"]);
  expect(forest.space.n_estimators.low).toBe(50);
  expect(forest.space.n_estimators.high).toBeLessThan(2000);
  const sizes = { name: "hidden_layer_sizes", type: "categorical", values: [[32], [4096, 4096, 4096], 16] };
  expect(check("MLP", [sizes]).space.hidden_layer_sizes.values).toEqual([[32], [16]]);
});

test("whatever is proposed, the space is one that the model accepts, and its grid ends", () => {
  const number = fc.oneof(
    fc.double({ noNaN: true, noDefaultInfinity: true }),
    fc.integer({ min: -2, max: 40 }),
    fc.constantFrom(0.1, 0.5, 1e-9),
  );
  const value = fc.oneof(
    number,
    fc.boolean(),
    fc.constantFrom(null, "auto", "1", ""),
    fc.array(number, { maxLength: 5 }),
  );
  for (const row of plan.specs.filter(({ pipeline }) => pipeline)) {
    const definitions = allParams(models.get(row.model));
    const parameter = fc.record({
      name: fc.constantFrom(...Object.keys(definitions)),
      type: fc.constantFrom("int", "float", "categorical", "bool", "fixed"),
      low: number,
      high: number,
      log: fc.boolean(),
      value,
      values: fc.array(value, { maxLength: 4 }),
    });
    const property = fc.property(fc.array(parameter, { maxLength: 4, size: "max" }), (raw) => {
      const { space } = checkProposal(
        raw.flatMap((each) => parameterSchema().safeParse(each).data ?? []),
        row,
        plan,
      );
      checkSpace(row.model, definitions, space);
      const grid = [...gridSettings(space, {}, new Random(1))];
      expect(grid).toHaveLength(countSettings(space, {}));
      expect(Math.max(...grid.map((params) => fitSecondsOf(row, params, 1920)))).toBeLessThan(30);
    });
    fc.assert(property, { seed: 1, numRuns: 8 });
  }
});
