import { utils, write } from "@e965/xlsx";
import { describe, expect, it } from "vitest";
import type { ReadOptions } from "../read-options.ts";
import { type LoadedTable, readTable } from "../read-table.ts";
import { fileOf } from "../readers/testing/raw-cells.ts";
import { schemaOf } from "../table.ts";
import { readText, valuesByName } from "../testing/read-text.ts";

const HEADER = "region,rep,units\n";
const NORTH = "North,Ann,10\nNorth,Bob,12\n";
const SOUTH = "South,Eve,7\nSouth,Max,5\n";
const TABLE = HEADER + NORTH + SOUTH;
const UNITS = [10, 12, 7, 5];

const said = ({ notices }: LoadedTable) => notices.map(({ message }) => message).join("\n");
const namesOf = ({ table }: LoadedTable) => table.columns.map(({ name }) => name);

describe("rows that are not data are left out, with a notice", () => {
  it.each([
    [
      "subtotals",
      `${HEADER}${NORTH}North Total,,22\n${SOUTH}Total South,,12\nGrand Total,,34\n`,
      "2 rows of totals",
    ],
    ["subtotals after the group", `${HEADER}${NORTH}North,Subtotal,22\n${SOUTH}`, "1 row of totals (row 4)"],
    ["a total whose formulas have no results", `${TABLE}Total,,\n`, "1 row of totals"],
    ["a total with no label", `${TABLE},,34\n`, "totals below the table"],
    [
      "a second table",
      `${TABLE}\nitem,maker,price\nnut,Acme,2\nbolt,Acme,3\n`,
      "3 rows that look like another",
    ],
    [
      "a wider one under a title",
      `${TABLE}Total,,34\n\nPrices\n\na,b,c,d\n1,2,3,4\n`,
      "another table, from row 8",
    ],
    ["the title over a repeated header", `${HEADER}${NORTH}\n2024,,\n${HEADER}${SOUTH}`, "1 title over"],
  ])("%s", async (_, text, message) => {
    const loaded = await readText(text);
    expect([valuesByName(loaded).units, said(loaded)]).toEqual([UNITS, expect.stringContaining(message)]);
    expect(valuesByName(await readText(text, loaded.detected))).toEqual(valuesByName(loaded));
  });

  it("subtotals with decimal commas", async () => {
    const text = "item;cost\na;1.000,50\nb;2,25\nSumme;1.002,75\nc;4\n";
    expect(valuesByName(await readText(text)).cost).toEqual([1000.5, 2.25, 4]);
  });

  it("subtotals and a second table far down a long file", async () => {
    const group = `${NORTH.repeat(500)}Subtotal,,11000\n`;
    const loaded = await readText(
      `${HEADER}${group.repeat(20)}\nitem,maker,price\n${"nut,Acme,2\n".repeat(9000)}`,
    );
    expect([loaded.table.rows, loaded.detected.footerRows]).toEqual([20_000, 9002]);
  });

  it("each notice's way out works", async () => {
    const stacked = `${TABLE}\nitem,maker,price\nnut,Acme,2\n`;
    expect((await readText(stacked, { footerRows: 0 })).table.rows).toBe(6);
    expect(valuesByName(await readText(stacked, { headerRow: 7 })).price).toEqual([2]);
    expect((await readText(stacked, { tidy: false })).table.rows).toBe(6);
    expect((await readText(`${HEADER}${NORTH}Subtotal,,22\n${SOUTH}`, { tidy: false })).table.rows).toBe(5);
  });
});

it.each([
  ["a name with the word in it", "film,year\nGhost,1990\nTotal Recall,1990\nHeat,1995\n", 3],
  ["a class that is a sum by chance", "text,liked\ngood,1\nbad,0\ntotal delight,1\npoor,0\n", 4],
  ["a typo after a blank row", `${HEADER}${NORTH}\nWest,Joe,unknown\n${NORTH}`, 5],
  ["rows after a line of details", `${HEADER}${NORTH}\nShop,Downtown,\n${NORTH}`, 5],
])("keeps %s", async (_, text, rows) => {
  expect((await readText(text)).table.rows).toBe(rows);
});

