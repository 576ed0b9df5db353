import fc from "fast-check";
import { expect, test } from "vitest";
import { parseConfig } from "../../automl/config.ts";
import { carryOver, fitConfig } from "./carry-over.ts";
import { inheritOptions, isCopy } from "./inherit-options.ts";
import { matchColumns } from "./match-columns.ts";

const COLUMNS = ["Shop ID", "sold_on", "price", "refund", "sales"];
const previous = (settings = {}, rest = {}) => ({
  file: { name: "old.csv", size: 3 },
  columns: COLUMNS,
  options: {},
  config: parseConfig({ target: "sales", ...settings }),
  ...rest,
});
const tableOf = (names: string[], options = {}) => ({
  file: { name: "new.csv", blob: new Blob(["12345"]) },
  columns: names.map((name) => ({ name })) as never,
  options,
  defaults: parseConfig({ target: names.at(-1) }) as never,
});

test("respelled columns keep every setting that names them", () => {
  const { config, carryOver: said } = carryOver(
    previous({
      drop: ["refund", "margin"],
      group: "Shop ID",
      time: "sold_on",
      metric: "mae",
      features: [{ name: "margin", formula: "price * 2" }],
      related: { key: "Shop ID", asOf: "sold_on" },
      engineer: { entity: "Shop ID" },
    }),
    tableOf(["shop_id", "Sold on", "price", "REFUND", "Sales"]),
  );
  expect(config).toMatchObject({
    target: "Sales",
    drop: ["REFUND", "margin"],
    group: "shop_id",
    time: "Sold on",
    metric: "mae",
    related: { key: "shop_id", relatedKey: "Shop ID", asOf: "Sold on" },
    engineer: { entity: "shop_id" },
  });
  expect(said?.warnings).toEqual([]);
});

test("all that could not be kept is named, and so are new columns", () => {
  const { config, carryOver: said } = carryOver(
    previous(
      { drop: ["refund"], group: "Shop ID", metric: "mae", share: ["rows"], seed: 7 },
      { options: { footerRows: 2, kinds: [{ column: "refund", kind: "id" }] } },
    ),
    tableOf(["sold_on", "price", "returned", "revenue"]),
  );
  expect(config).toMatchObject({
    target: "revenue",
    metric: undefined,
    group: undefined,
    share: [],
    seed: 7,
  });
  expect(said?.warnings).toEqual([
    expect.stringContaining('"sales" (the target); "Shop ID" (the group column); "refund" (left out)'),
    expect.stringMatching(/kind .* "refund"/),
    expect.stringContaining("footer rows 2"),
    expect.stringContaining("language model"),
    expect.stringContaining('"returned", "revenue"'),
  ]);
});

test("nothing is said when there was nothing to keep", () => {
  expect(carryOver(previous(), tableOf(["extra", ...COLUMNS])).carryOver).toBeUndefined();
});

test("a table never becomes its own test file, and a workbook's test sheet is corrected with it", async () => {
  const opened = carryOver(previous({}, { testFile: new File(["12345"], "new.csv") }), tableOf(COLUMNS));
  expect(opened.testFile).toBeUndefined();
  expect(opened.carryOver?.warnings).toEqual([expect.stringContaining("was your test file")]);

  const sheet = previous({ testRead: { sheet: "test" } }, { testFile: new File(["123"], "old.csv") });
  const corrected = carryOver(sheet, tableOf(COLUMNS));
  expect([await corrected.testFile?.text(), corrected.config.testRead]).toEqual(["12345", { sheet: "test" }]);
});

test.each([
  [["Shop ID", "price", "sales"], 1, true],
  [[...COLUMNS, "a", "b", "c", "d", "e"], 1, true],
  [["Shop ID", "price", "colour", "size", "weight"], 1, false],
  [COLUMNS.slice(1), 0, false],
])("%j, with header row %i, is a copy: %s", (names, headerRow, expected) => {
  const detected = { format: "csv", headerRow };
  expect(isCopy(previous(), tableOf(names).file, { names, detected })).toBe(expected);
});

test("a left-out column stays left out or is reported, and no two columns merge", () => {
  const names = fc.uniqueArray(fc.string({ unit: fc.constantFrom("a", "A", "b", "_", " "), maxLength: 3 }));
  fc.assert(
    fc.property(names, names, (before, after) => {
      const matches = matchColumns(before, after);
      const { config, lost } = fitConfig({ drop: before }, parseConfig({ target: "y" }), matches);
      expect(after).toEqual(expect.arrayContaining(config.drop));
      expect(config.drop).toEqual(expect.arrayContaining(before.filter((name) => after.includes(name))));
      expect(new Set(config.drop).size).toBe(config.drop.length);
      expect(lost.length > 0).toBe(config.drop.length < before.length);
    }),
    { seed: 1 },
  );
});

test("a copy is not held to the reading of a stored experiment", async () => {
  const stored = previous({}, { options: { isolateOddCells: false, keepApostrophes: true, decimal: "," } });
  const worker = { header: async () => ({ names: COLUMNS, detected: {} }) } as never;
  const options = await inheritOptions(worker, tableOf(COLUMNS).file, {}, stored);
  expect(options).toEqual({ decimal: "," });
  expect(carryOver(stored, tableOf(COLUMNS, options)).carryOver?.warnings).toEqual([]);
});
