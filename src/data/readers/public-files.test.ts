import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join, sep } from "node:path";
import { gunzipSync } from "node:zlib";
import Papa from "papaparse";
import { describe, expect, test } from "vitest";
import { type LoadedTable, readTable } from "../read-table.ts";
import { cellValue } from "../values.ts";
import { arrowJsonRows } from "./testing/arrow-json.ts";
import { fileOf } from "./testing/raw-cells.ts";
import digestsByFile from "./testing/reference/digests.json" with { type: "json" };

interface Digest {
  rows: number;
  columns: number;
  blankRows?: number;
  nested?: number;
  digest: string;
}

const digests: Record<string, Record<string, Digest>> = digestsByFile;
const root = join(process.env.TABFIT_DATA ?? "", "formats");
const bytesAt = (path: string) => readFileSync(join(root, path));
const textAt = (path: string) => bytesAt(path).toString();

function tableFiles(): string[] {
  if (!process.env.TABFIT_DATA) return ["(TABFIT_DATA is not set)"];
  return readdirSync(root, { recursive: true, encoding: "utf8" })
    .map((path) => path.replaceAll(sep, "/"))
    .filter((path) => statSync(join(root, path)).isFile() && !/^licences\/|README|\.json\.gz$/.test(path));
}

/** Exports from survey and statistics tools come with no listed values. */
const isExport = (path: string) => path.startsWith("exports/");

/** One spelling for a value, whether its column came out as numbers or as labels. */
function spell(value: unknown): string {
  const text = String(value ?? "").trim();
  if (text === "") return "null";
  if (/^(true|false)$/i.test(text)) return text.toLowerCase();
  if (/^\d{4}-\d\d-\d\dT.*Z$/.test(text)) return text.replace(/(T00:00:00)?(\.000)?Z$/, "");
  const isNumber = /^-?(0|[1-9]\d*)(\.\d+)?$/.test(text) && Math.abs(Number(text)) <= Number.MAX_SAFE_INTEGER;
  if (typeof value !== "number" && !isNumber) return text;
  return Buffer.from(Float64Array.of(Number(value)).buffer)
    .reverse()
    .toString("hex");
}

const spellRows = (rows: unknown[][]) => rows.map((row) => row.map(spell));

function rowsOf({ table }: LoadedTable): string[][] {
  return spellRows(
    Array.from({ length: table.rows }, (_, row) => table.columns.map((column) => cellValue(column, row))),
  );
}

/** The values that the file's source lists for it. */
function listedRows(path: string): unknown[][] | undefined {
  const stem = path.replace(/\.\w+$/, "");
  if (path.startsWith("csv-spectrum/"))
    return JSON.parse(textAt(`${stem.replace("/csvs/", "/json/")}.json`)).map(Object.values);
  if (path.startsWith("arrow/"))
    return arrowJsonRows(JSON.parse(gunzipSync(bytesAt(`${stem}.json.gz`)).toString()));
  if (existsSync(join(root, `${stem}.json`))) return JSON.parse(textAt(`${stem}.json`));
  const csv = `${stem.replace(/_expect$/, "")}_expect.csv`;
  if (existsSync(join(root, csv)))
    return Papa.parse<string[]>(textAt(csv), { skipEmptyLines: true }).data.slice(1);
  if (!stem.endsWith("int96_from_spark")) return undefined;
  const microseconds = /microseconds as ([\w, ]+) \(/.exec(readmeLine(path))?.[1].split(", ") ?? [];
  return microseconds.map((text) => [new Date(Math.floor(Number(text) / 1000)).toJSON()]);
}

function readmeLine(path: string): string {
  return (
    textAt("README.md")
      .split("\n")
      .find((line) => line.startsWith(`| \`${path}\``)) ?? ""
  );
}

const statedShapes = (path: string) =>
  readmeLine(path)
    .split("|")
    .at(-2)
    ?.match(/\d+ x \d+/g);
// Without its name, a file can only be recognised by its content.
// No text counts as missing, because the listed values include a lone "-".
const read = (path: string, sheet?: string) => readTable(fileOf(bytesAt(path)), { sheet, missing: [] });
const messagesOf = ({ notices }: LoadedTable) => notices.map(({ message }) => message).join("\n");

async function checkDigest(
  path: string,
  sheet: string,
  { digest, rows, columns, blankRows = 0, nested = 0 }: Digest,
) {
  const loaded = await read(path, sheet || undefined);
  expect([loaded.table.rows, loaded.table.columns.length]).toEqual([rows, columns]);
  expect(statedShapes(path)).toContain(`${rows + blankRows} x ${columns + nested}`);
  if (blankRows) expect(messagesOf(loaded)).toMatch(/blank row/);
  if (nested) expect(messagesOf(loaded)).toMatch(/nested/);
  const text = rowsOf(loaded)
    .map((row) => row.join("\t"))
    .join("\n");
  expect(
    createHash("sha256").update(text).digest("hex").slice(0, 16),
    `${sheet}\n${text.slice(0, 400)}`,
  ).toBe(digest);
}

describe.skipIf(!process.env.TABFIT_DATA)("public test files", () => {
  test.each(tableFiles().filter((path) => !isExport(path)))(
    "%s gives its stated shape and values",
    async (path) => {
      const listed = listedRows(path);
      if (!listed) {
        expect(Object.keys(digests), "Run make-digests.py for a new file").toContain(path);
        for (const [sheet, digest] of Object.entries(digests[path])) await checkDigest(path, sheet, digest);
        return;
      }
      const loaded = await read(path);
      expect(statedShapes(path)).toEqual([`${loaded.table.rows} x ${loaded.table.columns.length}`]);
      expect(rowsOf(loaded)).toEqual(spellRows(listed));
    },
  );

  test("a statistics package's own file is refused, with the way out", async () => {
    const paths = tableFiles().filter((path) => /\.(sav|dta|sas7bdat)$/.test(path));
    for (const path of paths) await expect(read(path)).rejects.toThrow("Save the data as CSV");
  });

  test("a date beyond JavaScript's range is named", async () => {
    expect(messagesOf(await read("parquet/int96_from_spark.parquet"))).toMatch(/"a" has 1 date/);
  });

  test("declared types become column kinds", async () => {
    const kindsOf = async (path: string) => (await read(path)).table.columns.map(({ kind }) => kind);
    expect((await kindsOf("excel/deaths.xls")).slice(2)).toEqual([
      "numeric",
      "boolean",
      "datetime",
      "datetime",
    ]);
    expect(await kindsOf("parquet/fixed_length_decimal.parquet")).not.toContain("categorical");
    expect((await kindsOf("arrow/generated_dictionary.arrow"))[2]).toBe("categorical");
  });
});
