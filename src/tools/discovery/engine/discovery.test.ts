import { readFileSync } from "node:fs";
import { strFromU8, unzipSync } from "fflate";
import { afterAll, beforeEach, expect, test, vi } from "vitest";
import { readTable } from "../../../data/read-table.ts";
import { cellValue } from "../../../data/values.ts";
import { providers } from "../../../llm/providers/index.ts";
import { openModel } from "../../../llm/providers/open.ts";
import { mockError, startMockServer } from "../../../llm/testing/mock-server.ts";
import { collectFiles } from "./file-items.ts";
import { estimateFilling, type FilledItem, fillValues, schemaError } from "./fill.ts";
import { withClasses } from "./folders.ts";
import { frameTimes, type ItemContent } from "./items.ts";
import { csvPerClass, type FillJob, mergedCsv, toDataFile } from "./output.ts";
import { proposeFeatures } from "./propose.ts";
import { readSchema, type SchemaFeature, writeSchema } from "./schema.ts";
import { collectRows, textContent } from "./table-items.ts";

vi.mock("../../../llm/abortable.ts", async (original) => ({
  ...(await original<object>()),
  sleep: async () => {},
}));

const server = await startMockServer();
afterAll(server.close);
beforeEach(() => void server.requests.splice(0));

const SAVED = readFileSync(new URL("testing/schema-v1.json", import.meta.url), "utf8");
const FEATURES = readSchema(SAVED);
const GOOD = '{"is_warm": true, "tone": "calm", "size": 2}';
const framing = { seed: 0, frames: 2, side: 64 };
const sampling = { maxItems: 100, seed: 0 };
const picture = { mediaType: "image/jpeg", base64: "/9j/4AAQ" };
const image: ItemContent = { kind: "image", blob: new Blob() };
const texts = (...each: string[]) => each.map((text) => textContent(text));
const chosen = (files: Record<string, string>) =>
  withClasses(Object.entries(files).map(([path, text]) => ({ path, blob: new Blob([text]) })));

const context = (provider = providers.get("custom")) => ({
  model: openModel(provider, { model: "any", url: server.url, key: "k" }),
  renderMedia: async () => [picture],
  framing,
  signal: new AbortController().signal,
  concurrency: 1,
});

async function fill(contents: ItemContent[], features = FEATURES, using = context()): Promise<FilledItem[]> {
  const filled: FilledItem[] = [];
  await fillValues(contents, features, using, (at, each) => {
    filled[at] = each;
  });
  return filled;
}

test("a schema is read in each of its forms, and a bad one is refused with its cause", () => {
  const saved = JSON.parse(SAVED);
  expect(FEATURES).toEqual(saved.proposed_features);
  expect(JSON.parse(writeSchema(FEATURES))).toEqual(saved);
  for (const form of [[saved], saved.proposed_features])
    expect(readSchema(JSON.stringify(form))).toEqual(FEATURES);
  expect(readSchema('[{"feature": "n", "type": "Integer"}]')).toEqual([
    { feature: "n", type: "numeric", description: "" },
  ]);
  expect(() => readSchema("{")).toThrow("not JSON");
  expect(() => readSchema("{}")).toThrow("no features");
  expect(() => readSchema('[{"feature": "a"}, {"name": "b"}]')).toThrow('Feature 2 needs "feature"');
  expect(() => readSchema(JSON.stringify({ ...saved, version: 2 }))).toThrow("newer");
  for (const feature of ["class", "SIZE", " "])
    expect(schemaError([...FEATURES, { ...FEATURES[0], feature }])).toMatch("names");
  expect(schemaError([{ ...FEATURES[0], description: "word ".repeat(4000) }])).toMatch("no room");
});

test("each folder is a class, unless one holds the others", () => {
  const classesOf = (...paths: string[]) =>
    withClasses(paths.map((path) => ({ path, blob: new Blob() }))).map(({ label }) => label);
  expect(classesOf("all/a/1.txt", "all/b/deep/2.txt", "all/README.md")).toEqual(["a", "b", undefined]);
  expect(classesOf("a/x/1.txt", "b/y/2.txt")).toEqual(["a", "b"]);
  expect(classesOf("a/1.txt", "a/2.txt", "a/old/3.txt")).toEqual(["a", "a", "a"]);
});

