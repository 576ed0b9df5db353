import { utils, write } from "@e965/xlsx";
import { Table, TimestampMillisecond, vectorFromArray } from "apache-arrow";
import { describe, expect, it } from "vitest";
import { readTable } from "../read-table.ts";
import { schemaOf } from "../table.ts";
import { valuesByName } from "../testing/read-text.ts";

const fileOf = (cells, separator = "\t") => ({
  name: "table.txt",
  blob: new Blob([`v${separator}other\n${cells.map((cell) => `"${cell}"${separator}a\n`).join("")}`]),
});
const rowsOf = (cells) => ({ rows: cells.map((v) => ({ v })) });

function workbookOf(values, format) {
  const sheet = utils.aoa_to_sheet([["v", "other"], ...values.map((v) => [{ t: "n", v, z: format }, "a"])]);
  const bytes = write(utils.book_new(sheet, "Sheet"), { type: "array", bookType: "xlsx" });
  return { name: "table.xlsx", blob: new Blob([bytes]) };
}

const sourceOf = (given) => (Array.isArray(given) ? fileOf(given) : given);

/** Reads the column `v` of one source by its schema in another. A list of cells is a text file. */
async function readLike(training, given, change = (schema) => schema) {
  const schema = (await readTable(sourceOf(training))).table.columns.map(schemaOf).map(change);
  const loaded = await readTable(sourceOf(given), {}, { schema });
  return { values: valuesByName(loaded).v, said: loaded.notices.map(({ message }) => message).join("\n") };
}

const KILOS = ["60 kg", "72.5 kg", "95 kg"];
const PERCENTS = ["1%", "9%", "38%"];
const THOUSANDS = ["1,200", "3,946", "2,692"];
const DAY_FIRST = ["24/08/2023", "11/04/2023"];
const WINTER = ["2024-01-21T04:00:00-08:00", "2024-02-22T17:00:00-08:00", "2024-02-23T09:00:00-08:00"];
const ALL_YEAR = [...WINTER, "2024-03-15T09:00:00-07:00", "2024-07-01T09:00:00-07:00"];
const CLOCKS = ["2024-01-21 04:00", "2024-02-22 17:00", "2024-02-23 09:00"];
const ZIPS = ["02134", "94105", "07030", "02134"];

