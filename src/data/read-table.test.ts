import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { readTable } from "./read-table.ts";
import { type ColumnKind, schemaOf } from "./table.ts";
import { readText, valuesByName } from "./testing/read-text.ts";

const fileOf = (text: string) => ({ name: "new.csv", blob: new Blob([text]) });

async function readLike(training: string, text: string) {
  const schema = (await readText(training)).table.columns.map(schemaOf);
  const loaded = await readTable(fileOf(text), {}, { schema });
  for (const { name, kind, storage } of loaded.table.columns) {
    const trained = schema.find((column) => column.name === name);
    if (trained) expect({ kind, storage }).toEqual({ kind: trained.kind, storage: trained.storage });
  }
  return { values: valuesByName(loaded), notices: loaded.notices };
}

describe("reading new rows by a schema", () => {
  const training =
    "code;land;size;when;ok\n007;US;1,5;31/01/2024;yes\nA12;NA;2,5;01/02/2024;no\nA12;DE;3;02/02/2024;no\n";

  it("settles what one row leaves open", async () => {
    const { values, notices } = await readLike(
      training,
      "ok\twhen\tsize\tland\tcode\n1\t03/04/2024\t1.234\tNA\t12\n",
    );
    expect(values).toEqual({ ok: [true], when: ["2024-04-03"], size: [1.234], land: ["NA"], code: ["12"] });
    expect(notices.map(({ column }) => column)).toEqual(["size", "ok"]);
  });

  it("follows a file that plainly has other conventions", async () => {
    const { values } = await readLike(
      training,
      "size,when\n1.5,03/04/2024\n1.234,03/31/2024\n2,04/30/2024\n",
    );
    expect(values).toEqual({ size: [1.5, 1.234, 2], when: ["2024-03-04", "2024-03-31", "2024-04-30"] });
  });

  it("takes 1.234 between commas for a fraction, whatever the training file had", async () => {
    expect((await readLike(training, "size,land\n1.234,US\n")).values.size).toEqual([1.234]);
  });

  it("makes blank and unreadable cells missing", async () => {
    const { values, notices } = await readLike(training, "code,land,size,when,ok\n,,big,soon,perhaps\n");
    expect(Object.values(values).flat()).toEqual([null, null, null, null, null]);
    expect(notices.map(({ column }) => column)).toEqual(["size", "when", "ok"]);
  });

  it("finds the header, or its absence, by the names", async () => {
    expect((await readLike("a,b\nx,y\n", "My,rows\na,b\nx,y\n")).values).toEqual({ a: ["x"], b: ["y"] });
    const headless = await readLike("x,1,u\ny,2,v\n", "z,,w\n");
    expect(headless.values).toEqual({ column_1: ["z"], column_2: [null], column_3: ["w"] });
  });
});

it("types cells that arrive as numbers, booleans and dates", async () => {
  const count = 600;
  const rows = Array.from({ length: count }, (_, row) => ({
    size: row === 599 ? Infinity : 1.234 + row,
    ok: row % 2 === 0,
    when: new Date(Date.UTC(2024, 0, 1 + row)),
  }));
  const loaded = await readTable({ rows }, { decimal: "," });
  const { size, ok, when } = valuesByName(loaded);
  expect([size[0], size[599], ok[1], when[31]]).toEqual([1.234, null, false, "2024-02-01"]);
});

describe("a long read", () => {
  const long = fileOf(`a,b\n${Array.from({ length: 300_000 }, (_, row) => `${row}.5,x\n`).join("")}`);

  it("reports rising progress up to 1", async () => {
    const shares: number[] = [];
    await readTable(long, {}, { onProgress: (share) => shares.push(share) });
    expect(shares.length).toBeGreaterThan(10);
    expect([shares, shares.at(-1)]).toEqual([shares.toSorted((a, b) => a - b), 1]);
  });

  it("stops when aborted", async () => {
    const controller = new AbortController();
    const reading = readTable(long, {}, { signal: controller.signal, onProgress: () => controller.abort() });
    await expect(reading).rejects.toMatchObject({ name: "AbortError" });
  });
});

const folder = process.env.TABFIT_DATA;

describe.skipIf(!folder)("public tables", () => {
  /** The numbers of numeric and categorical columns, and the names of all the others. */
  const expected: Record<string, [number, number, Record<string, ColumnKind>]> = {
    "adult.csv": [6, 9, {}],
    "ames_house_prices.csv": [37, 43, { Id: "id" }],
    "bank_marketing.csv": [7, 6, { default: "boolean", housing: "boolean", loan: "boolean", y: "boolean" }],
    "banking77.csv": [0, 1, { text: "text" }],
    "bike_sharing_hour.csv": [15, 0, { instant: "id", dteday: "datetime" }],
    "california_housing.csv": [9, 1, {}],
    "diamonds.csv": [7, 3, {}],
    "dry_bean.csv": [16, 1, {}],
    "german_credit.csv": [8, 12, { foreign_worker: "boolean" }],
    "insurance.csv": [4, 2, { smoker: "boolean" }],
    "mammography.csv": [6, 1, {}],
    "penguins_raw.csv": [7, 8, { "Clutch Completion": "boolean", "Date Egg": "datetime" }],
    "restaurant_reviews.tsv": [1, 0, { Review: "text" }],
    "telco_churn.csv": [
      4,
      11,
      {
        customerID: "id",
        Partner: "boolean",
        Dependents: "boolean",
        PhoneService: "boolean",
        PaperlessBilling: "boolean",
        Churn: "boolean",
      },
    ],
    "titanic.csv": [6, 4, { PassengerId: "id", Name: "text" }],
    "winequality_white.csv": [12, 0, {}],
  };

  it.each(Object.entries(expected))("%s", async (name, [numeric, categorical, others]) => {
    const load = (file: string) => readFileSync(join(folder ?? "", "tables", file));
    const index: { file: string; rows: number }[] = JSON.parse(load("index.json").toString());
    const { table, notices } = await readTable({ name, blob: new Blob([load(name)]) });
    const count = (kind: ColumnKind) => table.columns.filter((column) => column.kind === kind).length;
    const rest = table.columns.filter(({ kind }) => kind !== "numeric" && kind !== "categorical");
    expect(table.rows).toBe(index.find(({ file }) => file === name)?.rows);
    expect([count("numeric"), count("categorical")]).toEqual([numeric, categorical]);
    expect(Object.fromEntries(rest.map((column) => [column.name, column.kind]))).toEqual(others);
    expect(notices).toEqual([]);
  });
});
