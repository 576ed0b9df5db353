import { formatCount } from "./numbers.ts";

/** A perfect score that is a sum of fractions can fall short of 1 by this much. */
const ROUNDING_ERROR = 1e-12;
const MAX_DECIMALS = 6;

/** `toFixed`, but a value short of ±1 never rounds to it: it gets up to `maxDecimals`, and is then cut off. */
function toFixedShortOfOne(value: number, decimals: number, maxDecimals: number): string {
  if (Math.abs(value) >= 1 - ROUNDING_ERROR) return value.toFixed(decimals);
  for (let digits = decimals; digits <= maxDecimals; digits++) {
    const text = value.toFixed(digits);
    if (Math.abs(Number(text)) < 1) return text;
  }
  return `${value < 0 ? "-" : ""}0.${"9".repeat(maxDecimals)}`;
}

/** To two decimals. Only a perfect correlation reads 1.00. */
export const formatCorrelation = (r: number): string => toFixedShortOfOne(r, 2, 2);

/** To three decimals. Only a certainty reads 1.000 or 0.000. */
export function formatProbability(chance: number): string {
  const text = chance.toFixed(3);
  if (text === "1.000" && chance < 1) return ">0.999";
  return text === "0.000" && chance > 0 ? "<0.001" : text;
}

/** A score to about four significant digits, in the same form in every locale. Only a perfect one reads 1.000. */
export function formatScore(score: number): string {
  const size = Math.abs(score);
  if (size >= 1e12 || (size > 0 && size < 1e-6)) return score.toExponential(2);
  if (size >= 1000) return formatCount(Math.round(score));
  return size >= 0.1 || size === 0
    ? toFixedShortOfOne(score, size >= 100 ? 1 : size >= 10 ? 2 : 3, MAX_DECIMALS)
    : score.toPrecision(3);
}

export function scoreOrBlank(score: number | null | undefined): string {
  return typeof score === "number" && Number.isFinite(score) ? formatScore(score) : "";
}

export const scoreOrDash = (score: number | null | undefined): string => scoreOrBlank(score) || "–";

/** As a score is written, but without trailing zeros. */
export const formatTrimmed = (value: number): string =>
  scoreOrBlank(value).replace(/\.0+$|(?<=\.\d*[1-9])0+$/, "");

export function formatMeanAndStd(scores: { mean: number | null; std: number | null } | undefined): string {
  return scores && scores.mean !== null ? `${scoreOrBlank(scores.mean)} ± ${scoreOrBlank(scores.std)}` : "";
}

/** A standard deviation, with as many decimals as the score beside it. */
export function formatSpread(spread: number, score: number): string {
  const written = formatScore(score);
  if (written.includes("e")) return `± ${formatScore(spread)}`;
  const digits = written.split(".")[1]?.length ?? 0;
  return `± ${spread.toLocaleString("en-US", { minimumFractionDigits: digits, maximumFractionDigits: digits })}`;
}
