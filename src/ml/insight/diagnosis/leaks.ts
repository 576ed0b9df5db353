// Looks for every kind of leaking column among any columns: a table's own, or ones made from them.
import type { Column } from "../../../data/table.ts";
import type { Random } from "../../../math/random.ts";
import type { Target } from "../../target.ts";
import { findCopies, type Measured, measure } from "./copies.ts";
import { findFormulas } from "./formulas.ts";
import { type Leak, SEVERITIES } from "./leak.ts";
import { findTellingGaps } from "./missingness.ts";
import { suspicionOf } from "./names.ts";
import { powerOf } from "./power.ts";
import { type SampledColumn, type SampledTarget, sampleColumn, sampleRows, sampleTarget } from "./sample.ts";

export interface Scan {
  /** Most severe first. */
  leaks: Leak[];
  /** Strongest first. */
  powers: { column: string; power: number }[];
}

const SCREENING = { cells: 250_000, fewestRows: 48, mostRows: 1000 };
/** A column this close to the target needs no others, and would only hide a formula among the rest. */
const WHOLE_COPY = 0.9995;
/** An honest column may have such a name: in a public table, "WeekofPurchase" explains 8% of "Purchase". */
const MIN_NAMED_POWER = { strong: 0.2, weak: 0.4 };

/** At most `most` of the columns: those with a suspicious name, and the strongest on a few rows. */
export function shortlist(
  columns: readonly Column[],
  target: Target & { name: string },
  { rows, most, random }: { rows: Int32Array; most: number; random: Random },
): readonly Column[] {
  if (columns.length <= most) return columns;
  const { cells, fewestRows, mostRows } = SCREENING;
  const count = Math.min(mostRows, Math.max(fewestRows, Math.floor(cells / columns.length)));
  const few = sampleRows(rows, target, count, random);
  const truth = sampleTarget(target.name, target, few);
  const merits = columns.map(
    (column) =>
      powerOf(sampleColumn(column, few), truth) +
      (suspicionOf(column.name, target.name) === "strong" ? 0.3 : 0),
  );
  return [...columns.keys()]
    .sort((a, b) => merits[b] - merits[a])
    .slice(0, most)
    .sort((a, b) => a - b)
    .map((at) => columns[at]);
}

/** A name is weak evidence, so alone it is of low severity, and counts only for a column that predicts well. */
function findNamed(columns: readonly Measured[], target: SampledTarget): Leak[] {
  return columns.flatMap(({ name, overall: power }): Leak[] => {
    const suspicion = suspicionOf(name, target.name);
    if (!suspicion || power < MIN_NAMED_POWER[suspicion]) return [];
    return [{ pattern: "name", severity: "low", columns: [name], power, rows: target.present }];
  });
}

/** A telling name settles a doubt. */
function withName(leak: Leak, target: SampledTarget): Leak {
  if (leak.columns.length > 1 || suspicionOf(leak.columns[0], target.name) !== "strong") return leak;
  return { ...leak, isNamed: true, severity: leak.severity === "low" ? "medium" : "high" };
}

interface ScanOptions {
  /** How many columns these were picked from, as the best of many looks good by luck. */
  tried?: number;
  /** For classes that are numbers, each row's. */
  numbers?: Float64Array;
  /** Engineered features. Their names repeat those of their inputs, and say nothing of when they are known. */
  engineered?: ReadonlySet<string>;
}

export function scanForLeaks(
  columns: readonly SampledColumn[],
  target: SampledTarget,
  { tried = columns.length, numbers = target.values, engineered }: ScanOptions = {},
): Scan {
  const ranked = columns
    .map((column) => ({ column, measured: measure(column, target) }))
    .sort((a, b) => b.measured.overall - a.measured.overall);
  const measured = ranked.map((each) => each.measured);
  const parts = ranked.filter((each) => each.measured.overall < WHOLE_COPY).map(({ column }) => column);
  const found = [
    ...findFormulas(parts, numbers),
    ...[...findTellingGaps(columns, target, tried), ...findCopies(measured, target, tried)].map((leak) =>
      engineered?.has(leak.columns[0]) ? leak : withName(leak, target),
    ),
    ...findNamed(
      measured.filter(({ name }) => !engineered?.has(name)),
      target,
    ),
  ].sort((a, b) => SEVERITIES.indexOf(b.severity) - SEVERITIES.indexOf(a.severity));
  const named = new Set<string>();
  const leaks: Leak[] = [];
  for (const leak of found) {
    if (leak.columns.every((name) => named.has(name))) continue;
    leaks.push(leak);
    for (const name of leak.columns) named.add(name);
  }
  return { leaks, powers: measured.map(({ name, overall }) => ({ column: name, power: overall })) };
}
