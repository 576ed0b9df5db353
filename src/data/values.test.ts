import { expect, it } from "vitest";
import { readCells } from "./testing/read-text.ts";
import { matchKey } from "./typing/match-key.ts";
import { asLabels } from "./values.ts";

it("gives numbers and dates as labels spelled as in the file", async () => {
  const numbers = asLabels((await readCells(["1.0", " 2.50", "", "1", "1.0"])).column);
  expect([numbers.labels, [...numbers.codes]]).toEqual([
    ["1.0", "2.50"],
    [0, 1, -1, 0, 0],
  ]);
  expect(asLabels((await readCells(["31/01/2024"])).column).labels).toEqual(["31/01/2024"]);
});

it.each([
  ["1.0", "1"],
  ["yes", "TRUE"],
  [" No", "false"],
  ["Male ", "male"],
])("matches %j to %j", (a, b) => {
  expect(matchKey(a)).toBe(matchKey(b));
});

it.each([
  ["007", "7"],
  ["1.10", "1.1"],
  ["1,000", "1"],
  ["y", "t"],
  ["1", "true"],
])("tells %j from %j", (a, b) => {
  expect(matchKey(a)).not.toBe(matchKey(b));
});
