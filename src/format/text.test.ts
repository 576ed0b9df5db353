import { expect, test } from "vitest";
import { capitalised, counted, joinList, quote, quoteSome, truncate } from "./text.ts";

test("a quoted value stays on one line and within 60 characters", () => {
  expect(quote('a "b"\nc')).toBe('"a \\"b\\"\\nc"');
  expect(quote("x".repeat(60))).toBe(`"${"x".repeat(60)}"`);
  expect(quote("x".repeat(61))).toBe(`"${"x".repeat(59)}…"`);
});

test("only a count of one takes the singular", () => {
  expect([0, 1, 1200].map((count) => counted(count, "row"))).toEqual(["0 rows", "1 row", "1,200 rows"]);
  expect(counted(2, "class", "classes")).toBe("2 classes");
});

test("a long list of values says how many it leaves out", () => {
  expect(quoteSome(["a", "b"], 2)).toBe('"a", "b"');
  expect(quoteSome(Array(1202).fill("a"), 2)).toBe('"a", "a" and 1,200 more');
});

test("the last of a list follows the conjunction", () => {
  expect(joinList(["a", "b", "c"], "or")).toBe("a, b or c");
  expect([[], ["a"], ["a", "b"], ["a", "b", "c"]].map((items) => joinList(items))).toEqual([
    "",
    "a",
    "a and b",
    "a, b and c",
  ]);
});

test("truncating and capitalising never split a surrogate pair", () => {
  expect(truncate("😀😀😀", 3)).toBe("😀😀😀");
  expect(truncate("😀😀😀😀", 3)).toBe("😀😀…");
  expect(["", "élan vital", "𐐨a"].map(capitalised)).toEqual(["", "Élan vital", "𐐀a"]);
});
