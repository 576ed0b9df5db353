import fc from "fast-check";
import { expect, it } from "vitest";
import { readTable } from "./read-table.ts";
import { scanRows } from "./scan-rows.ts";
import { valuesByName } from "./testing/read-text.ts";

const dialects = fc.record({
  separator: fc.constantFrom(",", ";", "\t", "|"),
  lineEnd: fc.constantFrom("\n", "\r\n", "\r"),
  closingLineEnds: fc.nat(2),
  encoding: fc.constantFrom("utf-8", "utf-8 with a mark", "utf-16"),
  quoteAll: fc.boolean(),
  decimal: fc.constantFrom(".", ","),
  grouped: fc.boolean(),
  date: fc.constantFrom("$1-$2-$3", "$3.$2.$1", "$2/$3/$1"),
  missing: fc.constantFrom("", "NA", "?", "#N/A"),
  title: fc.boolean(),
  note: fc.boolean(),
});
type Dialect = typeof dialects extends fc.Arbitrary<infer Value> ? Value : never;
type Value = number | string | boolean | null;

const LABELS = [
  "red",
  "Köln",
  "東京",
  "a,b",
  "x;y",
  "p|q",
  'say "hi"',
  '"quoted"',
  "two\nlines",
  "tab\there",
  "None",
];
const isoDay = (day: number) => new Date(day * 86_400_000).toISOString().slice(0, 10);

/** Each sort of column: its values, and a first one that leaves no doubt about its spelling. */
const SORTS: { first: Value; values: fc.Arbitrary<Value> }[] = [
  { first: 1234.56, values: fc.integer({ min: -1e9, max: 1e9 }).map((thousandths) => thousandths / 1000) },
  { first: 1_234_567, values: fc.integer({ min: -5000, max: 5000 }) },
  { first: "red", values: fc.constantFrom(...LABELS) },
  { first: true, values: fc.boolean() },
  { first: "2024-01-31", values: fc.integer({ min: -20_000, max: 30_000 }).map(isoDay) },
];

const tables = fc.integer({ min: 0, max: 70 }).chain((rows) => {
  const columns = SORTS.map(({ first, values }) =>
    fc
      .array(fc.option(values, { freq: 6 }), { minLength: rows, maxLength: rows })
      .map((rest) => [first, ...rest]),
  );
  return fc.array(fc.oneof(...columns), { minLength: 2, maxLength: 6 });
});

function spell(value: Value, { missing, decimal, grouped, date }: Dialect): string {
  if (value === null) return missing;
  if (typeof value === "boolean") return value ? "Yes" : "No";
  if (typeof value === "string") return value.replace(/^(\d{4})-(\d\d)-(\d\d)$/, date);
  const text = value.toLocaleString("en-US", { useGrouping: grouped });
  return decimal === "." ? text : text.replace(/[.,]/g, (mark) => (mark === "." ? "," : "."));
}

function write(rows: string[][], dialect: Dialect): Blob {
  const { separator, lineEnd, encoding } = dialect;
  const quote = (cell: string) =>
    dialect.quoteAll || /["\n]/.test(cell) || cell.includes(separator)
      ? `"${cell.replaceAll('"', '""')}"`
      : cell;
  const lines = rows.map((row) => row.map(quote).join(separator));
  if (dialect.title) lines.unshift("Quarterly report", "");
  if (dialect.note) lines.push("", "Source: our own survey");
  const text = lines.join(lineEnd) + lineEnd.repeat(dialect.closingLineEnds);
  if (encoding === "utf-16") return new Blob([Buffer.from(`\uFEFF${text}`, "utf16le")]);
  return new Blob([encoding === "utf-8" ? text : `\uFEFF${text}`]);
}

it("reads back random tables written in random dialects", async () => {
  const property = fc.asyncProperty(tables, dialects, async (columns, dialect) => {
    const names = columns.map((_, at) => `field ${"abcdef"[at]}`);
    const written = columns[0].map((_, row) => columns.map((column) => spell(column[row], dialect)));
    const file = { name: "random.csv", blob: write([names, ...written], dialect) };
    const isKept = (_: unknown, row: number) => written[row].some((cell) => cell !== "");
    const expected = Object.fromEntries(names.map((name, at) => [name, columns[at].filter(isKept)]));

    const loaded = await readTable(file);
    expect(valuesByName(loaded)).toEqual(expected);
    expect((await readTable(file, loaded.detected)).table).toEqual(loaded.table);

    const scanned = await scanRows(file);
    const rows = [];
    for await (const batch of scanned.batches) rows.push(...batch.rows);
    expect([scanned.names, rows]).toEqual([names, written.filter(isKept)]);
  });
  await fc.assert(property, { seed: 20_240_131, numRuns: 300 });
}, 30_000);
