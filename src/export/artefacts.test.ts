import { readFileSync } from "node:fs";
import { read, utils } from "@e965/xlsx";
import { strFromU8, type Unzipped, unzipSync } from "fflate";
import Papa from "papaparse";
import { beforeAll, describe, expect, test } from "vitest";
import { emptyLlmReport } from "../automl/llm-report.ts";
import { csv, fileOf, open, runOn, shop, shopConfig, timeless } from "../automl/testing/tables.ts";
import { mean, standardDeviation, sum } from "../math/statistics.ts";
import { loadModel } from "../model/file/index.ts";
import { blobOf, zipArtefacts } from "./archive.ts";
import type { ArtefactSource } from "./artefact.ts";
import { artefacts } from "./artefacts/index.ts";
import { readCardNotes } from "./card/notes.ts";

const subjectOf = (run, more = {}) => ({
  ...run,
  fileName: "<i>.csv",
  writtenAt: new Date(0),
  notes: {},
  ...more,
});
const textOf = async (name, source) => (await blobOf(artefacts.get(name), source)).text();
const rowsOf = (text) => Papa.parse(text, { skipEmptyLines: true }).data;
const unzip = async (zip) => unzipSync(new Uint8Array(await zip.arrayBuffer()));
const QUICK = { tune: false, ensemble: false, folds: 2, effort: "quick" };

const CARD_V1 = JSON.parse(
  readFileSync(new URL("./testing/fixtures/model-card-v1.json", import.meta.url), "utf8"),
);

