import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { readCells, readText, valuesByName } from "../testing/read-text.ts";
import { PlainNumberParser } from "./numbers.ts";

const many = (count: number, cell: (row: number) => string) =>
  Array.from({ length: count }, (_, row) => cell(row));

describe("spellings of numbers", () => {
  it.each([
    ["1,234.5", 1234.5],
    ["1,234,567", 1234567],
    ["12,34,567.5", 1234567.5],
    ["1.234,5", 1234.5],
    ["1\u00a0234,5", 1234.5],
    ["1’234.50", 1234.5],
    ["12,5", 12.5],
    ["0,125", 0.125],
    [".5", 0.5],
    ["5.", 5],
    ["+7", 7],
    ["1.5E-3", 0.0015],
    ["1,5e3", 1500],
    ["$1,200.50", 1200.5],
    ["-$3", -3],
    ["$-3", -3],
    ["12,50 €", 12.5],
    ["R$ 9,90", 9.9],
    ["(42.1)", -42.1],
    ["($1,000.00)", -1000],
    ["$(5)", -5],
    ["42.1-", -42.1],
    ["−4", -4],
    ["7.1%", 0.071],
    ["12,5 %", 0.125],
    ["１２．５", 12.5],
    [" 8 ", 8],
    ["9\0", 9],
  ])("reads %j as %d, without remark", async (text, value) => {
    const { values, notices } = await readCells([text], { separator: ";" });
    expect(values).toEqual([value]);
    expect(notices).toEqual([]);
  });

  it.each(["1,23,4", "1.2.3", "0x1F", "1-2", "--5", "(5", "3A", "12 34", "1e", "555 0100"])(
    "does not take %j for a number",
    async (text) => expect((await readCells([text])).values).toEqual([text]),
  );

  it("parses plain numbers to the same double as Number does", () => {
    const parser = new PlainNumberParser();
    const plain = fc.stringMatching(/^-?(0|[1-9]\d{0,14})(\.\d{1,20})?$/);
    const agrees = (text: string) => parser.parse(text, ".") === Number(text);
    fc.assert(fc.property(plain, agrees), { seed: 1, numRuns: 3000 });
  });

  it("drops a shared unit with a notice, and keeps mixed units as text", async () => {
    const shared = await readCells(["12 kg", "7.5kg"]);
    expect([shared.values, shared.notices[0].message]).toEqual([[12, 7.5], expect.stringContaining('"kg"')]);
    const mixed = await readCells(["12 kg", "500 g"]);
    expect([mixed.column.kind, mixed.notices[0].message]).toEqual([
      "categorical",
      expect.stringContaining("mixes"),
    ]);
  });
});

describe("the decimal mark", () => {
  it("flags 1,234 and lets the option settle it", async () => {
    const guessed = await readCells(["1,234", "56"]);
    expect(guessed.values).toEqual([1234, 56]);
    expect(guessed.notices).toMatchObject([{ column: "v", setting: "decimal" }]);
    const told = await readCells(["1,234", "56"], { decimal: "," });
    expect([told.values, told.notices]).toEqual([[1.234, 56], []]);
  });

  it("takes 1.234 between commas for a fraction, and flags it between tabs", async () => {
    expect((await readText("a,b\n1.234,x\n")).notices).toEqual([]);
    expect((await readText("a\tb\n1.234\tx\n")).notices).toMatchObject([{ setting: "decimal" }]);
  });

  it("follows the other columns", async () => {
    const loaded = await readText("a;b\n1.234;0,5\n987;2,25\n");
    expect(valuesByName(loaded)).toEqual({ a: [1234, 987], b: [0.5, 2.25] });
    expect([loaded.detected.decimal, loaded.notices]).toEqual([",", []]);
  });

  it("is settled by the last cell of a long column", async () => {
    const cells = [...many(9000, (row) => `${1 + (row % 900)}.${100 + (row % 899)}`), "1.000,5"];
    const { values, notices } = await readCells(cells, { separator: "\t" });
    expect([values[0], values[9000]]).toEqual([1100, 1000.5]);
    expect(notices).toMatchObject([{ message: expect.stringContaining('"1.000,5" (row 9001)') }]);
  });
});

describe("cells that do not fit", () => {
  it("makes a few missing, with their count and examples", async () => {
    const { values, notices } = await readCells([...many(60, (row) => `${row}.5`), "abc", "12..5"]);
    expect(values.slice(-3)).toEqual([59.5, null, null]);
    expect(notices[0].message).toMatch(/2 cells .*"abc", "12\.\.5"/);
  });

  it("keeps the last step of a scale", async () => {
    const { column } = await readCells(many(100, (row) => (row % 25 === 9 ? "3+" : String(row % 3))));
    expect(column).toMatchObject({ kind: "categorical", labels: ["0", "1", "2", "3+"] });
  });

  it("makes infinite and huge values missing", async () => {
    const { values, notices } = await readCells(["1", "inf", "-Infinity", "1e151", "1e999", "1e150"]);
    expect(values).toEqual([1, null, null, null, null, 1e150]);
    expect(notices[0].message).toContain("4 infinite or huge values");
  });

  it("never rounds a whole number silently", async () => {
    const big = ["9007199254740993", "9007199254740995"];
    const kept = await readCells(big);
    expect([kept.values, kept.notices[0].message]).toEqual([big, expect.stringContaining("2^53")]);
    const forced = await readCells(big, { kinds: [{ column: "v", kind: "numeric" }] });
    expect(forced.notices[0].message).toContain("rounded");
  });

  it("keeps exact spellings when a column turns out late to be text", async () => {
    const cells = [...many(9000, (row) => `${row}.50`), ...many(3000, (row) => `A${row}`)];
    expect((await readCells(cells)).values).toEqual(cells);
    const codes = [...many(9000, (row) => String(10_000 + row)), "00501"];
    expect((await readCells(codes)).values).toEqual(codes);
  });
});
