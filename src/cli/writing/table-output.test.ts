import { chmodSync, linkSync, lstatSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { utils, write as writeBook } from "@e965/xlsx";
import { beforeAll, expect, test } from "vitest";
import { writerForFile } from "../../data/writers/write-rows.ts";
import { workspace } from "../testing/tabfit.ts";
import { rewriteLoss } from "./rewrite-loss.ts";

const { folder, tabfit, json, write, read } = workspace();
const at = (name) => join(folder, name);
const lines = Array.from(
  { length: 40 },
  (_, row) => `${row % 9},${row % 2 ? "+1 day" : "-2 days"},${row % 9 > 4 ? "+ve" : "-ve"}`,
);
const DATA = `a,change,result\n${lines.join("\n")}\n3,+1 day,\n`;
const RUN = "run data.csv --target result --models GaussianNB --no-tune --folds 2 --jobs 1";
const PREDICT = "predict m/model.tabfit";
const words = (line) => line.split(" ");

beforeAll(async () => {
  write("data.csv", DATA);
  write("other.csv", DATA);
  write("c.json", "{}");
  symlinkSync("data.csv", at("soft.csv"));
  symlinkSync(".", at("here"));
  linkSync(at("data.csv"), at("hard.csv"));
  await json(...words(`${RUN} --out m --artefacts none`));
  symlinkSync("m/model.tabfit", at("model.onnx"));
});

test.concurrent.each([
  [`${PREDICT} data.csv --unlabelled --output data.csv`, /its 40 labelled rows would be lost/],
  [`${PREDICT} soft.csv --unlabelled --output here/m/../hard.csv`, /"soft.csv"/],
  [`${PREDICT} other.csv --history data.csv --output soft.csv`, /the history "data.csv"/],
  ["transform data.csv --target result --output ./data.csv", /its target column would be lost/],
  ["transform data.csv --target result --config c.json --output c.json", /the configuration/],
  ["export m/model.tabfit --output model.onnx", /the model/],
  [`${RUN} --test-file other.csv --out-of-fold here/other.csv`, /the test file/],
  [`${RUN} --out new --out-of-fold here/new/result.json`, /same file as the run's own result.json/],
])("%s is refused", async (line, message) => {
  expect(await tabfit(...words(line))).toMatchObject({ code: 2, stderr: expect.stringMatching(message) });
  expect(["data.csv", "hard.csv", "other.csv", "c.json"].map(read)).toEqual([DATA, DATA, DATA, "{}"]);
});

test("a table may be its own output, which keeps its link, its mode and its predictions", async () => {
  write("own.csv", DATA);
  chmodSync(at("own.csv"), 0o600);
  symlinkSync("own.csv", at("link.csv"));
  const first = await json(...words(`${PREDICT} own.csv --output link.csv`));
  expect(first.warnings).toEqual([expect.stringContaining("An apostrophe was put before 122 cells")]);
  expect([lstatSync(at("link.csv")).isSymbolicLink(), statSync(at("own.csv")).mode & 0o777]).toEqual([
    true,
    0o600,
  ]);

  await json(...words(`${PREDICT} own.csv --output again.json`));
  const records = JSON.parse(read("again.json"));
  expect(records).toHaveLength(41);
  expect(records[0]).toMatchObject({ a: 0, change: "-2 days", result: "-ve", prediction: "-ve" });
  for (const record of records) expect(record["probability_+ve_2"]).toBe(record["probability_+ve"]);
});

test("a read-only file is not replaced, even for root", async () => {
  write("locked.csv", "kept");
  chmodSync(at("locked.csv"), 0o444);
  const refusal = await tabfit(...words(`${PREDICT} data.csv --output locked.csv`));
  expect(refusal).toMatchObject({ code: 2, stderr: expect.stringContaining("read-only") });
  expect(read("locked.csv")).toBe("kept");
});

function workbook(...sheets) {
  const book = utils.book_new();
  for (const rows of sheets) utils.book_append_sheet(book, utils.aoa_to_sheet(rows));
  return writeBook(book, { type: "buffer", bookType: "xlsx" });
}
const GRID = [
  ["a", "b"],
  [1, 2],
  [3, 4],
];

test.each([
  ["t.csv", "a;b\n1;2\n\n3;4\n", undefined],
  ["t.csv", "1,2\n3,4\n5,6\n", undefined],
  ["t.json", '[{"a":1,"b":2},{"a":3}]', undefined],
  ["t.xlsx", workbook(GRID), undefined],
  ["t.csv", "Sales report\n\na,b,c\n1,2,3\n3,4,5\n\nSource: the shop\n", "2 rows outside the table"],
  ["t.json", '[{"a":1,"tags":["x"]},{"a":2,"tags":[]}]', 'the column "tags"'],
  ["t.json", '{"note":"kept","rows":[{"a":1},{"a":2}]}', "its layout"],
  ["t.csv", workbook(GRID), "its format"],
  ["t.xlsx", workbook(GRID, [["notes"]]), 'its other sheet ("Sheet2")'],
  ["t.xlsx", workbook([...GRID, [5, { t: "n", v: 6, f: "A4+1" }]]), "its formulas"],
])("what rewriting %s would lose, case %#", async (name, content, loss) => {
  const found = await rewriteLoss({ name, blob: new Blob([content]) }, writerForFile(name), {});
  expect(found).toEqual(loss && expect.stringContaining(loss));
});
