import { type BookType, type CellObject, CFB, utils, type WorkBook, write } from "@e965/xlsx";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { afterEach, describe, expect, test, vi } from "vitest";
import { errorText, fileOf, inputErrorOf, rawCells } from "../testing/raw-cells.ts";

const save = (book: WorkBook, bookType: BookType = "xlsx") =>
  new Uint8Array(write(book, { bookType, type: "array" }));
const formatted = (v: number, z: string): CellObject => ({ t: "n", v, z });
const bookOf = (rows: unknown[][]) => utils.book_new(utils.aoa_to_sheet(rows), "Data");

function withSheetXml(rows: string) {
  const parts = unzipSync(save(bookOf([["x"]])));
  const path = "xl/worksheets/sheet1.xml";
  parts[path] = strToU8(
    strFromU8(parts[path]).replace(/<sheetData>.*<\/sheetData>/, `<sheetData>${rows}</sheetData>`),
  );
  return fileOf(zipSync(parts));
}

afterEach(() => vi.unstubAllEnvs());

describe.each(["xlsx", "biff8", "ods"] as const)("%s", (bookType) => {
  test.each(["Pacific/Auckland", "America/Los_Angeles"])(
    "dates and times are the same in %s",
    async (zone) => {
      const cells = [
        formatted(45_000.75, "yyyy/mm/dd\\ hh:mm"),
        formatted(0.395_833_333_3, "hh:mm"),
        formatted(1.25, "[h]:mm:ss"),
      ];
      const file = fileOf(save(bookOf([cells]), bookType));
      vi.stubEnv("TZ", zone);
      expect((await rawCells(file)).rows).toEqual([[new Date("2023-03-15T18:00Z"), "09:30:00", "30:00:00"]]);
    },
  );

  test("the first sheet with data is the default, as a grid from row 1", async () => {
    const book = utils.book_new(utils.aoa_to_sheet([]), "Blank");
    utils.book_append_sheet(book, utils.aoa_to_sheet([[], [null, "é", true], [], [null, 1.5]]), "Data");
    utils.book_append_sheet(book, utils.aoa_to_sheet([["other"]]), "More");
    const file = fileOf(save(book, bookType));
    const raw = await rawCells(file);
    expect(raw.detected).toEqual({ sheet: "Data", sheets: ["Blank", "Data", "More"] });
    expect(raw.rows).toEqual([
      [null, null, null],
      [null, "é", true],
      [null, null, null],
      [null, 1.5, null],
    ]);
    expect((await rawCells(file, { sheet: "more" })).rows).toEqual([["other"]]);
    expect(await errorText(file, { sheet: "Blank" })).toMatch(/is empty/);
    expect((await inputErrorOf(rawCells(file, { sheet: "Nope" }))).setting).toBe("sheet");
  });
});

test.each([
  [59, "yyyy-mm-dd", new Date("1900-02-28")],
  [61, "[$-409]mmm\\ yy;@", new Date("1900-03-01")],
  [45_000.5, "h:mm AM/PM", new Date("2023-03-15T12:00Z")],
  [1.5 / 86_400, "mm:ss.0", "00:00:01.500"],
  [501, "00000", "00501"],
  [3, '0 "days"', 3],
  [3, "[Red]#,##0.00 USD", 3],
  [0.25, "0%", 0.25],
  [1e9, "yyyy-mm-dd", 1e9],
])("%d under the format %s", async (value, format, cell) => {
  expect((await rawCells(fileOf(save(bookOf([[formatted(value, format)]]))))).rows).toEqual([[cell]]);
});

test("1904 dates", async () => {
  const book = { ...bookOf([[formatted(1, "yyyy-mm-dd")]]), Workbook: { WBProps: { date1904: true } } };
  expect((await rawCells(fileOf(save(book)))).rows).toEqual([[new Date("1904-01-02")]]);
});

test("a cover sheet is not the default", async () => {
  const book = bookOf([["Sales report"], [], ["Exported in May"]]);
  utils.book_append_sheet(
    book,
    utils.aoa_to_sheet([
      ["a", "b"],
      [1, 2],
    ]),
    "Table",
  );
  expect((await rawCells(fileOf(save(book)))).detected.sheet).toBe("Table");
});

test("a hidden sheet is not the default", async () => {
  const book = bookOf([["lookup"]]);
  utils.book_append_sheet(book, utils.aoa_to_sheet([["shown"]]), "Shown");
  utils.book_set_sheet_visibility(book, 0, 1);
  expect((await rawCells(fileOf(save(book)))).detected.sheet).toBe("Shown");
});

test("errors keep their text, and formulas without results are missing, not zero", async () => {
  const cells = '<c r="A1"><f>1+1</f></c><c r="B1"><f>1+1</f><v></v></c><c r="C1" t="e"><v>#DIV/0!</v></c>';
  const raw = await rawCells(withSheetXml(`<row r="1">${cells}</row>`));
  expect(raw.rows).toEqual([[null, null, "#DIV/0!"]]);
  expect(raw.messages).toMatch(/2 formulas with no saved result/);
});

test("far formatting does not stretch the table, but a far value is past the limits", async () => {
  const withCorner = (value: string) =>
    withSheetXml(
      `<row r="1"><c r="A1"><v>1</v></c></row><row r="1048576"><c r="ZZ1048576" s="0">${value}</c></row>`,
    );
  expect((await rawCells(withCorner(""))).rows).toEqual([[1]]);
  expect(await errorText(withCorner("<v>2</v>"))).toMatch(/100,000,000 cells/);
});

test.each([
  ["EncryptedPackage", /encrypted/],
  ["WordDocument", /Word document/],
  ["PowerPoint Document", /other than a workbook/],
])("an Office file that holds %s", async (stream, cause) => {
  const container = CFB.utils.cfb_new();
  CFB.utils.cfb_add(container, stream, [1, 2, 3]);
  expect(await errorText(fileOf(Uint8Array.from(CFB.write(container, { type: "array" }))))).toMatch(cause);
});
