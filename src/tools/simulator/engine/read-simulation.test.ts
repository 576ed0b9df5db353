import { describe, expect, test } from "vitest";
import { InputError } from "../../../data/input-error.ts";
import { withSetting } from "./config/text.ts";
import { generateData } from "./generation/dataset.ts";
import { readSimulation } from "./read-simulation.ts";
import { simulationOf } from "./testing/simulations.ts";

const ABC = [{ name: "a" }, { name: "b" }, { name: "c" }];
const pairs = (...values) =>
  values.map((value, at) => ({
    between: [
      ["a", "b"],
      ["a", "c"],
      ["b", "c"],
    ][at],
    value,
  }));
const archetypes = (...shares) => shares.map((share, at) => ({ name: `kind_${at}`, share, curve: "steady" }));

function expectRefusal(work, message) {
  expect(work).toThrow(InputError);
  expect(work).toThrow(message);
}

test.each([
  ["shares add up to 0.9", { archetypes: archetypes(0.5, 0.4) }],
  ['"kind_1" gets none', { archetypes: archetypes(0.99, 0.01), entities: { count: 5 } }],
  ['follows "b", but there is no such metric', { metrics: [{ name: "a", follows: ["b"] }] }],
  ['target is "constructor", but there is no', { training: { target: "constructor" } }],
  ['depends on "z"', { events: [{ name: "e", trigger: "rate", rate: 1, metric: "z" }] }],
  ['names "b", but there is no', { correlations: pairs(0.5) }],
  [
    '"a" follows "b" follows "a"',
    {
      metrics: [
        { name: "a", follows: [{ source: "b", lag: 1 }] },
        { name: "b", follows: ["a"] },
      ],
    },
  ],
  ["lag of 24", { metrics: [{ name: "a", follows: [{ source: "position", lag: 24 }] }] }],
  ["No data can have these correlations", { metrics: ABC, correlations: pairs(0.9, 0.9, -0.9) }],
  ["No data can have these correlations", { metrics: ABC, correlations: pairs(0.9, 0.9) }],
  ["No data can have these correlations", { metrics: ABC, correlations: pairs(1, 0.5, 0.2) }],
  ["make 2,400,000 rows", { entities: { count: 100_000 } }],
  ["must be at most 100000", { entities: { count: 1e9 } }],
  ["leaves fewer than 2", { periods: { holdout: 23 } }],
  ["must be a date", { periods: { start: "2023-02-30" } }],
  ["first of a month", { periods: { start: "2024-01-31" } }],
  ["metrics.0.table is not valid. A name is", { metrics: [{ name: "a", table: "../../up" }] }],
  ["entities.name is not valid. A name is", { entities: { name: "a/b" } }],
  ["events.0.name is not valid. A name is", { events: [{ name: "..\\up", trigger: "rate", rate: 1 }] }],
  ["A name is", { metrics: [{ name: "__proto__" }] }],
  ['Two tables would be called "dim_date"', { entities: { name: "date" } }],
  [
    'Two tables would be called "fct_x_train"',
    {
      periods: { holdout: 2 },
      metrics: [
        { name: "a", table: "x" },
        { name: "b", table: "x_train" },
      ],
    },
  ],
  ['columns of fct_metrics would be called "date_key"', { metrics: [{ name: "date_key" }] }],
  ["2 values but 1 weight", { attributes: [{ name: "x", values: [1, 2], weights: [1] }] }],
  ["one line", { attributes: [{ name: "x", values: ["a\nb"] }] }],
  ['no setting "nosie"', { metrics: [{ name: "a", nosie: 1 }] }],
  ["needs a newer Tabfit", { version: 2 }],
  ["needs 200 entities", { entities: { count: 50 }, training: { fault: "label_noise" } }],
])("refuses with: %s", (message, settings) => expectRefusal(() => simulationOf(settings), message));

test("refuses too many events before it draws them", () => {
  const simulation = simulationOf({ events: [{ name: "click", trigger: "rate", rate: 1000 }] });
  expectRefusal(() => generateData(simulation), "about 12,000,000 events");
});

test("takes correlations at the edge of what is possible", () => {
  const { metrics } = generateData(
    simulationOf({ entities: { count: 3 }, metrics: ABC, correlations: pairs(1, 0.5, 0.5) }),
  );
  expect(metrics[1]).toEqual(metrics[0]);
  expect(metrics[2].every(Number.isFinite)).toBe(true);
});

describe("the text", () => {
  const bomb = Array.from(
    { length: 12 },
    (_, at) => `k${at}: &k${at} [${Array(9).fill(at ? `*k${at - 1}` : "x")}]`,
  );

  test.each([
    ["aliases repeat too much", bomb.join("\n")],
    ["aliases repeat too much", bomb.with(0, "k0: &k0 []").join("\n")],
    ["contain themselves", "metrics: &loop [*loop]"],
    ["cannot be read", "[".repeat(20_000)],
    ["at line 2", "seed: 1\nseed: 2"],
    ["cannot be read", "seed: !!js/function f"],
    ["at most 100,000 characters", "#".repeat(600_000)],
    ["must hold settings", ""],
    ["must hold settings", "a,b\n1,2"],
    [
      'no setting "__proto__"',
      '{"__proto__": {}, "archetypes": [{"name": "a", "share": 1, "curve": "spike"}], "metrics": [{"name": "a"}]}',
    ],
  ])("is refused with: %s", (message, text) => expectRefusal(() => readSimulation(text), message));

  test("keeps its comments, or stays JSON, when a setting changes", () => {
    expect(withSetting("# mine\nseed: 1 # lucky\n", ["seed"], 7)).toBe("# mine\nseed: 7 # lucky\n");
    expect(JSON.parse(withSetting('{"seed": 1}', ["output", "format"], "csv"))).toEqual({
      seed: 1,
      output: { format: "csv" },
    });
    expect(withSetting("a: &same {n: 1}\nb: *same\n", ["a", "n"], 2)).toBe("a:\n  n: 2\nb:\n  n: 1\n");
  });
});
