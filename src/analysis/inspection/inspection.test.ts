import { describe, expect, it } from "vitest";
import { csv, fileOf, open, runOn, shop, shopConfig } from "../../automl/testing/tables.ts";
import { sum } from "../../math/statistics.ts";
import { dependenceOf } from "./dependence.ts";
import { importanceOf } from "./importance.ts";
import { InspectedModel, inspectedModelOf } from "./inspected-model.ts";
import { learningCurveOf } from "./learning-curve.ts";
import { outOfFoldRowsOf } from "./out-of-fold-rows.ts";
import { performanceOf } from "./performance.ts";
import { structureOf } from "./structure.ts";
import { scoresBySubgroup } from "./subgroup-scores.ts";
import { explainRow, whatIfForm } from "./what-if.ts";
import { worstRowsOf } from "./worst-rows.ts";

const { signal } = new AbortController();
const QUICK = { tune: false, ensemble: false, effort: "quick", folds: 3 };

async function everyView(subject) {
  const { row } = await whatIfForm(subject, signal);
  return {
    performance: await performanceOf(subject, signal),
    worst: await worstRowsOf(subject, signal),
    subgroups: await scoresBySubgroup(subject, signal, "plan"),
    importance: await importanceOf(subject, signal),
    dependence: await dependenceOf(subject, signal, "age"),
    structure: await structureOf(subject, signal),
    explanation: await explainRow(subject, signal, { row, changes: [["plan", "pro"]] }),
    learning: subject.selected && (await learningCurveOf(subject, signal)),
  };
}

const totalOf = ({ baseline, contributions }) => baseline + sum(contributions.map(({ amount }) => amount));

describe("every row of a leaderboard", () => {
  it.each([
    ["churn", { ensemble: "voting", validation: "repeated", repeats: 2 }],
    ["tier", { ensemble: "stacking", group: "city" }],
    ["spend", { ensemble: "voting", time: "joined" }],
  ])("is inspected without the holdout: %s, %o", async (target, more) => {
    const { run, jobs } = await open(shop(200));
    const completed = await run(shopConfig(target, { ...QUICK, models: ["Ridge", "DecisionTree"], ...more }));
    const { holdout, folds, table } = completed.plan;
    const tested = new Set(folds.flatMap(({ test }) => [...test]));
    jobs.length = 0;
    expect(completed.result.leaderboard.map(({ id }) => id).sort()).toEqual([
      "DecisionTree",
      "Dummy",
      "Ensemble",
      "Ridge",
    ]);
    for (const { id } of completed.result.leaderboard) {
      const views = await everyView(inspectedModelOf(completed, id));
      const { performance, worst, subgroups, importance, explanation, learning, structure } = views;
      expect(performance.rows).toBe(tested.size);
      expect(sum(performance.confusion?.flat() ?? performance.residuals.histogram.counts)).toBe(tested.size);
      expect(sum(subgroups.groups.map(({ rows }) => rows))).toBe(tested.size);
      expect(worst.rows.every(({ row }) => tested.has(row - 1))).toBe(true);
      expect(totalOf(explanation)).toBeCloseTo(explanation.prediction, 9);
      expect(learning.points.length).toBeGreaterThan(3);
      if (id === "Dummy") expect([structure, importance.columns[0].mean]).toEqual([{}, 0]);
      else expect([importance.columns[0].column, structure.tree.root.split.column]).toEqual(["age", "age"]);
    }
    const ridge = await everyView(inspectedModelOf(completed, "Ridge"));
    const heldOut = new Set(holdout.test);
    expect(jobs.length).toBeGreaterThan(0);
    expect(
      jobs.flatMap(({ fold }) => [...fold.train, ...fold.test]).filter((row) => heldOut.has(row)),
    ).toEqual([]);
    // Whatever the holdout's rows hold, a fresh look finds the same.
    for (const column of table.columns) for (const row of heldOut) (column.values ?? column.codes)[row] = 0;
    for (const row of heldOut) completed.plan.rows.target.values[row] = 0;
    expect(await everyView(new InspectedModel(completed, "Ridge"))).toEqual(ridge);
  });

  it("is there after a run with a test file was cancelled", async () => {
    const control = new AbortController();
    const completed = await (await open(shop(120))).run(
      shopConfig("spend", { ...QUICK, models: ["Ridge"] }),
      {
        testSource: fileOf(shop(40, 2)),
        signal: control.signal,
        onEvent: (event) => event.type === "row" && event.row.id === "Ridge" && control.abort(),
      },
    );
    const { performance, explanation } = await everyView(inspectedModelOf(completed, "Ridge"));
    expect([completed.result.status, performance.rows]).toEqual(["cancelled", 120]);
    expect(totalOf(explanation)).toBeCloseTo(explanation.prediction, 9);
  });

  it("includes a saved benchmark, whose classes are in another order", async () => {
    const config = shopConfig("churn", { ...QUICK, models: ["LogisticRegression"] });
    const { model } = await runOn(shop(200, 2), { ...config, positiveClass: "No" });
    const completed = await (await open(shop(200))).run(config, { benchmark: model });
    const subject = inspectedModelOf(completed, "Benchmark");
    const { performance, dependence, structure, importance } = await everyView(subject);
    expect(performance.curves[0].auc).toBeGreaterThan(0.9);
    expect(importance.columns[0].mean).toBeGreaterThan(0.2);
    expect(dependence.means[1].at(-1) - dependence.means[1][0]).toBeGreaterThan(0.5);
    const [{ label, weights }] = structure.weights.outputs;
    expect([completed.plan.summary.classes[label], weights[0].feature, Math.sign(weights[0].weight)]).toEqual(
      ["No", "age", -1],
    );
    await expect(learningCurveOf(subject, signal)).rejects.toThrow("not trained again");
  });
});

