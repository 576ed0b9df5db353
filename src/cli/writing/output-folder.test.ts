import { appendFileSync, chmodSync, mkdirSync, readdirSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { shop } from "../../automl/testing/tables.ts";
import { openRunFolder } from "../commands/run/folder.ts";
import { workspace } from "../testing/tabfit.ts";
import { commandInputs } from "./inputs.ts";
import { OutputFolder } from "./output-folder.ts";

const { folder, tabfit, json, write, read } = workspace();
const at = (name) => join(folder, name);
const filesIn = (name) =>
  readdirSync(at(name))
    .filter((file) => file[0] !== ".")
    .sort();
write("shop.csv", shop(60));
const command = (flags) => `run shop.csv --models Ridge --no-tune --folds 2 --jobs 1 ${flags}`.split(" ");
const run = async (flags) => (await json(...command(flags))).warnings.join("\n");

test.concurrent("a second run replaces its own files, backs up edited ones and names what it leaves", async () => {
  const flags = "--target spend --out a --artefacts report,card,log --python";
  const first = await run(flags);
  chmodSync(at("a/report.html"), 0o600);
  expect(await run(flags)).toBe(first);
  expect(statSync(at("a/report.html")).mode & 0o777).toBe(0o600);

  write("a/notes.txt", "mine");
  write("a/tuning.md", "mine");
  appendFileSync(at("a/model-card.md"), "my edit");
  appendFileSync(at("a/python/tune.py"), "# my edit");
  chmodSync(at("a/log.jsonl"), 0o444);
  const warnings = await run("--target churn --out a --artefacts card,tuning,log");
  expect(warnings).toMatch(/edited were moved to "a.backup-1" before being replaced: "model-card.md"/);
  expect(warnings).toMatch(/were removed: "report.html"/);
  expect(warnings).toMatch(/from an earlier run.*: "log.jsonl", "python\/"/);
  expect(warnings).toMatch(/tuning.md was not written. Tabfit did not write/);
  expect(warnings).toMatch(/log.jsonl was not written.*read-only/);
  expect(filesIn("a")).not.toContain("report.html");
  expect(read("a/model-card.md")).toContain("churn");
  expect(["a/backup-1/model-card.md", "a/python/tune.py"].map(read)).toEqual(
    Array(2).fill(expect.stringMatching(/my edit$/)),
  );
  expect(["a/notes.txt", "a/tuning.md"].map(read)).toEqual(["mine", "mine"]);
});

test.concurrent("a folder with no record loses nothing", async () => {
  await run("--target spend --out b --artefacts report,card --save 1");
  rmSync(at("b/.tabfit-run.json"));
  const [report, model] = ["b/report.html", "b/model.tabfit"].map(read);
  const warnings = await run("--target spend --drop tier --out b --artefacts report");
  expect(warnings).toMatch(/no record.*"model.tabfit", "result.json", "report.html"/);
  expect(warnings).toMatch(/from an earlier run.*: "model-card.md", "models\/\d-\w+.tabfit"/);
  expect(["b/backup-1/report.html", "b/backup-1/model.tabfit"].map(read)).toEqual([report, model]);
});

test.concurrent("a file of the user's that the command cannot do without stops it", async () => {
  mkdirSync(at("c"));
  write("c/result.json", '{"mine": 1}');
  write("c/config.yaml", "mine: 1");
  for (const args of [command("--target spend --out c"), "simulate retail --entities 10 --out c".split(" ")])
    expect(await tabfit(...args)).toMatchObject({
      code: 2,
      stderr: expect.stringContaining("did not write"),
    });
  expect(readdirSync(at("c")).sort()).toEqual(["config.yaml", "result.json"]);
});

test("a write that fails part of the way changes nothing", async () => {
  const open = () => OutputFolder.open(at("d"), { command: "test", inputs: [], unrecorded: async () => [] });
  await (await open()).write({ name: "one", content: "old" }, { name: "two", content: "old" });
  function* failing() {
    yield "new";
    throw new Error("Stopped.");
  }
  const writing = (await open()).write({ name: "one", content: "new" }, { name: "two", content: failing() });
  await expect(writing).rejects.toThrow("Stopped.");
  expect(readdirSync(at("d")).sort()).toEqual([".tabfit-test.json", "one", "two"]);
  expect(["d/one", "d/two"].map(read)).toEqual(["old", "old"]);
});

test("the folder's own model may be the benchmark, and is backed up before it is replaced", async () => {
  await (await openRunFolder(at("e"), [])).write({ name: "model.tabfit", content: "champion" });
  const next = await openRunFolder(at("e"), await commandInputs({ benchmark: at("e/model.tabfit") }));
  await next.write({ name: "model.tabfit", content: "challenger" });
  expect(["e/backup-1/model.tabfit", "e/model.tabfit"].map(read)).toEqual(["champion", "challenger"]);
  expect(next.warnings).toEqual([expect.stringContaining("this command read")]);
});
