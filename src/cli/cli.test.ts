import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:http";
import { resolve } from "node:path";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { csv, shop, timeless } from "../automl/testing/tables.ts";
import { expectPinnedFields } from "../testing/pinned.ts";
import { BIN, workspace } from "./testing/tabfit.ts";

const { tabfit, json, write, read, folder } = workspace({ RUN_LOG: "run.log" });
const CHURN = ["run", "shop.csv", "--target", "churn", "--drop", "spend,tier"];
const number = expect.any(Number);

beforeAll(() => write("shop.csv", shop()));

function start(...args) {
  const child = spawn(process.execPath, [BIN, ...args], { cwd: folder });
  onTestFinished(() => child.kill());
  return child;
}

test("info lists what the build offers", async () => {
  const info = await json("info");
  await expectPinnedFields("info", info, Object.keys(info));
  expect(info).toMatchObject({
    version: expect.stringMatching(/^\d+\.\d+\.\d+$/),
    providers: expect.arrayContaining([expect.objectContaining({ name: "custom", pageOnly: false })]),
    warnings: [],
  });
  for (const [list, name] of [
    ["formats", "parquet"],
    ["models", "Ridge"],
    ["metrics", "roc_auc"],
  ])
    expect(info[list].map((entry) => entry.name)).toContain(name);
});

describe("inspect", () => {
  test("gives kinds, counts and parsed values", async () => {
    write("small.csv", "n;when;ok;pet\n1,5;31.01.2024;yes;cat\nNA;01.02.2024;no;cat\n");
    const inspected = await json("inspect", "small.csv", "--rows", "2");
    await expectPinnedFields("inspect", inspected, ["columns", "detected"]);
    expect(inspected).toMatchObject({
      rows: 2,
      columns: [
        { name: "n", kind: "numeric", missing: 1, distinct: 1 },
        { kind: "datetime" },
        { kind: "boolean" },
        { kind: "categorical" },
      ],
      preview: [
        [1.5, "2024-01-31", true, "cat"],
        [null, "2024-02-01", false, "cat"],
      ],
      detected: { format: "csv", separator: ";", decimal: "," },
      warnings: [],
    });
  });

  test("names the flag that settles an ambiguity, and every detection can be overridden", async () => {
    write("dates.csv", "day,n\n01/02/2024,1\n03/04/2024,2\n");
    expect((await json("inspect", "dates.csv")).warnings).toEqual([expect.stringContaining("--date-order")]);
    write(
      "odd.txt",
      Buffer.from(
        "skip\tthis\tline\nday\tcafé\tzip\n01/02/2024\t1.234\t12\n03/04/2024\tx\t34\nend\t\t\n",
        "latin1",
      ),
    );
    const flags =
      "--format csv --encoding windows-1252 --separator tab --decimal , --header-row 2 --footer-rows 1 --date-order mdy --missing x --kind zip=categorical";
    expect(await json("inspect", "odd.txt", ...flags.split(" "))).toMatchObject({
      columns: [{ name: "day" }, { name: "café" }, { name: "zip" }],
      preview: [
        ["2024-01-02", 1234, "12"],
        ["2024-03-04", null, "34"],
      ],
    });
  });

  test("reads a URL", async () => {
    const server = createServer((_request, response) => response.end(shop(7))).listen(0, "127.0.0.1");
    onTestFinished(() => server.close());
    await once(server, "listening");
    expect((await json("inspect", `http://127.0.0.1:${server.address().port}/shop.csv`)).rows).toBe(7);
  });

  test("keeps a table's control characters from the terminal", async () => {
    write("escape.json", JSON.stringify([{ "a\u009b31m": "\u001b[2J", b: 1 }]));
    expect((await tabfit("inspect", "escape.json")).stdout.replaceAll("\n", "")).toMatch(/^\P{Cc}+$/u);
  });
});

