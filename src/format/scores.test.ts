import { expect, test } from "vitest";
import {
  formatCorrelation,
  formatMeanAndStd,
  formatProbability,
  formatScore,
  formatSpread,
  formatTrimmed,
  scoreOrDash,
} from "./scores.ts";

test.each([
  [1, "1.000"],
  [1 - 2 ** -52, "1.000"],
  [0.9994, "0.999"],
  [0.9996, "0.9996"],
  [-0.9996, "-0.9996"],
  [0.999_97, "0.99997"],
  [1 - 1e-9, "0.999999"],
  [0.0004, "0.000400"],
  [12.345, "12.35"],
])("the score %d reads %s", (score, text) => {
  expect(formatScore(score)).toBe(text);
});

test("only a perfect correlation reads 1.00", () => {
  expect([1, 0.998, -0.998, 0.5].map(formatCorrelation)).toEqual(["1.00", "0.99", "-0.99", "0.50"]);
});

test("only a certain probability reads as 0 or 1", () => {
  expect([0, 1e-5, 0.25, 0.9994, 0.99998, 1].map(formatProbability)).toEqual([
    "0.000",
    "<0.001",
    "0.250",
    "0.999",
    ">0.999",
    "1.000",
  ]);
});

test("a score that is absent or not finite is a dash", () => {
  expect([null, undefined, Number.NaN, 0].map(scoreOrDash)).toEqual(["–", "–", "–", "0.000"]);
});

test("trimming drops only the zeros after the point", () => {
  expect([0, 0.5, 100, 1000, 0.105].map(formatTrimmed)).toEqual(["0", "0.5", "100", "1,000", "0.105"]);
});

test("a spread follows its score", () => {
  expect(formatSpread(0.01234, 12.5)).toBe("± 0.01");
  expect(formatSpread(1234.5, 50_000)).toBe("± 1,235");
  expect(formatMeanAndStd({ mean: 0.9, std: 0.0123 })).toBe("0.900 ± 0.0123");
  expect(formatMeanAndStd({ mean: null, std: null })).toBe("");
});