test("no class, path or label column reaches a request", async () => {
  const files = chosen({
    "CANARY/CANARY_a/CANARY.txt": "alpha",
    "CANARY/CANARY_a/CANARY.csv": "note,CANARY_y\nbeta,CANARY_0\ngamma,CANARY_0\n",
    "CANARY/CANARY_b/CANARY.csv": "note,CANARY_y\ndelta,CANARY_1\nzeta,CANARY_1\n",
    "CANARY/CANARY_b/CANARY.png": "",
    "CANARY/CANARY_b/empty.txt": " ",
    "CANARY/CANARY_b/broken.csv": "",
    "CANARY/CANARY_b/tool.exe": "",
  });
  const byRow = await collectFiles(files, { isLabelled: true, isRowAnItem: true }, sampling);
  const byTable = await collectFiles(files, { isLabelled: true, isRowAnItem: false }, sampling);
  const { table } = await readTable({
    name: "t.csv",
    blob: new Blob(["a,b,CANARY\neta,1,CANARY_a\ntheta,2,CANARY_b\niota,3,\n"]),
  });
  const rows = collectRows(
    table,
    "CANARY.csv",
    { shown: ["a", "b", "CANARY"], labelColumn: "CANARY", isLabelled: true },
    sampling,
  );
  expect([byRow, byTable, rows].map(({ items }) => items.length)).toEqual([6, 4, 2]);
  expect(byRow.notices.join()).toMatch(/tool\.exe.*giving the class away.*empty.*broken/);
  const contents = [byRow, byTable, rows].flatMap(({ items }) => items.map(({ content }) => content));
  server.reply(SAVED, GOOD);
  await proposeFeatures(
    contents,
    { isJoint: true, examples: 20, features: 5, focus: "" },
    context(),
    () => {},
  );
  await fill(contents);
  const sent = JSON.stringify(server.requests.map(({ body }) => body));
  expect(server.requests).toHaveLength(13);
  for (const word of ["alpha", "gamma", "zeta", "a: theta"]) expect(sent).toContain(word);
  expect(sent).not.toMatch(/canary/i);
});

test("samples and frames follow the seed, within their caps", async () => {
  const files = chosen(
    Object.fromEntries(Array.from({ length: 30 }, (_, at) => [`c${at % 2}/${at}.txt`, "x"])),
  );
  const drawn = async (list: typeof files, seed: number) =>
    (await collectFiles(list, { isLabelled: true, isRowAnItem: true }, { maxItems: 5, seed })).items.map(
      ({ file }) => file,
    );
  const first = await drawn(files, 1);
  expect(first).toHaveLength(5);
  expect(await drawn(files.toReversed(), 1)).toEqual(first);
  expect(await drawn(files, 2)).not.toEqual(first);
  const times = (seed: number) => frameTimes(4, { ...framing, frames: 4, seed });
  expect(times(1).map(Math.floor)).toEqual([0, 1, 2, 3]);
  expect(times(1)).not.toEqual(times(2));
  const long = textContent("word ".repeat(9000));
  expect(long.isCut).toBe(true);
  const { promptTokens, replyTokens } = estimateFilling([long], FEATURES, framing);
  expect(promptTokens).toBeGreaterThan(1000);
  expect(promptTokens + replyTokens).toBeLessThan(4096);
});

test("proposals for single items are merged, the commonest first", async () => {
  const proposal = (...entries: [string, string[]][]) =>
    JSON.stringify({
      proposed_features: entries.map(([feature, possible_values]) => ({
        feature,
        type: "category",
        description: "",
        possible_values,
      })),
    });
  server.reply(
    proposal(["rare", []], ["Class", []], ["main_hue", ["red"]]),
    proposal(["Main hue", ["Red", "blue"]], ["other", []]),
  );
  const { features } = await proposeFeatures(
    texts("a", "b"),
    { isJoint: false, examples: 2, features: 2, focus: "" },
    context(),
    () => {},
  );
  expect(features.map(({ feature, possible_values }) => [feature, possible_values])).toEqual([
    ["main_hue", ["red", "blue"]],
    ["rare", undefined],
  ]);
});

