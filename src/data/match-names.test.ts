import { expect, it } from "vitest";
import { matchNames } from "./match-names.ts";

it.each([
  ["unit price", "Unit_Price"],
  ["unit_price", "unit.price"],
  ["unit-price", "UNIT  PRICE"],
  ["order_date", "OrderDate"],
  ["Price ($)", "Price...."],
  ["2024 sales", "X2024.sales"],
  ["km.h", "km/h"],
  ["lag-1", "lag_1"],
])("%j is found as %j", (wanted, name) => {
  expect([...matchNames(["other", name], [wanted])]).toEqual([[wanted, name]]);
});

it.each([
  ["x1_1", "x11"],
  ["Price ($)", "Price (€)"],
  ["lag -1", "lag 1"],
  ["_", "-"],
])("%j is not %j", (wanted, name) => expect(matchNames([name], [wanted]).size).toBe(0));

it("takes an exact name first, and gives it to no other column", () => {
  expect([...matchNames(["A B", "a_b"], ["a_b"])]).toEqual([["a_b", "a_b"]]);
  expect([...matchNames(["a_b"], ["a b", "a_b"])]).toEqual([["a_b", "a_b"]]);
});

it("refuses to guess", () => {
  expect(() => matchNames(["A B", "a-b"], ["a_b"])).toThrow('"A B", "a-b" could each be');
  expect(() => matchNames(["a.b"], ["a b", "a_b"])).toThrow('"a b" or its "a_b"');
});