describe("run", () => {
  test("prints the fixed document, the same on 1 and 2 workers, and writes the same model", async () => {
    const runWith = (jobs) =>
      json(...CHURN, "--effort", "quick", "--no-ensemble", "--jobs", jobs, "--out", `jobs${jobs}`);
    const [one, two] = [await runWith("1"), await runWith("2")];
    expect(one).toMatchObject({
      task: "classification",
      metric: "roc_auc",
      best: { model: expect.any(String) },
      holdout: { score: number, low: number, high: number },
      diagnosis: [],
      llm: { calls: 0, totalTokens: 0, fallbackUsed: false },
      warnings: [],
    });
    expect(one.leaderboard.at(-1)).toMatchObject({
      model: "Dummy",
      status: "ok",
      mean: 0.5,
      std: 0,
      fitSeconds: number,
    });
    // The fields inside these are pinned with the library's types.
    await expectPinnedFields("run", one);
    expect(timeless(two)).toEqual(timeless(one));
    expect(read("jobs2/model.tabfit")).toBe(read("jobs1/model.tabfit"));
    expect(JSON.parse(read("jobs1/result.json"))).toEqual(one);
  });

  test("flags override the configuration, and leave the rest of it", async () => {
    const models = [{ name: "KNeighborsClassifier", params: { n_neighbors: 9 } }, "Ridge"];
    write(
      "config.json",
      `\uFEFF${JSON.stringify({ target: "tier", folds: 4, tune: false, prune_ratio: 0.75, metric: "accuracy", models })}`,
    );
    const result = await json(
      ...CHURN,
      "--config",
      "config.json",
      "--folds",
      "3",
      "--models",
      "KNeighbors",
      "--out-of-fold",
      "folds.csv",
    );
    expect(result).toMatchObject({
      target: "churn",
      metric: "accuracy",
      validation: { folds: 3 },
      tuning: [],
      best: { params: { n_neighbors: 9 } },
    });
    expect(result.leaderboard.map(({ model }) => model)).toEqual(["KNeighbors", "Dummy"]);
    expect(read("folds.csv").trim().split("\n")).toHaveLength(1 + 240);
  });

  test("without --json, progress goes to stderr and the leaderboard to stdout", async () => {
    const { stdout, stderr } = await tabfit(...CHURN, "--models", "Ridge", "--no-tune");
    expect(stderr).toMatch(/Cross-validating 2 models[\s\S]*Finished in/);
    expect(stdout).toMatch(/ROC AUC \(higher is better\)[\s\S]*Winner: Ridge[\s\S]*better than guessing/);
  });

  const ENDLESS = {
    name: "GradientBoosting",
    params: { n_estimators: 100_000, max_depth: 20, learning_rate: 1e-4 },
  };

  test("a fit past its time limit is stopped, and the run goes on", async () => {
    write("endless.json", JSON.stringify({ models: [ENDLESS, "Ridge"], costLimit: 1e6 }));
    const { leaderboard, best } = await json(
      ...CHURN,
      "--config",
      "endless.json",
      "--timeout",
      "2",
      "--no-tune",
    );
    expect([leaderboard.at(-1), best.model]).toMatchObject([
      { status: "failed", reason: expect.stringContaining("ran out of time") },
      "Ridge",
    ]);
  });

  test("Ctrl+C prints what has finished", async () => {
    write("endless.json", JSON.stringify({ models: [ENDLESS, "Ridge"], costLimit: 1e6 }));
    const child = start(...CHURN, "--config", "endless.json");
    child.stderr.on("data", (text) => String(text).includes("Ridge:") && child.kill("SIGINT"));
    const [stdout, [code]] = await Promise.all([child.stdout.toArray(), once(child, "exit")]);
    expect([code, stdout.join("")]).toEqual([130, expect.stringMatching(/Ridge[\s\S]*cancelled/)]);
  });
});

test("predict writes each format that its output's ending names", async () => {
  await json(...CHURN, "--models", "Ridge", "--no-tune", "--out", "ridge");
  for (const ending of ["csv", "xlsx", "parquet", "json"]) {
    expect(
      await json("predict", "ridge/model.tabfit", "shop.csv", "--output", `new/out.${ending}`),
    ).toMatchObject({ rows: 300, warnings: [] });
    const { rows, columns } = await json("inspect", `new/out.${ending}`);
    expect([rows, columns.slice(-3).map(({ name }) => name)]).toEqual([
      300,
      ["prediction", "probability_No", "probability_Yes"],
    ]);
  }
});

test("the example plug-in adds one of everything, in every worker and at prediction", async () => {
  const lines = csv(["x", "y"], 200, (random, row) => [
    `x=${(row - 100) / 25}`,
    `y=${((row - 100) / 25) ** 2 + random.normal() / 5}`,
  ]);
  write("curve.pairs", lines.replace("x,y", "#pairs").replaceAll(",", " "));
  write("steps.json", JSON.stringify({ preprocess: { steps: ["squares"] } }));
  const plugin = ["--plugin", resolve("docs/examples/plugin.js")];
  const flags =
    "--target y --models BestColumn --metric within_one --selector cautious --optimizer range-ends --config steps.json --out curve --jobs 2";
  const result = await json("run", "curve.pairs", ...flags.split(" "), ...plugin);
  expect(result).toMatchObject({
    best: { model: "BestColumn", params: { shrink: 0 } },
    holdout: { score: 1 },
  });
  expect(read("run.log")).toMatch(/BestColumn trial 2 \(shrink=1\)/);
  write("three.csv", "x\n3\n");
  await json("predict", "curve/model.tabfit", "three.csv", "--output", "nine.json", ...plugin);
  expect(JSON.parse(read("nine.json"))[0].prediction).toBeCloseTo(9, 0);
  expect(
    (await tabfit("predict", "curve/model.tabfit", "three.csv", "--output", "nine.json")).stderr,
  ).toMatch(/needs "BestColumn".*--plugin/);
});

test.each([
  ["frobnicate", /no command "frobnicate"/],
  ["run shop.csv --target churn --fodls 3", /Unknown option '--fodls'.*--folds/],
  ["run shop.csv --target churn --folds many", /must be a number/],
  ["run shop.csv --target churn --test-size 20", /testSize is not valid.*--test-size/],
  ["run shop.csv", /--target/],
  ["predict shop.csv --out x.csv", /Usage: tabfit predict <model> <file> --output/],
  ["run shop.csv --target nope", /no column "nope"/],
  ["run shop.csv --target churn --config shop.csv", /must hold a JSON object/],
  ["run shop.csv --target churn --out shop.csv", /Cannot write.*not a folder/],
  ["run shop.csv --target churn --plugin nowhere.js", /plug-in .* could not be loaded/],
  ["inspect nowhere.csv", /no such file/],
  ["inspect .", /it is a folder/],
  ["inspect shop.csv --kind age", /zip=categorical/],
  ["predict shop.csv shop.csv --output out.csv", /"shop.csv".*not a Tabfit model/],
  ["predict shop.csv shop.csv --output out.pdf", /which format to write/],
])("`tabfit %s` exits with 2 and one line", async (line, message) => {
  const { code, stdout, stderr } = await tabfit(...line.split(" "), "--json");
  expect([code, stderr]).toEqual([2, expect.stringMatching(message)]);
  expect(`${JSON.parse(stdout).error}\n`).toBe(stderr);
  expect(stderr.trim()).not.toContain("\n");
});
