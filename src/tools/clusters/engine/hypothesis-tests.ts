// Two-sided tests of a cluster against all other rows, and multiple-testing corrections.
import jStat from "jstat";
import { ascendingOrder } from "../../../math/arrays.ts";
import { exp, log } from "../../../math/elementary.ts";
import { correlation, isConstant, mean, variance } from "../../../math/statistics.ts";
import { holmCorrection } from "../../../ml/evaluation/significance.ts";

/** `effect` and `p` are NaN where the rows allow no test. */
export interface TestResult {
  effect: number;
  p: number;
}

/** `inside` and `outside` are means, or shares of a class. */
export interface Contrast extends TestResult {
  inside: number;
  outside: number;
}

const UNTESTED: TestResult = { effect: Number.NaN, p: Number.NaN };

const twoSidedP = (t: number, df: number): number =>
  Number.isFinite(t) ? Math.min(1, 2 * jStat.studentt.cdf(-Math.abs(t), df)) : 0;

/** Welch's t-test, with Cohen's d. */
export function welchTest(inside: Float64Array, outside: Float64Array): Contrast {
  const means = { inside: mean(inside), outside: mean(outside) };
  const [n, m] = [inside.length, outside.length];
  if (n < 2 || m < 2 || (isConstant(inside) && isConstant(outside))) return { ...means, ...UNTESTED };
  const [a, b] = [variance(inside) / (n - 1), variance(outside) / (m - 1)];
  const difference = means.inside - means.outside;
  const pooled = (a * n * (n - 1) + b * m * (m - 1)) / (n + m - 2);
  const share = a / (a + b);
  // The Welch–Satterthwaite equation.
  const df = 1 / (share ** 2 / (n - 1) + (1 - share) ** 2 / (m - 1));
  if (!(pooled > 0)) return { ...means, ...UNTESTED };
  return {
    ...means,
    effect: difference / Math.sqrt(pooled),
    p: twoSidedP(difference / Math.sqrt(a + b), df),
  };
}

const logFactorials = [0];

function logFactorial(n: number): number {
  for (let at = logFactorials.length; at <= n; at++) logFactorials.push(logFactorials[at - 1] + log(at));
  return logFactorials[n];
}

const logChoose = (n: number, k: number): number => logFactorial(n) - logFactorial(k) - logFactorial(n - k);

/** Fisher's exact test, with the odds ratio. A zero count gets the Haldane–Anscombe correction of a half. */
export function fisherExactTest(hits: number, size: number, allHits: number, all: number): Contrast {
  const [otherHits, others] = [allHits - hits, all - size];
  const shares = { inside: hits / size, outside: otherHits / others };
  if (size === 0 || others === 0 || allHits === 0 || allHits === all) return { ...shares, ...UNTESTED };
  const logProbability = (k: number): number =>
    logChoose(size, k) + logChoose(others, allHits - k) - logChoose(all, allHits);
  // Tables that are equally likely may differ by rounding.
  const bound = logProbability(hits) + 1e-7;
  let p = 0;
  for (let k = Math.max(0, allHits - others); k <= Math.min(size, allHits); k++)
    if (logProbability(k) <= bound) p += exp(logProbability(k));
  const counts = [hits, size - hits, otherHits, others - otherHits];
  const [a, b, c, d] = counts.includes(0) ? counts.map((count) => count + 0.5) : counts;
  return { ...shares, effect: (a * d) / (b * c), p: Math.min(1, p) };
}

/** Pearson's r, which is the point-biserial one when `b` is 0 or 1. */
export function pearsonTest(a: Float64Array, b: Float64Array): TestResult {
  const effect = correlation(a, b);
  if (a.length < 3 || Number.isNaN(effect)) return UNTESTED;
  return { effect, p: twoSidedP(effect * Math.sqrt((a.length - 2) / (1 - effect * effect)), a.length - 2) };
}

function benjaminiHochberg(pValues: readonly number[]): number[] {
  const adjusted = [...pValues];
  let lowest = 1;
  ascendingOrder(pValues)
    .reverse()
    .forEach((at, fromLast) => {
      lowest = Math.min(lowest, (pValues[at] * pValues.length) / (pValues.length - fromLast));
      adjusted[at] = lowest;
    });
  return adjusted;
}

export type Correction = "bonferroni" | "holm" | "benjamini-hochberg";
export type Corrected<Test> = Test & { adjusted: Record<Correction, number> };

/** Treats the tests as one family. Those with no p-value do not count. */
export function adjustPValues<Test extends TestResult>(family: readonly Test[]): Corrected<Test>[] {
  const pValues = family.map(({ p }) => p).filter((p) => !Number.isNaN(p));
  const [stepDown, stepUp] = [holmCorrection(pValues), benjaminiHochberg(pValues)];
  let tested = 0;
  return family.map((test) => {
    const at = Number.isNaN(test.p) ? -1 : tested++;
    const adjusted = {
      bonferroni: Math.min(1, test.p * pValues.length),
      holm: stepDown[at] ?? Number.NaN,
      "benjamini-hochberg": stepUp[at] ?? Number.NaN,
    };
    return { ...test, adjusted };
  });
}
