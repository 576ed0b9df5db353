// Leaks through missingness: columns that are filled in only once the outcome is known.
import { maxBy, take, tally } from "../../../math/arrays.ts";
import { log } from "../../../math/elementary.ts";
import { mean } from "../../../math/statistics.ts";
import type { Leak } from "./leak.ts";
import { entropyOf, exceedsChance, explainedShare } from "./power.ts";
import { rankSeries, type SampledColumn, type SampledTarget } from "./sample.ts";

const MIN_ROWS = 8;
/** Giving away one of ten even classes explains 0.11. Less than that leaves most of a score honest. */
const MIN_SEVERE_POWER = 0.1;

type Judgement = Pick<Leak, "severity" | "power" | "agreement"> & { information: number };

/** The squared phi coefficient of missingness with each class, and with the mostly missing classes together. */
function judgeForClasses(missing: Int32Array, target: SampledTarget): Judgement | undefined {
  const rows = target.present;
  const sizes = tally(target.values, target.classes);
  const missingByClass = tally(take(target.values, missing), target.classes);
  const labels = [...sizes.keys()];
  const sides = [
    ...labels.map((label) => [label]),
    labels.filter((label) => missingByClass[label] * 2 > sizes[label]),
  ];
  const tables = sides.map((side) => {
    const size = side.reduce((total, label) => total + sizes[label], 0);
    const both = side.reduce((total, label) => total + missingByClass[label], 0);
    const covariance = both * rows - size * missing.length;
    const power =
      (covariance * covariance) / (size * (rows - size) * missing.length * (rows - missing.length)) || 0;
    const matching = rows - size - missing.length + 2 * both;
    return { size, both, power, agreement: (covariance > 0 ? matching : rows - matching) / rows };
  });
  const { size, both, power, agreement } = maxBy(tables, (each) => each.power);
  if (power >= 0.55) {
    const information = power * rows * entropyOf([size, rows - size]);
    const isMissing = new Float64Array(rows);
    for (const row of missing) isMissing[row] = 1;
    const overall = explainedShare(rankSeries(isMissing, false), target);
    const isSevere = power >= 0.75 && overall >= MIN_SEVERE_POWER;
    return { severity: isSevere ? "high" : "medium", power, agreement, information };
  }
  // A reason for leaving is given by only some of those who left, but never by anyone who stayed.
  const filledInside = size - both;
  const filled = rows - missing.length;
  const isOnlyInside = filledInside === filled && size * 2 <= rows;
  const isOnlyOutside = filledInside === 0 && size * 2 >= rows;
  if (!(isOnlyInside || isOnlyOutside) || power < 0.2) return undefined;
  const share = (isOnlyInside ? size : rows - size) / rows;
  return { severity: "medium", power, agreement, information: -filled * log(share) };
}

/** By the Mann–Whitney statistic: the probability that the target is higher, or lower, where the value is missing. */
function judgeForNumbers(missing: Int32Array, target: SampledTarget): Judgement | undefined {
  const filled = target.present - missing.length;
  const above = (mean(take(target.ranks, missing)) - (missing.length - 1) / 2) / filled;
  const agreement = Math.max(above, 1 - above);
  if (agreement < 0.94) return undefined;
  const separation = (2 * agreement - 1) * (2 * agreement - 1);
  return {
    severity: agreement >= 0.98 ? "high" : "medium",
    power: (3 * separation * missing.length * filled) / (target.present * target.present),
    agreement,
    information: (separation * target.present * entropyOf([missing.length, filled])) / 2,
  };
}

/** `candidateCount` is how many columns these were picked from. */
export function findMissingnessLeaks(
  columns: readonly SampledColumn[],
  target: SampledTarget,
  candidateCount: number,
): Leak[] {
  return columns.flatMap(({ name, order, present }): Leak[] => {
    const missing = order.subarray(present);
    if (Math.min(missing.length, present) < MIN_ROWS) return [];
    const judged = (target.task !== "regression" ? judgeForClasses : judgeForNumbers)(missing, target);
    if (!judged || !exceedsChance(judged.information, candidateCount)) return [];
    const { severity, power, agreement } = judged;
    return [{ pattern: "missingness", severity, columns: [name], power, agreement, rows: order.length }];
  });
}
