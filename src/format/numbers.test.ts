import fc from "fast-check";
import { expect, test } from "vitest";
import {
  formatAlike,
  formatBytes,
  formatNumber,
  formatP,
  formatProgress,
  formatSigned,
  percent,
} from "./numbers.ts";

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
