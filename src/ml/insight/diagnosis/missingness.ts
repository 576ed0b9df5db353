// Columns that are filled in only once the outcome is known, so that a blank tells it.
import { take, tally } from "../../../math/arrays.ts";
import { log } from "../../../math/elementary.ts";
import { mean } from "../../../math/statistics.ts";
import type { Leak } from "./leak.ts";
import { entropyOf, explainedBy, isBeyondLuck } from "./power.ts";
import { type SampledColumn, type SampledTarget, seriesOf } from "./sample.ts";

const MIN_ROWS = 8;
/** Giving away one of ten even classes explains 0.11. Less than that leaves most of a score honest. */
const MIN_SEVERE_POWER = 0.1;

type Judgement = Pick<Leak, "severity" | "power" | "agreement"> & { information: number };

/** Against each class in turn, and against the classes that are mostly blank taken together. */
function judgeForClasses(blank: Int32Array, target: SampledTarget): Judgement | undefined {
  const rows = target.present;
  const sizes = tally(target.values, target.classes);
  const blanks = tally(take(target.values, blank), target.classes);
  const labels = [...sizes.keys()];
  const sides = [
    ...labels.map((label) => [label]),
    labels.filter((label) => blanks[label] * 2 > sizes[label]),
  ];
  const tables = sides.map((side) => {
    const size = side.reduce((total, label) => total + sizes[label], 0);
    const both = side.reduce((total, label) => total + blanks[label], 0);
    const covariance = both * rows - size * blank.length;
    const power =
      (covariance * covariance) / (size * (rows - size) * blank.length * (rows - blank.length)) || 0;
    const matching = rows - size - blank.length + 2 * both;
    return { size, both, power, agreement: (covariance > 0 ? matching : rows - matching) / rows };
  });
  const { size, both, power, agreement } = tables.reduce((best, each) =>
    each.power > best.power ? each : best,
  );
  if (power >= 0.55) {
    const information = power * rows * entropyOf([size, rows - size]);
    const isBlank = new Float64Array(rows);
    for (const row of blank) isBlank[row] = 1;
    const overall = explainedBy(seriesOf(isBlank, false), target);
    const isSevere = power >= 0.75 && overall >= MIN_SEVERE_POWER;
    return { severity: isSevere ? "high" : "medium", power, agreement, information };
  }
  // A reason for leaving is given by only some of those who left, but never by anyone who stayed.
  const filledInside = size - both;
  const filled = rows - blank.length;
  const isOnlyInside = filledInside === filled && size * 2 <= rows;
  const isOnlyOutside = filledInside === 0 && size * 2 >= rows;
  if (!(isOnlyInside || isOnlyOutside) || power < 0.2) return undefined;
  const share = (isOnlyInside ? size : rows - size) / rows;
  return { severity: "medium", power, agreement, information: -filled * log(share) };
}

/** By the chance that a blank row's target is above a filled one's, or below. */
function judgeForNumbers(blank: Int32Array, target: SampledTarget): Judgement | undefined {
  const filled = target.present - blank.length;
  const above = (mean(take(target.ranks, blank)) - (blank.length - 1) / 2) / filled;
  const agreement = Math.max(above, 1 - above);
  if (agreement < 0.94) return undefined;
  const separation = (2 * agreement - 1) * (2 * agreement - 1);
  return {
    severity: agreement >= 0.98 ? "high" : "medium",
    power: (3 * separation * blank.length * filled) / (target.present * target.present),
    agreement,
    information: (separation * target.present * entropyOf([blank.length, filled])) / 2,
  };
}

/** `tried` is how many columns these were picked from. */
export function findTellingGaps(
  columns: readonly SampledColumn[],
  target: SampledTarget,
  tried: number,
): Leak[] {
  return columns.flatMap(({ name, order, present }): Leak[] => {
    const blank = order.subarray(present);
    if (Math.min(blank.length, present) < MIN_ROWS) return [];
    const judged = (target.task !== "regression" ? judgeForClasses : judgeForNumbers)(blank, target);
    if (!judged || !isBeyondLuck(judged.information, tried)) return [];
    const { severity, power, agreement } = judged;
    return [{ pattern: "gaps", severity, columns: [name], power, agreement, rows: order.length }];
  });
}
