import { expect, test } from "vitest";
import { loadModel, predict, saveModel } from "../index.ts";
import { describeModelScore } from "../model/file/score-summary.ts";
import { savedRowFileName, topRows } from "./saveable-rows.ts";
import { fileOf, open, shop, shopConfig } from "./testing/tables.ts";
import { trainRow } from "./train-row.ts";

const { signal } = new AbortController();
const CONFIG = shopConfig("spend", {
  models: ["Ridge", "KNeighbors", "DecisionTree"],
  tune: false,
  folds: 3,
});
const bench = await open(shop(200));
const run = await bench.run({ ...CONFIG, ensemble: "voting", benchmark: "Ridge" });
const { result, model } = run;
const NEW_ROWS = fileOf(shop(20, 2));

test("the winner is the run's own model", async () => {
  expect(await trainRow(run, result.best.id, signal)).toBe(model);
});

test("any other row is trained on all rows, and never meets the holdout", async () => {
  const others = result.leaderboard.filter(({ id }) => id !== result.best.id);
  expect(others.map(({ id }) => id)).toContain("Ensemble");
  const first = bench.jobs.length;
  for (const { id, mean } of others) {
    const { info } = loadModel(saveModel(await trainRow(run, id, signal)));
    expect(info).toMatchObject({
      model: id,
      trainedRows: 200,
      holdout: null,
      verdict: null,
      validation: { row: id, mean, folds: 3 },
    });
    expect(info.members?.length).toBe(id === "Ensemble" ? 3 : undefined);
    expect(describeModelScore(info)).toMatch(/^Not scored on the holdout\. In cross-validation/);
  }
  const shapes = bench.jobs.slice(first).map(({ fold }) => `${fold.train.length} ${fold.test.length}`);
  expect(new Set(shapes)).toEqual(new Set(["200 0"]));
  expect([...bench.workbench.looks.values()].map(({ size }) => size)).toEqual([1]);
});

test("a kept row predicts, with its own intervals, as it would had it won", async () => {
  const alone = await (await open(shop(200))).run({ ...CONFIG, models: ["KNeighbors"] });
  expect(alone.model.info.model).toBe("KNeighbors");
  expect(await predict(await trainRow(run, "KNeighbors", signal), NEW_ROWS)).toEqual(
    await predict(alone.model, NEW_ROWS),
  );
});

test("a cancelled run's finished rows can be kept, and the keeping can be cancelled", async () => {
  const cancelling = new AbortController();
  const onEvent = ({ stage }) => stage === "holdout" && cancelling.abort();
  const cancelled = await (await open(shop(200))).run(
    { ...CONFIG, ensemble: false },
    { signal: cancelling.signal, onEvent },
  );
  expect(cancelled.model).toBeUndefined();
  await expect(trainRow(cancelled, "Ridge", cancelling.signal)).rejects.toMatchObject({
    name: "AbortError",
  });
  expect((await trainRow(cancelled, "Ridge", signal)).info).toMatchObject({
    model: "Ridge",
    holdout: null,
  });
  await expect(trainRow(cancelled, "Lasso", signal)).rejects.toThrow('No model called "Lasso"');
});

test("the top rows pass over what cannot be kept, and file names are plain", () => {
  const leaderboard = [
    { id: "Benchmark", model: "Benchmark", status: "ok" },
    { id: "Ridge (a=../b, c=-1)", model: "Ridge", status: "ok" },
    { id: "Dummy", model: "Dummy", status: "ok" },
    { id: "SVR", model: "SVR", status: "ok" },
    { id: "MLP", model: "MLP", status: "failed" },
  ];
  expect(topRows({ leaderboard }, 9).map(({ id }) => savedRowFileName({ leaderboard }, id))).toEqual([
    "2-Ridge-a-b-c-1.tabfit",
    "4-SVR.tabfit",
  ]);
});
