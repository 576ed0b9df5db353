import { describe, expect, test, vi } from "vitest";
import { csv, fileOf, open, runOn } from "../../automl/testing/tables.ts";
import { InputError } from "../../data/input-error.ts";
import * as redundancy from "../../ml/insight/diagnosis/redundancy.ts";
import { describeFeatureFor } from "./advice.ts";

const QUICK = { target: "y", models: ["Ridge"], folds: 3, tune: false, ensemble: false, calibrate: false };
const FOREST = { name: "RandomForest", params: { n_estimators: 20 } };

const outcomeOf = ({ checks }, kind) => checks.find((check) => check.kind === kind).outcome;
const leaksOf = ({ diagnosis }) => diagnosis.filter(({ kind }) => kind === "data_leakage");

const rentals = csv(["warmth", "walk_in", "booked", "y"], 200, (random) => {
  const [warmth, walkIn, booked] = [random.below(30), random.below(80), random.below(300)];
  return [warmth, walkIn, booked + warmth, walkIn + booked + warmth];
});

describe("the guard", () => {
  test("warns before any model is trained, and its advice removes the leak", async () => {
    const { run, events } = await open(rentals);
    const { result } = await run(QUICK);
    const types = events.map(({ type }) => type);
    expect(types.indexOf("warning")).toBeLessThan(types.indexOf("row"));
    expect(result.warnings).toEqual([
      expect.stringContaining('"y" can be worked out from "booked" + "walk_in"'),
    ]);
    expect(outcomeOf(result, "overfitting")).toBe("not_enough_evidence");

    const after = (await run({ ...QUICK, leakage: "refuse", ...result.diagnosis[0].advice[0].action.change }))
      .result;
    expect(leaksOf(after)).toEqual([]);
    expect(after.signals.leftOutLeaks).toEqual(["booked", "walk_in"]);
  });

  test("refuses without a single fit, or keeps quiet when it is off", async () => {
    const { run, jobs } = await open(rentals);
    const error = await run({ ...QUICK, leakage: "refuse" }).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error).toMatchObject({
      setting: "leakage",
      message: expect.stringContaining('Leave out "booked", "walk_in"'),
    });
    expect(jobs).toEqual([]);
    const { result } = await run({ ...QUICK, leakage: "off" });
    expect(result.warnings).toEqual([]);
    expect(leaksOf(result)).toHaveLength(1);
  });

  test("counts an ID that holds the class only once it is used", async () => {
    const { run } = await open(
      csv(["id", "x", "y"], 200, (random, row) => [
        `${"QZ"[row % 2]}-${row}`,
        random.normal() + (row % 2),
        row % 2,
      ]),
    );
    const { result } = await run(QUICK);
    expect([leaksOf(result), result.signals.leftOutLeaks]).toEqual([[], ["id"]]);
    await expect(run({ ...QUICK, keep: ["id"], leakage: "refuse" })).rejects.toThrow(
      'Part of the text in "id"',
    );
  });

  test("finds training rows in a test file whose labels come in another order", async () => {
    const [header, ...lines] = csv(["x", "age", "town", "y"], 200, (random) => [
      random.normal(),
      random.below(50),
      `town ${random.below(9)}`,
      random.normal(),
    ])
      .trim()
      .split("\n");
    const { run } = await open([header, ...lines.slice(0, 150)].join("\n"));
    const { result } = await run(QUICK, {
      testSource: fileOf([header, ...lines.slice(100).reverse()].join("\n")),
    });
    expect(leaksOf(result)).toMatchObject([{ severity: "high", figures: { duplicateShare: 0.5 } }]);
  });

  test("passes what groups and time order make fair", async () => {
    const visits = csv(["patient", "height", "x", "y"], 600, (random, row) => {
      const patient = Math.floor(row / 10);
      return [`p${patient}`, 150 + ((patient * 37) % 61), random.normal(), patient % 2];
    });
    const { run } = await open(visits);
    const [leak] = leaksOf((await run({ ...QUICK, drop: ["height"] })).result);
    expect(leak.advice[1].action.change.set).toEqual({ group: "patient", validation: "grouped" });
    expect(leaksOf((await run({ ...QUICK, group: "patient" })).result)).toEqual([]);

    let level = 0;
    const walk = csv(["day", "yesterday", "y"], 400, (random, row) => {
      const yesterday = level;
      level += 0.3 + random.normal();
      return [row, yesterday, level];
    });
    expect(leaksOf((await runOn(walk, { ...QUICK, time: "day" })).result)).toEqual([]);
  });
});

describe("the diagnosis", () => {
  test("does not take a forest's perfect training score for a finding", async () => {
    const text = csv(["a", "b", "c", "y"], 600, (random) => {
      const [a, b, c] = [random.normal(), random.normal(), random.normal()];
      return [a, b, c, a + b + random.normal() > 0];
    });
    const { result } = await runOn(text, { ...QUICK, models: [FOREST] });
    expect(result.signals.scores.train).toBeGreaterThan(0.999);
    expect(result.signals.scores.crossValidated).toBeLessThan(0.9);
    expect(outcomeOf(result, "overfitting")).toBe("clear");
  });

  test("says where a few rows are not enough evidence", async () => {
    const { result } = await runOn(
      csv(["a", "b", "y"], 10, (random, row) => [random.normal(), random.normal(), row % 2]),
      { ...QUICK, folds: 2 },
    );
    expect(result.diagnosis).toEqual([]);
    expect(result.checks.filter(({ outcome }) => outcome === "not_enough_evidence")).toHaveLength(6);
  });

  test("of a cancelled run keeps only what the guard found", async () => {
    const cancelling = new AbortController();
    const { run } = await open(rentals);
    const onEvent = ({ type }) => type === "row" && cancelling.abort();
    const { result } = await run(QUICK, { signal: cancelling.signal, onEvent });
    expect(result).toMatchObject({
      status: "cancelled",
      signals: null,
      diagnosis: [{ kind: "data_leakage" }],
    });
  });

  test("that fails does not fail the run", async () => {
    vi.spyOn(redundancy, "findCorrelatedPairs").mockImplementationOnce(() => {
      throw new RangeError("Out of memory.");
    });
    const { result, model } = await runOn(rentals, QUICK);
    expect(model).toBeDefined();
    expect(result.warnings.at(-1)).toMatch(/^The diagnosis failed.*Out of memory/);
    expect(outcomeOf(result, "underfitting")).toBe("not_enough_evidence");
  });
});

test("only numbers are offered for squaring or multiplying", () => {
  const table = {
    columns: [
      { name: "fare", kind: "numeric" },
      { name: "ticket", kind: "categorical" },
    ],
  };
  expect(describeFeatureFor(["fare"], table)).toContain("its square");
  expect(describeFeatureFor(["ticket"], table)).toBe(
    'sorts the values of "ticket" into a few meaningful groups',
  );
  expect(describeFeatureFor(["fare", "ticket"], table)).toBe('combines "fare" and "ticket"');
});
