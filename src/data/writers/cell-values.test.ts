import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { fileOf } from "../readers/testing/raw-cells.ts";
import { scanRows } from "../scan-rows.ts";
import { labelKey } from "../table.ts";
import { labelHint } from "./numerals.ts";
import { writeRows } from "./write-rows.ts";

async function readBack(format, cells, hint?) {
  const rows = cells.map((cell, at) => [`row ${at}`, cell]);
  const blob = await writeRows(format, ["key", "value"], [rows], { hints: [undefined, hint] });
  const read = [];
  for await (const batch of (await scanRows(fileOf(blob), { headerRow: 1, footerRows: 0 })).batches)
    read.push(...batch.rows.map((row) => row[1]));
  return read;
}

const PRICES = Array.from({ length: 25 }, (_, at) => (at * 1.25).toFixed(2));

describe.each(["csv", "tsv", "xlsx", "parquet", "json"])("%s", (format) => {
  test.each([
    [["+ve", "-ve", "=1+1", "@home", "+1-555-0100", "'tis", "'+ve'"]],
    [["12E3", "4512"]],
    [["3.10", "3.1"]],
    [["3.10", "3.11"]],
    [["1", "1.0"]],
    [["+4915112345678", "+14155550100"]],
    [["4111111111111111", "1"]],
    [["007", "12"]],
    [["0.12345678901234567891", "1"]],
    [["1e-400", "1"]],
  ])("%j keep their text", async (cells) => {
    expect(await readBack(format, cells)).toEqual(cells);
  });

  test("no cell changes its value, and no two become one", async () => {
    const cell = fc.stringMatching(/^[=@+-]?\d{1,17}(\.\d{1,2}|E\d|ve)?$/);
    const property = fc.asyncProperty(fc.array(cell, { minLength: 1, maxLength: 3 }), async (cells) => {
      const read = await readBack(format, cells);
      expect(new Set(read).size).toBe(new Set(cells).size);
      for (const [at, text] of cells.entries()) {
        if (typeof read[at] === "string") expect(read[at]).toBe(text);
        else expect(read[at]).toBe(Number(text) + 0);
      }
    });
    await fc.assert(property, { seed: 7, numRuns: 60 });
  });
});

describe.each(["xlsx", "parquet", "json"])("%s", (format) => {
  test.each([
    [["5.0", "2.5", "1e-05", "0.10000000000000001"], undefined],
    [PRICES, undefined],
    [["12.50", "3.25"], "amounts"],
  ])("%j are numbers", async (cells, hint) => {
    expect(await readBack(format, cells, hint)).toEqual(cells.map(Number));
  });

  test.each([
    [["1.234", "980"], "decimal comma"],
    [["3.10", "3.1"], "amounts"],
    [["12345"], "text"],
    [["1.0"], labelHint(["1.0", "2.0"])],
    [["3.1"], labelHint(["3.1", "3.10"])],
  ])("%j stay text as %s", async (cells, hint) => {
    expect(await readBack(format, cells, hint)).toEqual(cells);
  });
});

test("what a format's numbers cannot hold is written as text", async () => {
  expect(await readBack("json", [-Infinity, 1])).toEqual(["-Infinity", 1]);
  expect(await readBack("xlsx", [4111111111111111, 1])).toEqual(["4111111111111111", 1]);
});

test("there is a notice exactly when the formula guard changed a cell", async () => {
  const noticesOf = async (format, rows) => {
    const notices = [];
    await writeRows(format, ["a"], [rows], { notices });
    return notices.map(({ message }) => message);
  };
  const risky = [["+ve"], ["-2"], ["=1"]];
  expect(await noticesOf("tsv", risky)).toEqual([expect.stringMatching(/2 cells.*the first is "\+ve"/)]);
  expect(await noticesOf("csv", [["-2"], ["a+b"]])).toEqual([]);
  expect(await noticesOf("xlsx", risky)).toEqual([]);
});

test("a label that an older model learned with its apostrophe still matches", () => {
  expect(labelKey("'+ve")).toBe(labelKey("+VE"));
});

test("an experiment that was stored with guarded names reads them as it did", async () => {
  const namesWith = async (options) =>
    (await scanRows(fileOf(new Blob(["'@id,n\na,1\nb,2\n"])), options)).names;
  expect(await namesWith({})).toEqual(["@id", "n"]);
  expect(await namesWith({ keepApostrophes: true })).toEqual(["'@id", "n"]);
});
