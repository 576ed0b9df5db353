import { expect, test } from "vitest";
import { nameInWords, uniqueName } from "./names.ts";

test.each([
  ["PassengerId", "passenger id"],
  [" passenger__ID ", "passenger id"],
  ["SKUCode", "sku code"],
  ["userIDs", "user ids"],
  ["größeÄnderung2", "größe änderung2"],
  ["Row #", "row #"],
])("%j reads as %j", (name, words) => expect(nameInWords(name)).toBe(words));

test("a name that is taken gets the first free number", () => {
  const isTaken = (name) => ["a", "a_2"].includes(name);
  expect([uniqueName("b", isTaken), uniqueName("a", isTaken)]).toEqual(["b", "a_3"]);
});