describe("a known formula", async () => {
  const text = csv(["metres", "colour", "when", "noise", "price"], 300, (random) => {
    const [metres, colour] = [1000 + 10 * random.below(100), random.below(3)];
    const when = `2024-01-${10 + random.below(20)}`;
    return [
      metres,
      ["red", "green", "blue"][colour],
      when,
      random.below(1000),
      metres / 10 + (colour === 1 ? 500 : 0) + 0.5,
    ];
  });
  const config = { target: "price", task: "regression", ...QUICK };
  const models = [{ name: "LinearRegression", params: { target_transform: "standard" } }, "DecisionTree"];
  const completed = await runOn(text, { ...config, models });
  const subjectFor = (model) =>
    inspectedModelOf(completed, completed.result.leaderboard.find((row) => row.model === model).id);
  const linear = subjectFor("LinearRegression");
  const { row, fields } = await whatIfForm(linear, signal);

  it("is found in the weights and the dependence, in its own units", async () => {
    const { isDirect, outputs } = (await structureOf(linear, signal)).weights;
    expect(isDirect).toBe(true);
    expect(outputs[0].weights.find(({ feature }) => feature === "metres").perUnit).toBeCloseTo(0.1, 4);
    const { grid, means } = await dependenceOf(linear, signal, "colour");
    expect(means[0][grid.indexOf("green")] - means[0][grid.indexOf("red")]).toBeCloseTo(500, 1);
  });

  it("is drawn with the same cuts whether or not the tree's features were scaled", async () => {
    const scaled = await runOn(text, { ...config, models: ["DecisionTree"], preprocess: { select: 4 } });
    for (const subject of [subjectFor("DecisionTree"), inspectedModelOf(scaled, "DecisionTree")]) {
      const { root, fidelity } = (await structureOf(subject, signal)).tree;
      expect([fidelity, root.split.column, root.split.test]).toEqual([undefined, "colour", "is green"]);
      const { column, test, yes, no } = root.split.yes.split;
      const cut = Number(test.replace("≤", ""));
      expect([column, Math.abs(cut - 1500) < 100]).toEqual(["metres", true]);
      expect([yes.value < 500.5 + cut / 10, no.value > 500.5 + cut / 10]).toEqual([true, true]);
      expect(yes.share + no.share).toBeCloseTo(root.split.yes.share, 12);
    }
  });

  it("gives an unchanged row its out-of-fold prediction, and lists the worst first", async () => {
    const tree = subjectFor("DecisionTree");
    const { rows, truth, predictions } = await outOfFoldRowsOf(tree);
    const misses = [...truth]
      .map((value, at) => Math.abs(value - predictions.values[at]))
      .sort((a, b) => b - a);
    const worst = (await worstRowsOf(tree, signal)).rows;
    expect(worst.map(({ miss }) => miss)).toEqual(misses.slice(0, 50));
    const { prediction, interval } = await explainRow(tree, signal, { row: worst[0].row, changes: [] });
    expect(prediction).toBe(predictions.values[rows.indexOf(worst[0].row - 1)]);
    expect([interval.low < prediction, prediction < interval.high]).toEqual([true, true]);
  });

  it("credits a change to the column that was changed, and leaves the table alone", async () => {
    const at = async (metres) =>
      explainRow(linear, signal, {
        row,
        changes: [
          ["metres", metres],
          ["when", "2024-01-15 10:30"],
        ],
      });
    const amountOf = ({ contributions }) => contributions.find(({ column }) => column === "metres").amount;
    const [before, after] = [await at(1200), await at(1700)];
    expect(after.isExact).toBe(true);
    expect(after.prediction - before.prediction).toBeCloseTo(50, 1);
    expect(amountOf(after) - amountOf(before)).toBeCloseTo(50, 1);
    expect(after.contributions.find(({ column }) => column === "when").value).toBe("2024-01-15T10:30:00Z");
    expect((await whatIfForm(linear, signal)).fields).toEqual(fields);
  });

  it("refuses what it cannot use, and says why", async () => {
    const change = (name, value) => explainRow(linear, signal, { row, changes: [[name, value]] });
    await expect(change("metres", "NaN")).rejects.toThrow('"metres" needs a number');
    for (const date of ["2024-02-30", "soon"])
      await expect(change("when", date)).rejects.toThrow("is not a date");
    await expect(change("price", 1)).rejects.toThrow("does not read a column");
    await expect(whatIfForm(linear, signal, 301)).rejects.toThrow("The table has 300 rows");
    await expect(whatIfForm(linear, signal, completed.plan.holdout.test[0] + 1)).rejects.toThrow(
      /is in the holdout.*nearest tested row is \d/,
    );
    expect(() => inspectedModelOf(completed, "Benchmark")).toThrow("No model called");
  });

  it("can be cancelled without harm to another view that waits for the same fits", async () => {
    const [subject, control] = [new InspectedModel(completed, "DecisionTree"), new AbortController()];
    const both = Promise.allSettled([importanceOf(subject, control.signal), importanceOf(subject, signal)]);
    control.abort();
    expect((await both).map(({ status }) => status)).toEqual(["rejected", "fulfilled"]);
  });
});

it("measures only the leading columns of a wide table, and still adds up", async () => {
  const names = [...Array.from({ length: 104 }, (_, at) => `x${at}`), "y"];
  const text = csv(names, 60, (random) => {
    const cells = names.slice(1).map(() => random.below(40));
    return [...cells, cells[103] + 0.5];
  });
  const completed = await runOn(text, {
    target: "y",
    task: "regression",
    ...QUICK,
    folds: 2,
    models: ["DecisionTree"],
  });
  const subject = inspectedModelOf(completed, "DecisionTree");
  const { columns, screenedOut } = await importanceOf(subject, signal);
  expect([columns.length, screenedOut, columns[0].column]).toEqual([100, 4, "x103"]);
  const explanation = await explainRow(subject, signal, {
    row: (await whatIfForm(subject, signal)).row,
    changes: [],
  });
  expect([explanation.isExact, explanation.contributions.length]).toEqual([false, 101]);
  expect(totalOf(explanation)).toBeCloseTo(explanation.prediction, 9);
});
