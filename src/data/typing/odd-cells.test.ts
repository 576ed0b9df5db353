import fc from "fast-check";
import { expect, it } from "vitest";
import { readCells } from "../testing/read-text.ts";

const two = (value) => String(value).padStart(2, "0");
const many = (count, cell) => Array.from({ length: count }, (_, row) => cell(row));

/** A column's usual cell for each row, an odd one, and what that is read as. */
const COLUMNS = {
  "a dropped digit among thousands": [(row) => `${200 + row},000`, "245,00", null],
  "a foreign number among thousands": [(row) => `${200 + row},000`, "1.245,50", null],
  "a comma among three decimals": [(row) => `${1 + row}.125`, "2,5", null],
  "a 13th month": [
    (row) => `${two(1 + (row % 12))}/${two(1 + (row % 11))}/${1990 + row}`,
    "13/02/2024",
    null,
  ],
  "grams among kilograms": [(row) => `${50 + row} kg`, "80000 g", 80],
  "centimetres among kilograms": [(row) => `${50 + row} kg`, "80 cm", null],
  "a lost unit": [(row) => `${50 + row} kg`, "80", 80],
  "another currency": [(row) => `$${50 + row}`, "€80", 80],
  "a lost percent sign": [(row) => `${10 + row / 10}%`, "20", 0.2],
  "a stray percent sign": [(row) => `${10 + row / 10}`, "20%", 20],
  "a leading zero among ages": [(row) => String(18 + ((row * 7) % 60)), "07", 7],
  "a fraction among postcodes": [(row) => `0${2130 + (row % 7)}`, "2.5", "2.5"],
  "a postcode that lost its zero": [(row) => `0${2130 + (row % 7)}`, "2134", "02134"],
  "a time without its zone": [
    (row) => `${1990 + row}-01-05T10:00:00-08:00`,
    "2024-01-05 10:00",
    "2024-01-05T18:00:00Z",
  ],
  "a time with a zone": [
    (row) => `${1990 + row}-01-05 10:00`,
    "2024-01-05T10:00-08:00",
    "2024-01-05T10:00:00Z",
  ],
  "a short year": [
    (row) => `${13 + (row % 15)}/${1 + (row % 11)}/${1940 + (row % 23)}`,
    "20/03/55",
    "1955-03-20",
  ],
  "a typo among yes and no": [(row) => (row % 3 ? "yes" : "no"), "yse", null],
  "a letter among yes and no": [(row) => (row % 3 ? "yes" : "no"), "Y", true],
  "a word among Y and N": [(row) => (row % 3 ? "Y" : "N"), "yes", "Y"],
};

it.each(Object.entries(COLUMNS))("%s changes no other cell", async (name, [cell, odd, value]) => {
  // Past 256 distinct cells, a column is parsed as it streams.
  const place = fc.tuple(fc.constantFrom(30, 300), fc.nat(), fc.constantFrom(",", "\t"));
  const holds = async ([length, at, separator]) => {
    const cells = many(length, cell);
    const row = at % (length + 1);
    const clean = await readCells(cells, { separator });
    const { column, values, notices } = await readCells(cells.toSpliced(row, 0, odd), { separator });
    expect([column.kind, values]).toEqual([clean.column.kind, clean.values.toSpliced(row, 0, value)]);
    // Among labels it is one more label, and loses nothing.
    if (value !== odd)
      expect(notices.map(({ message }) => message).join()).toContain(`"${odd}" (row ${row + 1})`);
  };
  await fc.assert(fc.asyncProperty(place, holds), { seed: name.length, numRuns: 4 });
});

it("an experiment from before that rule keeps its reading, and is told so", async () => {
  const options = { isolateOddCells: false, separator: "\t" };
  const { values, notices } = await readCells([...many(30, (row) => `${200 + row},000`), "245,00"], options);
  expect([values[0], values[30]]).toEqual([200, 245]);
  expect(notices[0].message).toMatch(/keeps the reading .* "v"/);
  for (const [cell, odd] of [COLUMNS["grams among kilograms"], COLUMNS["a typo among yes and no"]])
    expect((await readCells([...many(30, cell), odd], options)).column.storage).toBe("labels");
  expect((await readCells(["1.5", "2"], options)).notices).toEqual([]);
});

it("two-digit years that run across 1969 stay in one century", async () => {
  const years = async (list) =>
    (await readCells(list.map((year) => `20/03/${year}`))).values.map((day) => day.slice(0, 4));
  expect(await years(["55", "62", "70", "75", "99", "01"])).toEqual([
    "1955",
    "1962",
    "1970",
    "1975",
    "1999",
    "2001",
  ]);
  expect(await years(["24", "35", "44", "54"])).toEqual(["2024", "2035", "2044", "2054"]);
  expect(await years(["70", "72", "99", "24"])).toEqual(["1970", "1972", "1999", "2024"]);
});
