// Runs the exported project's scripts as its README says, and holds their results against Tabfit's.
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import Papa from "papaparse";
import { describe, expect, test } from "vitest";
import { csv, reviews, shop } from "../../automl/testing/tables.ts";
import { workspace } from "../../cli/testing/tabfit.ts";
import { Random } from "../../math/random.ts";
import { metrics } from "../../ml/metrics/index.ts";
import { HAS_PYTHON, python } from "./testing/python.ts";

const { folder, write, read, json } = workspace();

/** Resolves to the run's result, and a function that runs one of its project's scripts. */
async function exportProject(name, table, config) {
  write(`${name}.csv`, table);
  write(`${name}.json`, JSON.stringify({ folds: 3, effort: "quick", ensemble: false, jobs: 1, ...config }));
  const result = await json("run", `${name}.csv`, "--config", `${name}.json`, "--python", "--out", name);
  const script = (...args) => {
    const { status, stdout, stderr } = python(join(folder, name, "python"), args);
    expect(status, stderr).toBe(0);
    expect(stderr).not.toContain("Traceback");
    return stdout;
  };
  return { result, script };
}

const rowsOf = (name) => Papa.parse(read(name), { header: true, skipEmptyLines: true }).data;

/** One column for each kind of awkward name, with a numeric and a binary target. */
const numbers = csv(["__proto__", '"""; import os #', "größe 温度 %s", "amount", "passed"], 300, (random) => {
  const [a, b, c] = [random.normal(), random.normal(), random.normal()];
  const value = 2 * a + b + random.normal();
  return [a.toFixed(3), b.toFixed(3), c.toFixed(3), (20 + value).toFixed(3), value > 0 ? "yes" : "no"];
});

describe.skipIf(!HAS_PYTHON)("the exported project", () => {
  test.each([
    ["binary", shop, { target: "churn", drop: ["spend", "tier"], models: ["LogisticRegression"] }, 0.02],
    ["regression", shop, { target: "spend", drop: ["churn", "tier"], models: ["Ridge"] }, 0.3],
    ["multiclass", reviews, { target: "mood", drop: ["bill"], models: ["LogisticRegression"] }, 0.02],
  ])("tunes, refits and predicts as Tabfit does: %s", async (name, table, config, tolerance) => {
    const { result, script } = await exportProject(name, table(300, 1), { ...config, trials: 6 });
    // The first trial is Tabfit's best, so no random draw decides what is refitted.
    const tuned = Number(script("tune.py", "--trials", "1").match(/ (\S+), in trial 0 /)[1]);
    const { mean, std } = result.leaderboard.find(({ id }) => id === config.models[0]).tuned;
    expect(Math.abs(tuned - mean)).toBeLessThan(std);
    expect(script("refit.py")).toContain("Trained on 300 rows");

    write(`${name}-new.csv`, table(50, 2));
    script("predict.py", `../../${name}-new.csv`, "theirs.csv");
    await json("predict", `${name}/model.tabfit`, `${name}-new.csv`, "--output", `${name}/ours.csv`);
    const [ours, theirs] = [rowsOf(`${name}/ours.csv`), rowsOf(`${name}/python/theirs.csv`)];
    expect(theirs.map(Object.keys)).toEqual(ours.map(Object.keys));
    const column = name === "regression" ? "prediction" : `probability_${result.classes[1]}`;
    const errors = ours.map((row, at) => Math.abs(row[column] - theirs[at][column]));
    expect(errors.reduce((a, b) => a + b) / errors.length).toBeLessThan(tolerance);
  });

  test.each([
    ["passed", "amount", 0.1],
    ["amount", "passed", 0.25],
  ])("scores every model near Tabfit's score, for %s", async (target, other, tolerance) => {
    const config = { target, drop: [other], models: "all", tune: false, folds: 2 };
    const { result, script } = await exportProject(target, numbers, config);
    const lines = script("compare.py").trim().split("\n").slice(1);
    const scores = new Map(
      lines.map((line) => line.trim().split(/ +/)).map(([score, , , id]) => [id, score]),
    );
    const trained = result.leaderboard.filter(({ status }) => status === "ok");
    // PassiveAggressive's weights follow the last rows that it saw, and each library shuffles in its own way.
    const toleranceFor = (id) => (id === "PassiveAggressive" ? 2 * tolerance : tolerance);
    const apart = trained.filter(({ id, mean }) => !(Math.abs(scores.get(id) / mean - 1) < toleranceFor(id)));
    expect(trained.length).toBeGreaterThan(30);
    expect(apart.map(({ id, mean }) => [id, mean, scores.get(id)])).toEqual([
      ["ObliviousBoosting", expect.any(Number), undefined],
    ]);
  });

  test("gives every metric the value that Tabfit gives it", () => {
    const random = new Random(1);
    const draw = (length, value) => Array.from({ length }, value);
    const shares = (classes) => {
      const weights = draw(classes, () => 1 + random.below(100));
      return weights.map((weight) => weight / weights.reduce((a, b) => a + b));
    };
    const cases = Object.entries({ regression: 0, binary: 2, multiclass: 3 }).flatMap(
      ([problem, classes]) => {
        const truth = draw(60, () => (classes ? random.below(classes) : 5 + random.normal()));
        const values = truth.map((value) => (classes ? shares(classes) : value + random.normal()));
        const predictions = { task: problem, classes, values: Float64Array.from(values.flat()) };
        return metrics
          .all()
          .filter(({ problems }) => problems.includes(problem))
          .map(({ name, score }) => ({
            given: [name, truth, values],
            expected: [
              name,
              expect.closeTo(score({ truth: Float64Array.from(truth), predictions, features: 2 }), 8),
            ],
          }));
      },
    );
    const code = `import json, sys, numpy, scoring
print(json.dumps([
    [name, scoring.score({"metric": name, "columns": "ab"}, numpy.array(y), numpy.array(values))]
    for name, y, values in json.load(sys.stdin)
]))`;
    const template = fileURLToPath(new URL("./template/", import.meta.url));
    const { stdout, stderr } = python(
      template,
      ["-c", code],
      JSON.stringify(cases.map(({ given }) => given)),
    );
    expect(stderr).toBe("");
    expect(JSON.parse(stdout)).toEqual(cases.map(({ expected }) => expected));
  });
});
