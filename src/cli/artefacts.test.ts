import { mkdirSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { runOn, shop, shopConfig, timeless } from "../automl/testing/tables.ts";
import { expectPinnedFields } from "../testing/pinned.ts";
import { parseArtefactFlags, writeArtefacts } from "./commands/run/artefacts.ts";
import { openRunFolder } from "./commands/run/folder.ts";
import { workspace } from "./testing/tabfit.ts";

const { folder, tabfit, json, write, read } = workspace();
write("shop.csv", shop(100));
const RUN = "run shop.csv --target churn --drop spend,tier --models Ridge --no-tune --folds 2 --jobs 1".split(
  " ",
);
const filesIn = (name) =>
  readdirSync(join(folder, name))
    .filter((file) => file[0] !== ".")
    .sort();

test("--out writes the artefacts, a failing one is a warning, and the configuration repeats the run", async () => {
  write("notes.json", '{"owner": "The shop"}');
  mkdirSync(join(folder, "out/tuning.md"), { recursive: true });
  const first = await json(
    ...RUN,
    "--seed",
    "5",
    "--kind",
    "age=categorical",
    "--out",
    "out",
    "--card",
    "notes.json",
  );
  expect(first.warnings.at(-1)).toMatch(/^tuning.md was not written.*it is a folder/);
  expect(first.artefacts).toHaveLength(11);
  expect(filesIn("out")).toEqual([...first.artefacts, "model.tabfit", "result.json", "tuning.md"].sort());
  expect(JSON.parse(read("out/result.json"))).toEqual(first);
  expect(read("out/model-card.md")).toContain("**Owner:** The shop");
  expect(read("out/report.html")).toContain("add --importance");
  const resources = JSON.parse(read("out/resources.json"));
  expect(resources).toMatchObject({ format: "tabfit-resources", version: 1 });
  await expectPinnedFields("resources", resources, ["stages", "memory"]);
  for (const { peakBytes } of resources.stages) expect(peakBytes).toBeGreaterThan(1e7);
  const log = read("out/log.jsonl").trim().split("\n");
  await expectPinnedFields("log", JSON.parse(log[0]));

  const model = read("out/model.tabfit");
  const again = await json(
    ..."run shop.csv --config out/configuration.json --jobs 1 --out ./out --artefacts configuration,report --importance --onnx --python".split(
      " ",
    ),
  );
  expect(timeless(again.leaderboard)).toEqual(timeless(first.leaderboard));
  expect(read("out/model.tabfit")).toBe(model);
  expect(again.artefacts).toEqual(["report.html", "model.onnx", "python/"]);
  expect(filesIn("out/python")).toContain("experiment.json");
  expect(again.warnings.at(-1)).toMatch(
    /^configuration.json was not written. This would write over the configuration/,
  );
  expect(read("out/report.html")).toContain("What it relies on");
});

test("a spent budget leaves out the costly artefacts, and says so", async () => {
  const run = await runOn(shop(60), shopConfig("churn", { models: ["GaussianNB"], tune: false, folds: 2 }));
  const spent = { ...run, fileName: "shop.csv", result: { ...run.result, budget: 1e-6 } };
  const late = await openRunFolder(join(folder, "late"), []);
  const writeWith = async (flags) =>
    writeArtefacts(await parseArtefactFlags(flags), spent, {
      folder: late,
      cancelled: new AbortController().signal,
    });
  const { written, warnings } = await writeWith({ importance: true });
  expect(warnings).toEqual([
    expect.stringMatching(/^Permutation importance was left out.*budget/),
    expect.stringMatching(/^preprocessed-train.csv was not written.*budget/),
    expect.stringMatching(/^preprocessed-test.csv was not written.*budget/),
  ]);
  expect(filesIn("late")).toEqual(written.toSorted());
  expect(read("late/report.html")).toContain("The time budget ran out.");
  expect(await writeWith({ artefacts: "train" })).toEqual({
    written: ["preprocessed-train.csv"],
    warnings: [],
  });
});

test.each([
  ["--out o --artefacts reprot", /no artefact called "reprot". Choose from: report,/],
  ["--card notes.json", /--card needs a folder/],
])("%s is refused before the run", async (flags, message) => {
  expect(await tabfit(...RUN, ...flags.split(" "))).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(message),
  });
});