describe("a cell in another spelling", () => {
  it.each([
    [KILOS, "80000 g", 80, /the unit "kg", but 1 cell has the unit "g": "80000 g" \(row 1\)\. .* converted/],
    [KILOS, "80000g", 80, /converted/],
    // A pound is 0.45359237 kg by definition.
    [KILOS, "176 Pounds", 79.83225712, /"kg".*"pounds".*converted/],
    [KILOS, "80", 80, /"kg".*plain numbers/],
    [KILOS, "12 stone", null, /a number in "kg".*"12 stone"/],
    [KILOS, "180 cm", null, /"kg".*"cm"/],
    [["10 °C", "25 °C"], "212 °F", 100, /converted/],
    [["60", "95"], "80 kg", 80, /plain numbers.*"kg"/],
    [["$5", "$70"], "€12", 12, /currency "\$".*currency "€".*used as they are/],
    [["$5", "$70"], "USD 12", 12, /converted/],
    [PERCENTS, "20", 0.2, /numbers with "%".*plain numbers.*20 is 20%/],
    [PERCENTS, "0.2", 0.2, /0.2 is 20%/],
    [["1", "9", "38"], "20%", 20, /"20%" is 20\./],
    [THOUSANDS, "2.400", 2400, /decimal point.*decimal comma.*"2.400" is 2400/],
    [THOUSANDS, "2400,5", 2400.5, /decimal point.*decimal comma/],
    [THOUSANDS, "2,40", null, /with a decimal point.*"2,40" \(row 1\)/],
    [["0.5", "4000.25"], "1,125", 1125, /would also fit a decimal comma/],
    [["0", "1", "1"], "True", 1, /1 and 0.*"True"/],
    [["-1", "1", "1"], "False", null, /"False"/],
    [["Y", "N"], "yes", "Y", /"Y" and "N".*"yes"/],
    [["Ja", "Nein"], "0", "Nein", /"Ja" and "Nein"/],
    [["Yes", "No", "Yes", "No phone"], "N", "No", /"Yes" and "No"/],
    [["yes", "no"], "1.0", true, /"yes" and "no"/],
    [ZIPS, "2134", "02134", /codes of 5 digits.*"2134" is "02134"/],
    [ZIPS, "2134.0", "02134", /codes of 5 digits/],
    [DAY_FIRST, "45233", "2023-11-03", /day numbers/],
    [DAY_FIRST, "11/30/2023", "2023-11-30", /the day first.*the month first/],
    [DAY_FIRST, "03-11-2023", "2023-11-03", /would also fit the month first/],
    [["2023-08-24"], "03/11/2023", "2023-03-11", /would also fit the day first/],
    [["24/08/1943", "11/04/1981"], "20/03/55", "1955-03-20", /four-digit years.*two-digit year/],
    [["24/08/43", "11/04/58"], "1955-03-20", "2055-03-20", /two-digit years/],
    [WINTER, "2024-02-06 10:00", "2024-02-06T18:00:00Z", /times in -08:00.*no time zone/],
    [WINTER, "2024-02-06T19:00+01:00", "2024-02-06T18:00:00Z", /-08:00.*\+01:00/],
    // As Python's zoneinfo gives them. In 2025, Californian summer time ran from 9 March to 2 November.
    [ALL_YEAR, "2025-03-09 01:30", "2025-03-09T09:30:00Z", /America\/Los_Angeles/],
    [ALL_YEAR, "2025-03-09 03:30", "2025-03-09T10:30:00Z", /no time zone/],
    [ALL_YEAR, "2025-11-02 01:30", "2025-11-02T08:30:00Z", /no time zone/],
    [ALL_YEAR, "2025-11-02 02:30", "2025-11-02T10:30:00Z", /no time zone/],
    [CLOCKS, "2024-02-06T10:00-08:00", "2024-02-06T10:00:00Z", /no time zone.*-08:00/],
    [CLOCKS, "2024-02-06", "2024-02-06", /a time of day.*only a date/],
  ])("after %j, %j is %j", async (training, cell, value, words) => {
    expect(await readLike(training, [cell])).toEqual({ values: [value], said: expect.stringMatching(words) });
  });

  it.each([
    [KILOS, "80 kg", 80],
    [KILOS, "0", 0],
    [THOUSANDS, "2400", 2400],
    [THOUSANDS, "950,000", 950_000],
    [["1.5", "2.25"], "1.125", 1.125],
    [["1.500", "4000.000"], "2.500", 2.5],
    [["$5", "70"], "12", 12],
    [["0", "1"], "1.0", 1],
    [["M", "F"], "F", "F"],
    [["A", "N", "T", "F", "Y", "B", "C"], "T", "T"],
    [["007", "12", "007", "12"], "12", "12"],
    [DAY_FIRST, "03/11/2023", "2023-11-03"],
    [DAY_FIRST, "2023-11-03", "2023-11-03"],
    [["24/08/73", "11/04/98"], "20/03/65", "1965-03-20"],
    [ALL_YEAR, "2025-07-01T10:00:00-07:00", "2025-07-01T17:00:00Z"],
    [CLOCKS, "2024-02-06 00:00", "2024-02-06"],
  ])("after %j, %j is %j without remark", async (training, cell, value) => {
    expect(await readLike(training, [cell])).toEqual({ values: [value], said: "" });
  });
});

