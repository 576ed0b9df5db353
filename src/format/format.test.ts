import fc from "fast-check";
import { expect, test } from "vitest";
import {
  capitalised,
  counted,
  formatAlike,
  formatBytes,
  formatCorrelation,
  formatDay,
  formatMeanAndStd,
  formatNumber,
  formatP,
  formatProbability,
  formatProgress,
  formatScore,
  formatSeconds,
  formatSigned,
  formatSpread,
  formatTrimmed,
  joinList,
  percent,
  quote,
  quoteSome,
  scoreOrDash,
  truncate,
} from "./index.ts";

test("a day is taken in UTC, also before 1970 and after 9999", () => {
  const times = [Date.UTC(2024, 1, 29, 23, 59), -1, Date.UTC(12000, 0, 1)];
  expect(times.map(formatDay)).toEqual(["2024-02-29", "1969-12-31", "+012000-01-01"]);
});

test.each([
  [0, "1 ms"],
  [0.9994, "999 ms"],
  [0.9996, "1.0 s"],
  [9.94, "9.9 s"],
  [9.96, "10 s"],
  [59.4, "59 s"],
  [59.6, "1 min 0 s"],
  [119.7, "2 min 0 s"],
  [3725, "62 min 5 s"],
])("%d seconds read %s", (seconds, text) => {
  expect(formatSeconds(seconds)).toBe(text);
});

test.each([
  [0, 0, "0%"],
  [1, 0, "100%"],
  [1, 1, "100.0%"],
  [0.736, 0, "74%"],
  [0.736, 1, "73.6%"],
  [0.99, 0, "99%"],
  [0.999, 0, "99.9%"],
  [0.001, 1, "0.1%"],
  [2499 / 2500, 0, "99.96%"],
  [2499 / 2500, 1, "99.96%"],
  [1 / 2500, 1, "0.04%"],
  [1 - 1e-7, 0, ">99.99%"],
  [1e-7, 1, "<0.01%"],
  [-0.002, 0, "-0.2%"],
  [12.5, 0, "1,250%"],
  [Number.NaN, 0, "–"],
])("%d with %d decimals reads %s", (share, decimals, text) => {
  expect(percent(share, decimals)).toBe(text);
});

test("a share reads as all or none only when it is, and is never off by more than its last digit", () => {
  const nearAnEnd = fc.double({ min: -0.02, max: 0.02, noNaN: true }).chain((d) => fc.constantFrom(d, 1 - d));
  const ofRows = fc
    .tuple(fc.nat(3), fc.integer({ min: 4, max: 1e5 }))
    .map(([missed, all]) => 1 - missed / all);
  fc.assert(
    fc.property(fc.oneof(nearAnEnd, ofRows), fc.nat(2), (share, decimals) => {
      const shown = Number(percent(share, decimals).replace(/[<>%]/g, ""));
      expect(shown === 100).toBe(share === 1);
      expect(shown === 0).toBe(share === 0);
      expect(Math.abs(shown - 100 * share)).toBeLessThan(Math.max(0.01, 0.5 / 10 ** decimals) + 1e-9);
    }),
    { seed: 1, numRuns: 500 },
  );
});

test.each([
  [0, "0"],
  [1.5, "1.5"],
  [-0.123456, "-0.1235"],
  [12345.6, "12,346"],
  [2e9, "2.00e+9"],
  [5e-5, "5.00e-5"],
  [Infinity, "–"],
])("the number %d reads %s", (value, text) => {
  expect(formatNumber(value)).toBe(text);
});

test("numbers in a column share the decimals of the largest, and zero has no sign", () => {
  const values = [12.34, 0.56, -0.01];
  const format = formatAlike(values);
  expect(values.map(format)).toEqual(["12.3", "0.6", "0.0"]);
  expect([1, -1, -0.01].map((value) => formatSigned(value, format))).toEqual(["+1.0", "−1.0", "0.0"]);
});

test("a p-value never reads as zero, nor unfinished work as 100%", () => {
  expect([0, 0.0009, 0.001, 0.25].map(formatP)).toEqual(["<0.001", "<0.001", "0.001", "0.250"]);
  expect([0, 0.999, 1].map(formatProgress)).toEqual(["0%", "99%", "100%"]);
});

test("sizes are in decimal units, up to gigabytes", () => {
  expect([0, 999, 1234, 5.6e6, 2e12].map(formatBytes)).toEqual([
    "0 B",
    "999 B",
    "1.23 kB",
    "5.6 MB",
    "2000 GB",
  ]);
});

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