/** Only the report's own elements, with nothing that could run or load. */
function expectInert(html) {
  const tags = new Set(Array.from(html.matchAll(/<([a-z]\w*)/gi), ([, tag]) => tag));
  const own =
    "html head meta title style body header main nav a section h1 h2 h3 p b span ul li dl dt dd div table thead tbody tr th td figure figcaption svg g path rect circle text";
  expect([...tags].filter((tag) => !own.split(" ").includes(tag))).toEqual([]);
  expect(html).not.toMatch(/<[^>]* (on\w+|src)="|href="[^#]|url\(|@import|NaN|Infinity|undefined|\[object/);
  expect(html).toContain(`http-equiv="Content-Security-Policy" content="default-src 'none';`);
}

describe("a run with hostile names, a skipped model and a language model", () => {
  const NAMES = [
    "<script>alert(1)</script>",
    "__proto__",
    "=cmd|' /C calc'!A0",
    'a"b onload="x',
    "gender",
    "![t](//x.test/t)",
  ];
  const LABELS = ["</svg><img src=x>", "=1+1|*y*"];
  const data = csv(NAMES, 120, (random) => {
    const [signal, group] = [random.normal(), random.below(2)];
    const label = LABELS[Number(signal + random.normal() > 0.3)];
    return [
      signal.toFixed(3),
      random.below(9),
      ["@a", "<u>", "c`|"][random.below(3)],
      random.uniform().toFixed(3),
      "fm"[group],
      label,
    ];
  });
  const proposed = { n_neighbors: { type: "int", low: 7, high: 23, log: false } };
  class ScriptedAdviser {
    proposeSpaces = async () => new Map([["KNeighbors", proposed]]);
    explain = async () => {};
    report = () => ({
      ...emptyLlmReport(),
      ...{ provider: "mock", model: "<s>tiny", calls: 1 },
      ...{ promptTokens: 100, completionTokens: 20, totalTokens: 120 },
      proposals: [
        { id: "KNeighbors", model: "KNeighbors", used: "proposed", builtIn: {}, proposed, adjustments: [] },
      ],
    });
  }
  const notes = { name: "<em>Mine</em>", risks: "# None\n| so far" };
  let source: ArtefactSource;
  let files: Unzipped;
  const text = (name) => strFromU8(files[name]);

  beforeAll(async () => {
    const config = {
      ...QUICK,
      target: NAMES[5],
      models: ["KNeighbors", "Poisson"],
      tune: true,
      trials: 4,
      seed: 7,
    };
    const extras = { languageModel: {}, loadAdviser: async () => ScriptedAdviser };
    source = subjectOf(await (await open(data)).run(config, extras), { notes });
    const { zip, warnings } = await zipArtefacts(artefacts.all(), source);
    expect(warnings).toEqual([
      expect.stringMatching(/^preprocessed-train.csv: An apostrophe/),
      expect.stringMatching(/^preprocessed-test.csv: An apostrophe/),
    ]);
    files = await unzip(zip);
  });

  test("the zip has every artefact, and a model that opens", () => {
    expect(Object.keys(files)).toEqual([...artefacts.all().map(({ fileName }) => fileName), "warnings.txt"]);
    expect(loadModel(files["model.tabfit"]).info.classes).toEqual(source.result.classes);
  });

  test("the configuration gives the same result, without the language model", async () => {
    const again = await runOn(data, JSON.parse(text("configuration.json")));
    const outcome = ({ leaderboard, tuning, best, holdout }) =>
      timeless({ leaderboard, tuning, best, holdout });
    expect(source.result.tuning[0].space.n_neighbors).toMatchObject({ low: 7, high: 23 });
    expect(outcome(again.result)).toEqual(outcome(source.result));
  });

  test("the log and the tuning report record the language model's use", () => {
    const entries = text("log.jsonl")
      .trimEnd()
      .split("\n")
      .map((line) => JSON.parse(line));
    expect(entries[0]).toMatchObject({ format: "tabfit-log", version: 1, file: "<i>.csv" });
    expect(entries.find(({ type }) => type === "trial")).toMatchObject({ stage: "tune", level: "info" });
    expect(entries.find(({ type }) => type === "llm")).toMatchObject({
      ...{ provider: "mock", model: "<s>tiny", calls: 1, fallbackUsed: false },
      ...{ promptTokens: 100, completionTokens: 20, totalTokens: 120 },
    });
    expect(text("tuning.md")).toMatch(
      /mock[\s\S]*Calls:\*\* 1\n.*100\n.*20\n.*120\n.*Fallback used:\*\* No[\s\S]*7 to 23/,
    );
  });

  test("the HTML report has its charts, and the names only as text", () => {
    const html = text("report.html");
    expectInert(html);
    expect(html).toContain("&#60;script&#62;alert(1)");
    expect(html).toContain("<h1>&#60;em&#62;Mine");
    for (const title of ["ROC curve", "Confusion matrix", "What it relies on", "Correlations"])
      expect(html).toContain(`<b>${title}</b>`);
  });

  test("Markdown, in files and in previews, has no live markup and no broken table", async () => {
    const previews = await Promise.all(artefacts.all().map((each) => each.preview?.(source)));
    const texts = [
      ...Object.keys(files)
        .filter((name) => name.endsWith(".md"))
        .map(text),
      ...previews.filter((each) => each?.format === "markdown").map((each) => each.text),
    ];
    expect(texts).toHaveLength(13);
    for (const markdown of texts) {
      const bare = markdown.replace(/\\./g, "");
      expect(bare).not.toMatch(/[<[`]|__proto|^# None/m);
      for (const [lines] of bare.matchAll(/(^\|.*\n)+/gm))
        expect(
          new Set(
            lines
              .trim()
              .split("\n")
              .map((line) => line.split("|").length),
          ).size,
        ).toBe(1);
    }
  });

  test("no cell of the CSVs is a formula", () => {
    const [train, held] = ["train", "test"].map((side) => rowsOf(text(`preprocessed-${side}.csv`)));
    expect([train.length, held.length]).toEqual([1 + 96, 1 + 24]);
    expect(held[0]).toEqual(train[0]);
    expect(artefacts.get("train").cells(source)).toBe(96 * (train[0].length - 1));
    expect(train[0]).toEqual(
      expect.arrayContaining([NAMES[0], "__proto__", `'${NAMES[2]} = @a`, NAMES[3], NAMES[5]]),
    );
    expect(new Set(train.slice(1).map((row) => row.at(-1)))).toEqual(new Set([LABELS[0], `'${LABELS[1]}`]));
  });

  test("the workbook ranks the models, marks the winner and gives reasons", () => {
    const { SheetNames, Sheets } = read(files["leaderboard.xlsx"], { cellStyles: true });
    const [all, ranked, failed] = SheetNames.map((name) => utils.sheet_to_json(Sheets[name]));
    expect(SheetNames).toEqual(["All Models", "Ranked", "Failed"]);
    expect(all.map(({ Model }) => Model)).toEqual(["Dummy", "KNeighbors", "Poisson"]);
    const { leaderboard, holdout } = source.result;
    expect(ranked).toMatchObject([
      {
        Rank: 1,
        Model: "KNeighbors",
        Best: "Winner",
        "ROC AUC": leaderboard[0].mean,
        Holdout: holdout.score,
      },
      { Rank: 2, Model: "Dummy" },
    ]);
    expect([Sheets.Ranked.B2, Sheets.Ranked.B3].map(({ s }) => s.patternType)).toEqual(["solid", "none"]);
    expect(failed).toEqual([
      { Model: "Poisson", Status: "skipped", Reason: "It does not do classification." },
    ]);
  });

  test("the card has what is known and what was written, and every field of version 1", () => {
    const card = JSON.parse(text("model-card.json"));
    expect(readCardNotes(card)).toEqual(notes);
    expect(card.details).toMatchObject({ owner: null, model: "KNeighbors", target: NAMES[5] });
    expect(card.ethicalConsiderations.known[0]).toContain('"gender"');
    expect(card.analyses.subgroups[0].column).toBe("gender");
    expect(sum(card.trainingData.classes.map(({ rows }) => rows))).toBe(120);
    for (const [part, fields] of Object.entries(CARD_V1))
      expect(Object.keys(card[part])).toEqual(expect.arrayContaining(Object.keys(fields)));
  });

  test("the stages' times add up, and unmeasured memory is said to be so", () => {
    const { stages, seconds, memory } = JSON.parse(text("resources.json"));
    expect(sum(stages.map((stage) => stage.seconds)) + source.events[0].seconds).toBeCloseTo(seconds, 6);
    expect(memory).toMatchObject({ peakBytes: null, method: expect.stringContaining("not measured") });
    expect(memory.heldBytes.table).toBeGreaterThan(120 * (3 * 8 + 3 * 4));
  });

  test("one that fails midway is left out of the zip and named", async () => {
    const broken = {
      fileName: "broken.txt",
      *write() {
        yield "half";
        throw new Error("It broke.");
      },
    };
    const { zip, warnings } = await zipArtefacts([broken, artefacts.get("model")], source);
    expect(warnings).toEqual(["broken.txt was not written. It broke."]);
    expect(Object.keys(await unzip(zip))).toEqual(["model.tabfit", "warnings.txt"]);
  });

  test("out of time, the report does without its analyses and says so", async () => {
    const html = await textOf("report", { ...source, signal: AbortSignal.abort(new Error("No time.")) });
    expect(html).toContain("The charts were left out. No time.");
    expect(html).not.toContain("ROC curve");
  });
});

test("the preprocessing learns nothing from the test rows", async () => {
  const table = (rows, shift) =>
    csv(["x", "town", "y"], rows, (random, row) => [
      shift + row + 0.5,
      `t${row % 40}`,
      shift + 10 * random.normal(),
    ]);
  const { run } = await open(table(200, 0));
  const config = { ...QUICK, target: "y", models: ["Ridge"], preprocess: { clip: false }, keep: ["x"] };
  const filesWith = async (shift) => {
    const source = subjectOf(await run(config, { testSource: fileOf(table(30, shift)) }));
    return Promise.all(["train", "test"].map(async (side) => rowsOf(await textOf(side, source))));
  };
  const [[train], [trainAgain, shifted]] = [await filesWith(0), await filesWith(1000)];
  expect(trainAgain).toEqual(train);
  expect(train[0]).toEqual(["x", "town (target mean)", "y"]);
  const x = train.slice(1).map(([cell]) => Number(cell));
  expect([mean(x), standardDeviation(x)]).toEqual([expect.closeTo(0, 5), expect.closeTo(1, 2)]);
  // By hand: the training values 0.5 to 199.5 have the mean 100 and the variance (200² − 1) / 12.
  expect(Number(shifted[1][0])).toBeCloseTo((1000.5 - 100) / Math.sqrt((200 ** 2 - 1) / 12), 4);
  // Cross-fitted, the rows of one town differ.
  expect(new Set([1, 41, 81, 121, 161].map((row) => train[row][1])).size).toBeGreaterThan(1);
});

test.each([
  [
    "a number, in time order",
    shopConfig("spend", { models: ["Ridge"], time: "joined" }),
    "Predicted against actual",
  ],
  [
    "three classes, in groups",
    shopConfig("tier", { models: ["GaussianNB"], group: "city" }),
    "A line for each class",
  ],
])("everything is written for %s", async (_, config, chart) => {
  const source = subjectOf(await runOn(shop(120), { ...QUICK, ...config }), { whyNoFits: "No fits." });
  const { zip, warnings } = await zipArtefacts(artefacts.all(), source);
  const html = strFromU8((await unzip(zip))["report.html"]);
  expect(warnings).toEqual([]);
  expectInert(html);
  expect(html).toContain(chart);
  expect(html).toContain("Permutation importance was left out. No fits.");
});

test("a leak is put beside the verdict", async () => {
  const data = csv(["copy", "noise", "y"], 120, (random, row) => [row % 2, random.normal(), "pq"[row % 2]]);
  const run = await runOn(data, { ...QUICK, target: "y", models: ["DecisionTree"] });
  const source = subjectOf(run, { whyNoFits: "No fits." });
  for (const name of ["report", "card", "card-json", "selection"])
    expect(await textOf(name, source)).toMatch(/Do not trust these scores.*copy[\s\S]*Data leakage/);
});

test("a cancelled run has all but the model and its card", async () => {
  const { run } = await open(shop(60));
  const source = subjectOf(await run(shopConfig("churn"), { signal: AbortSignal.abort() }));
  const { zip, warnings } = await zipArtefacts(artefacts.all(), source);
  expect(warnings.map((warning) => warning.split(" ")[0])).toEqual(
    artefacts
      .all()
      .filter(({ needsModel }) => needsModel)
      .map(({ fileName }) => fileName),
  );
  const html = strFromU8((await unzip(zip))["report.html"]);
  expectInert(html);
  expect(html).toContain("The run was cancelled");
});

test("notes are read from a card of version 1, and wrong ones are refused", () => {
  expect(readCardNotes(CARD_V1)).toEqual({ name: "Penguin sex", uses: "Field estimates." });
  expect(() => readCardNotes({ ...CARD_V1, version: 2 })).toThrow("newer Tabfit");
  expect(() => readCardNotes(JSON.parse('{"__proto__": "x"}'))).toThrow('no field "__proto__"');
  expect(() => readCardNotes({ owner: 3 })).toThrow("owner must be text");
});
