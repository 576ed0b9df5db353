import { read } from "@e965/xlsx";
import { describe, expect, test } from "vitest";
import type { Cell } from "../cell.ts";
import { fileOf, inputErrorOf, rawCells } from "../readers/testing/raw-cells.ts";
import { writeRows, writerForFile } from "./write-rows.ts";

const csvOf = async (names: string[], rows: Cell[][]) => (await writeRows("csv", names, [rows])).text();

async function readBack(format: string, names: string[], batches: Cell[][][]) {
  const raw = await rawCells(fileOf(await writeRows(format, names, batches)));
  return raw.names ? [raw.names, ...raw.rows] : raw.rows;
}

describe("csv", () => {
  test("text is kept as it is", async () => {
    const rows = [
      [" 1.50", 'a "b",\nc'],
      ["007", null],
      [new Date("2020-01-02"), new Date("2020-01-02T03:04Z")],
      [Number.NaN, true],
    ];
    expect(await csvOf(["é", "b;c"], rows)).toBe(
      'é,"b;c"\n 1.50,"a ""b"",\nc"\n007,\n2020-01-02,2020-01-02T03:04:00.000Z\n,true\n',
    );
  });

  test("a blank in a single column is still a row", async () => {
    expect(await csvOf(["a"], [[null], [1]])).toBe('a\n""\n1\n');
  });

  test.each(["=1+1", "+A1", "-1+2", "@SUM(A1)", "\tx", "\rx", "-inf", "--1", "-2e3+A1"])(
    "%j is guarded",
    async (text) => {
      expect((await csvOf([text], [[text]])).replaceAll('"', "")).toBe(`'${text}\n'${text}\n`);
    },
  );

  test.each([-3.5, -1e-9, "-3.5", "-1,5", "+2e3", "-.5", "-1,234.50", "-12%", "-$5", "-5 €", "-", "+"])(
    "%j is not",
    async (cell) => {
      expect((await csvOf(["a"], [[cell]])).replaceAll('"', "")).toBe(`a\n${cell}\n`);
    },
  );
});

describe.each(["xlsx", "parquet", "json"])("%s", (format) => {
  test("only columns of plain numbers become numbers", async () => {
    const names = ["__proto__", "2020", "zip", "large", "mixed", "flag", "blank", "text"];
    const batches = [
      [["1", " -3.5", "007", "9007199254740993", "1", true, "", '=é <b>&"\n']],
      [
        ["", "2e+3", "123", "1", "NA", null, null, null],
        ["900719925474099", 0.1, "5", "2", "-2", false, " ", " x "],
      ],
    ];
    expect(await readBack(format, names, batches)).toEqual([
      names,
      [1, -3.5, "007", "9007199254740993", "1", true, null, '=é <b>&"\n'],
      [null, 2000, "123", "1", "NA", null, null, null],
      [900719925474099, 0.1, "5", "2", "-2", false, null, " x "],
    ]);
  });

  test("dates", async () => {
    const dates = [new Date("2020-01-02"), new Date("1969-12-31T23:59:58.123Z")];
    const [, ...rows] = await readBack(format, ["day"], [dates.map((date) => [date])]);
    expect(rows.map(([cell]) => new Date(cell as string | Date))).toEqual(dates);
  });

  test("many rows", async () => {
    const rows = Array.from({ length: 20_001 }, (_, n) => [n, `row ${n}`, n / 7, n, n]);
    expect((await readBack(format, ["a", "b", "c", "d", "e"], [rows])).slice(1).join()).toBe(rows.join());
  });
});

test("no text becomes a formula in a workbook", async () => {
  const blob = await writeRows(
    "xlsx",
    ["=A2", "n"],
    [
      [
        ["=1+1", "-3.5"],
        ["@x\u0001_x0041_", -2],
      ],
    ],
  );
  const [sheet] = Object.values(read(await blob.arrayBuffer()).Sheets);
  const cells = ["A1", "A2", "B2", "B3"].map((address) => [
    sheet[address].t,
    sheet[address].v,
    sheet[address].f,
  ]);
  expect(cells).toEqual([
    ["s", "=A2", undefined],
    ["s", "=1+1", undefined],
    ["n", -3.5, undefined],
    ["n", -2, undefined],
  ]);
  expect(sheet.A3.v).toBe("@x\u0001_x0041_");
});

test("a workbook refuses what Excel cannot hold", async () => {
  const refused = async (names: string[], rows: Cell[][]) =>
    (await inputErrorOf(writeRows("xlsx", names, [rows]))).message;
  expect(await refused(["a"], Array(1_048_576).fill([1]))).toMatch(/1,048,575 rows/);
  expect(await refused(Array(16_385).fill("a"), [])).toMatch(/16,384 columns/);
  expect(await refused(["a"], [["x".repeat(32_768)]])).toMatch(/"a" has a text of 32,768 characters/);
});

test.each(["json", "parquet"])("%s refuses a repeated name, which would lose a column", async (format) => {
  expect((await inputErrorOf(writeRows(format, ["a", "a"], [[[1, 2]]]))).message).toMatch(
    /Two columns are called "a"/,
  );
});

test("a file's ending chooses the writer", () => {
  expect(writerForFile("out.v2/Result.XLSX").name).toBe("xlsx");
  expect(() => writerForFile("result.doc")).toThrow(".csv, .tsv, .xlsx, .parquet, .json");
});

test("a wide workbook keeps its columns in order", async () => {
  const positions = [...Array(800).keys()];
  const names = positions.map((position) => `c${position}`);
  expect(await readBack("xlsx", names, [[positions]])).toEqual([names, positions]);
});
