import { expect, test } from "vitest";
import { readReference } from "../testing/fitting.ts";
import { holmCorrection, significanceTests, TEST_NAMES } from "./significance.ts";
import { cramersV } from "./similarity.ts";

const { cases, cramer } = readReference("significance");

test.each(TEST_NAMES)("the %s p-value matches SciPy's", (name) => {
  for (const each of cases)
    expect(significanceTests[name].pValue(each.a, each.b, 0.25)).toBeCloseTo(each[name], 7);
});

test.each(TEST_NAMES)("%s finds no difference between equal scores", (name) => {
  expect(significanceTests[name].pValue([1, 2, 3], [1, 2, 3], 0.25)).toBe(1);
});

test.each(["mann-whitney", "wilcoxon"])("the least p-value of %s is that of a clean sweep", (name) => {
  expect(significanceTests[name].minPValue(5)).toBeCloseTo(
    significanceTests[name].pValue([11, 13, 15, 17, 19], [1, 2, 3, 4, 5], 0),
    12,
  );
});

test("Holm's adjustment multiplies by the tests that remain, and keeps the order", () => {
  expect(holmCorrection([0.04, 0.01, 0.03, 0.7])).toEqual(
    [0.09, 0.04, 0.09, 0.7].map((p) => expect.closeTo(p, 12)),
  );
});

test("Cramér's V matches SciPy's", () => {
  expect(cramersV(Float64Array.from(cramer.a), Float64Array.from(cramer.b), 3)).toBeCloseTo(cramer.v, 10);
});
