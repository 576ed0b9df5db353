import { describe, expect, test } from "vitest";
import { csv, fileOf } from "../../automl/testing/tables.ts";
import { loadModel, predict, run, saveModel } from "../../index.ts";

async function train(text, config = {}) {
  const settings = { target: "y", models: ["LinearRegression"], tune: false, folds: 3, ...config };
  const { model, result } = await run(fileOf(text), settings);
  return { model: loadModel(saveModel(model)), result };
}

describe("a linear model", () => {
  const longTail = (random) => Math.round(Math.exp(4 + 1.6 * random.normal()));

  test.each(["LinearRegression", "Ridge", "Lasso", "Huber"])(
    "%s follows its line through a long tail and past it",
    async (name) => {
      const text = csv(["units", "other", "y"], 150, (random) => {
        const [units, other] = [longTail(random), random.normal()];
        return [units, other.toFixed(3), (5e4 + 12 * units + 8000 * other + 20 * random.normal()).toFixed(1)];
      });
      const { model } = await train(text, { models: [name] });
      const { values } = await predict(
        model,
        [100, 3000, 50_000].map((units) => ({ units, other: 0 })),
      );
      for (const [at, truth] of [51_200, 86_000, 650_000].entries())
        expect(Math.abs(values[at] / truth - 1)).toBeLessThan(0.02);
    },
  );

  test("still clips values that are off the line, and columns that do not matter", async () => {
    const text = csv(["size", "noise", "y"], 200, (random, row) => {
      const size = 50 + 10 * random.normal();
      return [
        row === 7 ? 99_999 : size.toFixed(2),
        random.normal().toFixed(3),
        (3 * size + random.normal()).toFixed(2),
      ];
    });
    const { model } = await train(text);
    const { values } = await predict(model, [
      { size: 60, noise: 0 },
      { size: 50, noise: 1e6 },
    ]);
    expect(Math.abs(values[0] - 180)).toBeLessThan(10);
    expect(Math.abs(values[1] - 150)).toBeLessThan(10);
  });

  test("carries a trend on, and names the rows far past its dates", async () => {
    const text = csv(["month", "y"], 36, (random, row) => [
      new Date(Date.UTC(2022, row, 1)).toISOString().slice(0, 10),
      Math.round(1000 + 50 * row + 10 * random.normal()),
    ]);
    const { model } = await train(text, { time: "month" });
    const { values, warnings } = await predict(model, [{ month: "2025-02-01" }, { month: "2029-01-01" }]);
    expect(Math.abs(values[1] - 5200)).toBeLessThan(60);
    expect(warnings).toEqual([
      expect.stringContaining(
        '"month" is far outside its training range (2022-01-01 to 2024-12-01) in 1 row (2)',
      ),
    ]);
  });
});

describe("new rows", async () => {
  const text = csv(["age", "income", "gappy", "colour", "y"], 200, (random, row) => {
    const [age, income] = [20 + (row % 51), row === 0 ? 5e6 : 20_000 + 100 * random.below(600)];
    return [age, income, row % 9 ? random.below(9) : "", row % 2 ? "red" : "blue", age + random.normal()];
  });
  const { model } = await train(text, { models: ["DecisionTree"] });
  const usual = { age: 40, income: 50_000, gappy: 3, colour: "red" };
  const warningsFor = async (...changes) =>
    (
      await predict(
        model,
        changes.map((change) => ({ ...usual, ...change })),
      )
    ).warnings;

  test("a row far outside the range is named, even alone, and one just outside is not", async () => {
    expect(await warningsFor({ age: 75 }, { age: 16 }, { gappy: null })).toEqual([]);
    expect(await warningsFor({ age: 130 })).toEqual([
      expect.stringContaining(
        '"age" is far outside its training range (20 to 70) in 1 row (1), as far as 130.',
      ),
    ]);
    // The long tail above does not excuse a value far below.
    expect(await warningsFor({}, { income: -99_999 })).toEqual([
      expect.stringContaining('"income" is far outside'),
    ]);
  });

  test("a blank in a column that had none is named, even alone", async () => {
    expect(await warningsFor({ age: null }, {}, { colour: null })).toEqual([
      expect.stringContaining('"age" is blank in 1 row (1), but never was in training.'),
      expect.stringContaining('"colour" is blank in 1 row (3)'),
    ]);
    expect(await warningsFor({ age: null })).toEqual([
      expect.stringContaining('"age" is blank in 1 row (1)'),
    ]);
  });
});

describe("a target's bounds", () => {
  const clipped = (low, high) =>
    csv(["x", "y"], 200, (random) => {
      const x = random.normal();
      return [x.toFixed(3), Math.min(high, Math.max(low, 50 + 40 * x + 5 * random.normal())).toFixed(2)];
    });
  const ends = [{ x: -3 }, { x: 0 }, { x: 3 }];

  test("hold for predictions and intervals, with no warning where training reached them", async () => {
    const { model, result } = await train(clipped(0, 100));
    const { values, intervals, warnings } = await predict(model, ends, { interval: 0.9 });
    expect([values[0], intervals.low[0], values[2], intervals.high[2]]).toEqual([0, 0, 100, 100]);
    expect(intervals.high[0]).toBeGreaterThan(0);
    expect(warnings).toEqual([]);
    expect(result.best.bounds).toMatchObject({ low: 0, high: 100 });
  });

  test("include 100% for a column written in percent", async () => {
    const { model } = await train(
      clipped(-1000, 1000).replace(/,(-?[\d.]+)\n/g, (_, y) => `,${(40 + y / 5).toFixed(1)}%\n`),
    );
    expect((await predict(model, [{ x: 9 }])).values).toEqual([1]);
  });

  test("can be switched off", async () => {
    const { model } = await train(clipped(0, 100), { boundPredictions: false });
    const { values, intervals, warnings } = await predict(model, ends, { interval: 0.9 });
    expect(intervals.low[0]).toBeLessThan(values[0]);
    expect(values[0]).toBeLessThan(-20);
    expect(warnings).toEqual([]);
  });

  test("are named where a prediction stops at one that training never reached", async () => {
    const falling = csv(["week", "y"], 50, (random, row) => [
      row + 0.5,
      (60 - row + random.normal()).toFixed(1),
    ]);
    const { model } = await train(falling);
    const { values, warnings } = await predict(model, [{ week: 55 }, { week: 70 }]);
    expect(values[1]).toBe(0);
    expect(warnings).toEqual([expect.stringContaining("The prediction was stopped at 0 in 1 row (2)")]);
  });

  test("are not added to an older model, which warns of a negative prediction", async () => {
    const { model } = await train(clipped(0, 1000));
    const older = {
      ...model,
      info: { ...model.info, bounds: undefined },
      predictor: { ...model.predictor, finish: {} },
    };
    const { values, warnings } = await predict(older, ends);
    expect(values[0]).toBeLessThan(0);
    expect(warnings).toEqual([expect.stringContaining("The prediction is negative in 1 row (1)")]);
  });
});