describe("a whole file", () => {
  it("in the other decimal mark is converted", async () => {
    const { values, said } = await readLike(["0.5", "4000.25"], ["1,125", "2,5", "3,75"]);
    expect([values, said]).toEqual([
      [1.125, 2.5, 3.75],
      expect.stringMatching(/decimal comma, though .* decimal point/),
    ]);
  });

  it("that lost its percent signs is rescaled throughout", async () => {
    expect((await readLike(PERCENTS, ["20", "0.3", "35"])).values).toEqual([0.2, 0.003, 0.35]);
  });

  it("does not follow one odd cell, with or without a stored format", async () => {
    for (const change of [undefined, (schema) => ({ ...schema, format: undefined })]) {
      expect((await readLike(THOUSANDS, ["1,500", "3,200", "2,40"], change)).values).toEqual([
        1500,
        3200,
        null,
      ]);
      const { values, said } = await readLike(DAY_FIRST, ["03/11/2023", "11/30/2023"], change);
      expect([values[0], said]).toEqual(["2023-11-03", expect.stringContaining('"11/30/2023" (row 2)')]);
    }
  });

  it("casts no doubt on a row by a further column that agrees with training", async () => {
    const { values, said } = await readLike(DAY_FIRST, { rows: [{ v: "03/11/2023", due: "24/11/2023" }] });
    expect([values, said]).toEqual([["2023-11-03"], ""]);
    const other = await readLike(DAY_FIRST, { rows: [{ v: "03/11/2023", due: "11/24/2023" }] });
    expect(other).toEqual({ values: ["2023-11-03"], said: expect.stringContaining("would also fit") });
  });

  it("is converted past the rows that are kept as text", async () => {
    const grams = Array.from({ length: 600 }, (_, row) => (row < 599 ? `${60_000 + row * 10} g` : "70"));
    const { values, said } = await readLike(KILOS, grams);
    expect([values[598], values[599], said]).toEqual([65.98, 70, expect.stringContaining('"70" (row 600)')]);
  });

  it("keeps labels apart that only training could tell apart", async () => {
    expect(await readLike(["a", "b"], ["aB", "Ab", "Ab"])).toEqual({ values: ["aB", "Ab", "Ab"], said: "" });
  });
});

describe("stored numbers and dates", () => {
  it("in a workbook go by their number format", async () => {
    expect(await readLike(PERCENTS, workbookOf([0.2, 3], "0%"))).toEqual({ values: [0.2, 3], said: "" });
    expect((await readLike(workbookOf([0.01, 0.38], "0.0%"), ["20"])).values).toEqual([0.2]);
    const dollars = workbookOf([5, 70], '_("$"* #,##0.00_);_("$"* \\(#,##0.00\\)');
    expect((await readLike(dollars, ["$12"])).said).toBe("");
    expect((await readLike(dollars, workbookOf([12], "#,##0.00\\ [$€-407]"))).said).toMatch(/"\$".*"€"/);
    const { values } = await readLike(WINTER, workbookOf([45_328.5], "yyyy-mm-dd hh:mm"));
    expect(values).toEqual(["2024-02-06T20:00:00Z"]);
  });

  it("in a list of objects are instants and values", async () => {
    const instant = rowsOf([new Date("2024-02-06T18:00:00Z")]);
    expect(await readLike(WINTER, instant)).toEqual({ values: ["2024-02-06T18:00:00Z"], said: "" });
    expect((await readLike(CLOCKS, instant)).said).toMatch(/no time zone.*UTC/);
    expect(await readLike(DAY_FIRST, rowsOf([new Date("2023-11-03")]))).toEqual({
      values: ["2023-11-03"],
      said: "",
    });
    expect((await readLike(ZIPS, rowsOf([2134]))).values).toEqual(["02134"]);
    expect((await readLike(["Y", "N"], rowsOf([true, false]))).values).toEqual(["Y", "N"]);
  });

  it("in Arrow have the zone that it declares", async () => {
    const times = ["2024-02-06T18:00:00Z", "2024-02-07T03:00:00Z"].map((time) => new Date(time));
    const arrow = (zone) => ({
      arrow: new Table({ v: vectorFromArray(times, new TimestampMillisecond(zone)) }),
    });
    const zoned = arrow("America/Los_Angeles");
    expect((await readLike(CLOCKS, zoned)).values[0]).toBe("2024-02-06T10:00:00Z");
    expect((await readLike(zoned, ["2024-07-01 10:00"])).values).toEqual(["2024-07-01T17:00:00Z"]);
    expect((await readLike(WINTER, arrow())).values[0]).toBe("2024-02-07T02:00:00Z");
  });
});
