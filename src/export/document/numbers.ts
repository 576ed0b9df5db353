import { formatScore } from "../../format/scores.ts";

export const count = (value: number): string => value.toLocaleString("en-US");

/** Empty where there is none. */
export function score(value: number | null | undefined): string {
  return typeof value === "number" && Number.isFinite(value) ? formatScore(value) : "";
}

export function spread(scores: { mean: number | null; std: number | null } | undefined): string {
  return scores && scores.mean !== null ? `${score(scores.mean)} ± ${score(scores.std)}` : "";
}

/** A figure about the data, without trailing zeros. */
export const figure = (value: number): string => score(value).replace(/\.0+$|(?<=\.\d*[1-9])0+$/, "");

export function bytes(size: number): string {
  const power = Math.min(3, Math.floor(Math.log10(Math.max(1, size)) / 3));
  return `${Number((size / 1000 ** power).toPrecision(3))} ${["B", "kB", "MB", "GB"][power]}`;
}
