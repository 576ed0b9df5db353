// How text, numbers, scores and times are written, so that each reads the same in the page, the CLI and the reports.

/** A user's value as it appears inside a message: quoted, on one line, and of bounded length. */
export function quote(value: string): string {
  return JSON.stringify(value.length > 60 ? `${value.slice(0, 59)}…` : value);
}

/** "1 row", "1,200 rows". */
export function counted(count: number, singular: string, plural = `${singular}s`): string {
  return `${formatCount(count)} ${count === 1 ? singular : plural}`;
}

/** The first few values, quoted, and how many more there are. */
export function quoteSome(values: readonly string[], max = 5): string {
  const shown = values.slice(0, max).map(quote).join(", ");
  return values.length > max ? `${shown} and ${formatCount(values.length - max)} more` : shown;
}

/** "a, b and c". */
export function joinList(items: readonly string[], conjunction: "and" | "or" = "and"): string {
  return items.length > 1
    ? `${items.slice(0, -1).join(", ")} ${conjunction} ${items.at(-1)}`
    : items.join("");
}

/** At most `max` code points, the ellipsis included. */
export function truncate(text: string, max: number): string {
  const characters = [...text];
  return characters.length > max ? `${characters.slice(0, max - 1).join("")}…` : text;
}

export const capitalised = (text: string): string => text.replace(/^./u, (letter) => letter.toUpperCase());

const MAX_NAMED_ROWS = 5;

/** Such as "2 rows (1, 4)". `places` index the predicted `rows`, which are numbered from 1 for the reader. */
export function nameRows(places: Int32Array | number[], rows: Int32Array): string {
  const numbers = Array.from(places.slice(0, MAX_NAMED_ROWS), (place) => rows[place] + 1).join(", ");
  return `${counted(places.length, "row")} (${numbers}${places.length > MAX_NAMED_ROWS ? ", …" : ""})`;
}

const MAX_PERCENT_DECIMALS = 2;

/**
 * A share as a percentage. It reads 0% or 100% only when it is exactly that: near either it gets more
 * decimals (99.96%), and nearer still it is given as a bound (>99.99%).
 */
export function percent(share: number, decimals = 0): string {
  if (!Number.isFinite(share)) return "–";
  const end = share < 0.5 ? 0 : 1;
  // Rounding removes floating-point error, so that 0.999 is exactly 0.1 points from 100%.
  const distance = Number((100 * Math.abs(share - end)).toPrecision(9));
  let digits = decimals;
  while (distance > 0 && distance < Number(`1e-${digits}`)) {
    if (digits >= MAX_PERCENT_DECIMALS)
      return share > end ? `<${100 * end + 0.01}%` : `>${100 * end - 0.01}%`;
    digits++;
  }
  return `${(share * 100).toFixed(digits).replace(/\B(?=(\d{3})+(?!\d))/g, ",")}%`;
}

export function formatCount(count: number): string {
  return count.toLocaleString("en-US");
}

/** To a tenth of a point, for shares that are compared or added up. */
export const formatPercent = (share: number): string => percent(share, 1);

/** A statistic of the data, to four significant digits and without trailing zeros. */
export function formatNumber(value: number): string {
  if (!Number.isFinite(value)) return "–";
  const size = Math.abs(value);
  if (size >= 1e9 || (size > 0 && size < 1e-4)) return value.toExponential(2);
  return size >= 1000 ? formatCount(Math.round(value)) : String(Number(value.toPrecision(4)));
}

export function formatP(p: number): string {
  return p < 0.001 ? "<0.001" : p.toFixed(3);
}

/** A formatter with the decimals that suit the largest, so that a column of them lines up. */
export function formatAlike(values: readonly number[]): (value: number) => string {
  const largest = Math.max(...values.map(Math.abs));
  if (largest >= 1e9 || largest < 1e-4) return formatNumber;
  const digits = Math.max(0, 2 - Math.floor(Math.log10(largest)));
  return (value) =>
    value.toLocaleString("en-US", {
      minimumFractionDigits: digits,
      maximumFractionDigits: digits,
      signDisplay: "negative",
    });
}

/** With "+" or "−", unless it rounds to zero. */
export function formatSigned(value: number, format = formatNumber): string {
  const size = format(Math.abs(value));
  return size === format(0) ? size : `${value < 0 ? "−" : "+"}${size}`;
}

/** Rounded down, so that it reads 100% only when the work is done. */
export const formatProgress = (share: number): string => `${Math.floor(share * 100)}%`;

/** In decimal units, to three significant digits. */
export function formatBytes(size: number): string {
  const power = Math.min(3, Math.floor(Math.log10(Math.max(1, size)) / 3));
  return `${Number((size / 1000 ** power).toPrecision(3))} ${["B", "kB", "MB", "GB"][power]}`;
}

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

export function formatSeconds(seconds: number): string {
  if (seconds < 0.9995) return `${Math.max(1, Math.round(seconds * 1000))} ms`;
  if (seconds < 59.5) return `${seconds.toFixed(seconds < 9.95 ? 1 : 0)} s`;
  const whole = Math.round(seconds);
  return `${Math.floor(whole / 60)} min ${whole % 60} s`;
}

export const DAY_MS = 86_400_000;
export const MINUTE_MS = 60_000;

/** The day in UTC, as in ISO 8601. */
export const formatDay = (milliseconds: number): string => new Date(milliseconds).toISOString().split("T")[0];