test("spelling is forgiven, a failure is missing, and three in a row stop the work", async () => {
  server.reply(({ prompt }) =>
    prompt.includes('"good"')
      ? '{"is_warm": "Yes", "tone": "CALM", "size": "3"}'
      : '{"is_warm": true, "tone": "odd", "size": 1}',
  );
  const [good, bad] = await fill(texts("good", "bad"));
  expect(good.values).toEqual([true, "calm", 3]);
  expect(bad).toMatchObject({
    values: [null, null, null],
    raw: expect.stringContaining("odd"),
    failure: expect.stringContaining("tone"),
  });
  server.requests.splice(0);
  server.reply(mockError(401, "No"));
  await expect(fill(texts(..."abcdef"))).rejects.toThrow("3 items in a row failed");
  expect(server.requests).toHaveLength(3);
});

test.each(providers.all())("$name sends pictures, and says when its model cannot see", async (provider) => {
  server.reply(GOOD, mockError(400, "This model does not support image input"));
  const [seen] = await fill([image], FEATURES, context(provider));
  const [unseen] = await fill([image], FEATURES, context(provider));
  const [unsent] = await fill([image], FEATURES, context({ ...provider, takesPictures: false }));
  expect(seen.values).toEqual([true, "calm", 2]);
  for (const { failure } of [unseen, unsent]) expect(failure).toMatch("cannot see pictures");
  expect(server.requests.map(({ pictures }) => pictures)).toEqual(
    Array(2).fill([`data:image/jpeg;base64,${picture.base64}`]),
  );
});

test("users' text stays text in the files and in the table", async () => {
  const features: SchemaFeature[] = [
    { feature: "__proto__", type: "text", description: "" },
    { feature: "=größe", type: "numeric", description: "" },
  ];
  const raw = '{"proto": "=cmd", "gr_e": null}';
  server.reply(raw);
  const labels = ["-ve", "NA", "../a", "..\\a", "waiting"];
  const items = labels.map((label) => ({ file: "f", label, content: textContent("x") }));
  const filled = [...(await fill(texts(..."wxyz"), features)), undefined];
  const job: FillJob = {
    id: "1",
    collection: { name: "n", items, found: 5, notices: [] },
    features,
    framing,
    filled,
  };
  const head = "File,Class,__proto__,'=größe,raw_llm_output\n";
  const line = `f,'-ve,'=cmd,,"${raw.replaceAll('"', '""')}"\n`;
  expect(await (await mergedCsv(job)).text()).toContain(head + line);
  const zip = unzipSync(new Uint8Array(await (await csvPerClass(job)).arrayBuffer()));
  expect(Object.keys(zip)).toEqual([
    "-ve_features.csv",
    "NA_features.csv",
    "_a_features.csv",
    "_a_features_2.csv",
  ]);
  expect(strFromU8(zip["-ve_features.csv"])).toBe(head + line);
  const { file, options } = await toDataFile(job, "n");
  const { table } = await readTable(file, options);
  expect(table.columns.map((column) => cellValue(column, 0))).toEqual(["f", "-ve", "=cmd", null, raw]);
  expect([table.rows, cellValue(table.columns[1], 1)]).toEqual([4, "NA"]);
});

test("a label column of amounts stays one of numbers", async () => {
  const read = async (text: string) => (await readTable({ name: "t.csv", blob: new Blob([text]) })).table;
  const choice = { shown: ["note"], labelColumn: "y", isLabelled: true };
  const collection = collectRows(await read("note;y\na;1,5\nb;-2,25\n"), "t.csv", choice, sampling);
  server.reply(GOOD);
  const filled = await fill(texts("a", "b"));
  const { file, options } = await toDataFile(
    { id: "1", collection, features: FEATURES, framing, filled },
    "t",
  );
  const [, label] = (await readTable(file, options)).table.columns;
  expect([cellValue(label, 0), cellValue(label, 1)]).toEqual([1.5, -2.25]);
});
