import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { csv, fileOf, open } from "../../automl/testing/tables.ts";
import { InputError } from "../../data/input-error.ts";
import { metrics } from "../../ml/metrics/index.ts";
import { models } from "../../ml/models/index.ts";
import { pythonProject } from "./project.ts";
import { TEMPLATE } from "./template.ts";

const NAMES = ["__proto__", '"""; import os #', "site", "when", "=y"];
const LABELS = ["=1+1", 'say "hi", then', "naïve\\"];

const table = (rows, seed) =>
  csv(
    NAMES,
    rows,
    (random, row) => {
      const size = random.normal();
      const day = new Date(Date.UTC(2024, 0, 1 + row)).toISOString().slice(0, 10);
      const answer = size + random.normal() > 0 ? "up" : "down";
      return [row === 1 ? "" : size, LABELS[row % 3], `site ${row % 12}`, day, row === 2 ? "" : answer];
    },
    seed,
  );

const OBLIVIOUS = { name: "ObliviousBoosting", params: { iterations: 3 } };
const CONFIG = { target: "=y", folds: 3, ensemble: false, trials: 6, effort: "quick" };
const { run } = await open(table(120, 1));

async function filesOf(run) {
  const files = await pythonProject(run);
  return Object.fromEntries(
    await Promise.all(files.map(async ({ name, blob }) => [name, await blob.text()])),
  );
}

const linesIn = (text) => text.trimEnd().split("\n");

test("the run is in the data files, and the code is the template's", async () => {
  const finished = await run({ ...CONFIG, models: ["LogisticRegression", OBLIVIOUS], group: "site" });
  const { result, plan } = finished;
  const {
    "experiment.json": json,
    "data.jsonl": data,
    "folds.csv": folds,
    ...code
  } = await filesOf(finished);
  expect(code).toEqual(TEMPLATE);

  const experiment = JSON.parse(json);
  expect(experiment).toMatchObject({
    version: 1,
    target: "=y",
    classes: result.classes,
    searched: ["LogisticRegression"],
    leftOut: [{ name: expect.stringContaining("ObliviousBoosting") }],
    columns: [
      { name: NAMES[0], type: "number" },
      { name: NAMES[1], type: "category" },
      { name: "when", type: "date" },
    ],
  });
  const { tuned } = result.leaderboard.find(({ id }) => id === "LogisticRegression");
  expect(experiment.rows[0].trials[0]).toEqual(tuned);
  expect(experiment.rows[0].space).toEqual(result.tuning.find(({ id }) => id === "LogisticRegression").space);
  expect(experiment.rows[0].features.encoders).toEqual(["number", "onehot", "date"]);

  const rows = linesIn(data).map((line) => JSON.parse(line));
  expect(rows).toHaveLength(119);
  expect(rows[1].slice(0, 3)).toEqual([null, LABELS[1], Date.UTC(2024, 0, 2)]);
  expect(new Set(rows.map((row) => row[1]))).toEqual(new Set(LABELS));

  const [header, ...sides] = linesIn(folds).map((line) => line.split(","));
  expect(header).toEqual(["final", "holdout", "fold_1", "fold_2", "fold_3", "group"]);
  const { usable, holdout } = plan;
  [holdout, ...plan.folds].forEach((split, at) => {
    for (const side of ["train", "test"])
      expect(usable.filter((_, line) => sides[line][at + 1] === side)).toEqual(split[side]);
  });
});

test("a test file's rows are the holdout, and stay out of the final fit", async () => {
  const config = { ...CONFIG, models: ["Ridge"], tune: false, time: "when" };
  const files = await filesOf(await run(config, { testSource: fileOf(table(20, 2)) }));
  expect(linesIn(files["data.jsonl"])).toHaveLength(119 + 19);
  expect(linesIn(files["folds.csv"]).slice(119)).toEqual([
    `train,train,,,test,${Date.UTC(2024, 0, 120)}`,
    ...Array(19).fill(",test,,,,"),
  ]);
});

test("a run with no counterpart is refused, with the reason", async () => {
  const refusal = filesOf(await run({ ...CONFIG, models: [OBLIVIOUS], tune: false }));
  await expect(refusal).rejects.toThrow(InputError);
  await expect(refusal).rejects.toThrow(/oblivious trees/);
});

test("the template is whole, and has every model and metric that is not named as left out", () => {
  const onDisk = readdirSync(new URL("./template/", import.meta.url)).filter(
    (name) => name !== "__pycache__",
  );
  expect(Object.keys(TEMPLATE).sort()).toEqual(onDisk.sort());
  const lacking = (registry, file) =>
    registry
      .all()
      .map(({ name }) => name)
      .filter((name) => !TEMPLATE[file].includes(`\n    "${name}": `));
  expect(lacking(models, "models.py")).toEqual(["ObliviousBoosting"]);
  expect(lacking(metrics, "scoring.py")).toEqual([]);
});