it.each([
  ["a total on top", `${HEADER}Total,,34\n${NORTH}${SOUTH}`, "Kept 1 row (row 2) called a total"],
  ["headings", `${HEADER}Up north,,\n${NORTH}Down south,,\n${SOUTH}`, "If they are headings"],
  ["tables side by side", "a,b,,item,price\nx,1,,nut,2\ny,2,,,\n", 'sets "item", "price" apart'],
  [
    "a blank row among text",
    "name,pet\nAnn,cat\nBob,dog\n\ntown,land\nOslo,Norway\n",
    "If another table starts",
  ],
  ["a header like its rows", "Ann,Oslo\nBob,Rome\nEve,Bern\nMax,Lima\n", "set the header row to 0"],
  ["labels that are nearly one", `${TABLE}South.,Joe,1\n`, '"South" and "South." were kept as two'],
  ["full-width letters", `${TABLE}Ｓｏｕｔｈ,Joe,1\n`, "were kept as two"],
])("warns of %s, which it cannot decide", async (_, text, message) => {
  expect(said(await readText(text))).toContain(message);
});

it.each(["who,where", "Name,Town"])("has no doubt about the header %s", async (header) => {
  expect((await readText(`${header}\nBob,Rome\nEve,Bern\nMax,Lima\n`)).notices).toEqual([]);
});

describe("a header of two rows", () => {
  const body = "Ann,1,2.5,3,4.5\nBob,5,6.5,9,8.5\nEve,2,1.5,4,3.5\n";
  const joined = ["rep", "Q1 n", "Q1 sum", "Q2 n", "Q2 sum"];

  it.each([
    ["rep,Q1,,Q2,\n,n,sum,n,sum\n", joined],
    ["Sales\n,Q1,,Q2,\nrep,n,sum,n,sum\n", joined],
    [",Q1,Q1,Q2,Q2\nrep,n,sum,n,sum\n", joined],
    ["rep,n,,sum,\n,2023,2024,2023,2024\n", ["rep", "n 2023", "n 2024", "sum 2023", "sum 2024"]],
    ["By,Finance\nrep,n,sum,n,sum\n", ["rep", "n", "sum", "n_2", "sum_2"]],
  ])("%j", async (header, names) => {
    const loaded = await readText(header + body);
    expect([namesOf(loaded), loaded.table.rows]).toEqual([names, 3]);
    expect(namesOf(await readText(header + body, loaded.detected))).toEqual(names);
  });

  it.each([true, false])("gives a model the names that it was trained on, with tidy %s", async (tidy) => {
    const file = fileOf(`,Q1,,Q2,\nrep,n,sum,n,sum\n${body}`);
    const trained = await readTable(file, { tidy });
    expect(namesOf(trained)[3]).toBe(tidy ? "Q2 n" : "n_2");
    const schema = trained.table.columns.map(schemaOf);
    expect(namesOf(await readTable(file, {}, { schema }))).toEqual(namesOf(trained));
  });
});

it("a workbook's page of details is passed over, and its merged cells are filled", async () => {
  const sheetOf = (text: string) => utils.aoa_to_sheet(text.split("\n").map((line) => line.split(",")));
  const book = utils.book_new(sheetOf("Author,Finance\nMonth,May"), "About");
  const sheet = sheetOf(`${HEADER}North,Ann,10\n,Bob,12\n,Total,22\nSouth,Eve,7\n,Max,5`);
  sheet["!merges"] = ["A2:A4", "A5:A6"].map(utils.decode_range);
  utils.book_append_sheet(book, sheet, "Sales");
  const read = (options?: ReadOptions) => readTable(fileOf(write(book, { type: "array" })), options);
  expect(valuesByName(await read())).toMatchObject({
    region: ["North", "North", "South", "South"],
    units: UNITS,
  });
  expect((await read({ tidy: false })).detected.sheet).toBe("About");
  expect(valuesByName(await read({ tidy: false, sheet: "Sales" })).region[1]).toBeNull();
});
