import { gzipSync, strToU8, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { LIMITS } from "../limits.ts";
import { readTable } from "../read-table.ts";
import { SAMPLE_ROWS, sampleFiles } from "../testing/sample-files.ts";
import { cellValue } from "../values.ts";
import { shortestFloat32 } from "./exact-numbers.ts";
import { readers } from "./open.ts";
import { errorText, fileOf, rawCells } from "./testing/raw-cells.ts";

const samples = await sampleFiles();
const latin1 = (text: string) => Buffer.from(text, "latin1");
const noise = Uint8Array.from({ length: 4000 }, (_, at) => Math.imul(at * at + 7, 2654435761) >>> 24);

describe("detection", () => {
  test.each(samples)("$name is the same table under a misleading name", async ({ bytes, columns }) => {
    const { table } = await readTable(fileOf(bytes, "download.txt"));
    expect(table.columns.map(({ name }) => name)).toEqual(columns);
    const rows = Array.from({ length: table.rows }, (_, row) =>
      table.columns.map((column) => cellValue(column, row)),
    );
    expect(rows).toEqual(SAMPLE_ROWS.map((row) => [...row.slice(0, 3), row[3] === "yes"]));
  });

  test("the samples reach every reader, gzipped too", async () => {
    const formats = await Promise.all(
      samples.map(async ({ bytes }) => (await rawCells(fileOf(gzipSync(bytes)))).format),
    );
    expect(new Set(formats)).toEqual(new Set(readers.all().map(({ name }) => name)));
  });

  test.each([
    "[id],[name]\n1,a",
    "{x},y\n1,2",
    "PAR1,PAR2\n1,2",
    "<b>x</b>,y\n1,2",
    "@handle,n\na,1",
    "BM,MZ\n1,2",
    "a\x01b\n1\x012",
  ])("%j is delimited text", async (text) =>
    expect((await rawCells(fileOf(text, "a.xls"))).format).toBe("csv"),
  );

  test("UTF-16 without a byte-order mark is not taken for a binary file", async () => {
    expect((await rawCells(fileOf(Buffer.from("город,n\nТверь,1\n".repeat(50), "utf16le")))).format).toBe(
      "csv",
    );
  });

  test("the format can be forced", async () => {
    expect((await rawCells(fileOf('{"a":1}\n{"a":2}'), { format: "csv" })).format).toBe("csv");
    expect(await errorText(fileOf("a,b\n1,2"), { format: "xlsx" })).toMatch(/not a workbook/);
    expect(await errorText(fileOf("a,b\n1,2"), { format: "dbf" })).toMatch(/Choose from: csv, xlsx/);
  });
});

describe("refusals", () => {
  test.each([
    ["is empty", new Uint8Array()],
    ["is empty", gzipSync(new Uint8Array())],
    ["a picture", latin1("\x89PNG\r\n\x1a\n")],
    ["a picture", latin1("\xff\xd8\xff\xe0\0\x10JFIF")],
    ["a PDF", latin1("%PDF-1.7\n")],
    ["a Word document", zipSync({ "word/document.xml": strToU8("<w/>") })],
    ["a web page", latin1("<!-- hello -->\n<!DOCTYPE html><html>")],
    ["an XML document", latin1('<?xml version="1.0"?><rows/>')],
    ["cannot unpack", latin1("7z\xbc\xaf\x27\x1c")],
    ["Feather version 1", latin1("FEA1\0\0\0\0FEA1")],
    ["is encrypted", latin1("PARE\x01\x02\0\0PARE")],
    ["a binary file", noise],
  ])("%s", async (cause, bytes) => {
    expect(await errorText(fileOf(bytes, "table.csv"))).toContain(cause);
  });

  test.each(samples.filter(({ name }) => !/\.(csv|tsv|jsonl|arff)$/.test(name)))(
    "$name cut short",
    async ({ bytes }) => {
      expect(await errorText(fileOf(bytes.slice(0, Math.floor(bytes.length * 0.6))))).toMatch(/cut short/);
    },
  );

  test("damage anywhere in a Parquet file ends in a table or a refusal, and spoils no later read", async () => {
    const [{ bytes }] = samples.filter(({ name }) => name.endsWith(".parquet"));
    const outcomes = new Set<string>();
    for (let at = 4; at < bytes.length; at += 17) {
      const damaged = bytes.slice().fill(0xf7, at, at + 4);
      outcomes.add(
        await rawCells(fileOf(damaged)).then(
          () => "read",
          (error) => error.name,
        ),
      );
    }
    expect(outcomes).toEqual(new Set(["read", "InputError"]));
    expect((await rawCells(fileOf(bytes))).rows).toEqual(SAMPLE_ROWS);
  });

  test("a file past the byte limit", async () => {
    const mebibyte = new Blob([new Uint8Array(2 ** 20)]);
    const blob = new Blob(Array.from({ length: LIMITS.bytes / 2 ** 20 + 1 }, () => mebibyte));
    expect(await errorText({ name: "huge.csv", blob })).toMatch(/larger than 1 GB/);
  });
});

describe("tables in memory", () => {
  test("rows may differ in their keys, and any key is just a name", async () => {
    const rows = [
      JSON.parse('{"__proto__": 1, "tags": [1]}'),
      { constructor: 2n ** 60n, day: new Date(0) },
      { day: Number.NaN },
    ];
    const raw = await rawCells({ rows });
    expect(raw.names).toEqual(["__proto__", "constructor", "day"]);
    expect(raw.rows).toEqual([
      [1, null, null],
      [null, "1152921504606846976", new Date(0)],
      [null, null, null],
    ]);
    expect(raw.messages).toMatch(/"tags" holds nested/);
  });

  test("columns may be typed arrays", async () => {
    const { rows } = await rawCells({
      columns: { x: Float32Array.of(1.1, Number.NaN), n: BigInt64Array.of(1n, 2n) },
    });
    expect(rows).toEqual([
      [1.1, 1],
      [null, 2],
    ]);
  });

  test("uneven, empty and oversized tables are refused", async () => {
    expect(await errorText({ columns: { a: [1, 2], b: [1] } })).toMatch(/"b" has 1 value but "a" has 2/);
    expect(await errorText({ rows: [] })).toMatch(/no values/);
    expect(await errorText({ columns: { a: { length: LIMITS.cells + 1 } } })).toMatch(/100,000,000 cells/);
    const wide = Object.fromEntries(Array.from({ length: LIMITS.columns + 1 }, (_, at) => [`c${at}`, 1]));
    expect(await errorText({ rows: [wide] })).toMatch(/10,001 columns/);
  });

  test("a 32-bit float takes as few digits as identify it", () => {
    const digitsOf = (value: number) => value.toExponential().replace(/e.*|\D/g, "").length;
    for (const value of new Float32Array(noise.buffer).filter(Number.isFinite)) {
      const fewest = [1, 2, 3, 4, 5, 6, 7, 8, 9].find(
        (digits) => Math.fround(Number(value.toPrecision(digits))) === value,
      );
      expect([Math.fround(shortestFloat32(value)), digitsOf(shortestFloat32(value))]).toEqual([
        value,
        fewest,
      ]);
    }
  });
});
