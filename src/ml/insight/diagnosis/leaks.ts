// Looks for every kind of leaking column among any columns: a table's own, or ones made from them.
import type { Column } from "../../../data/table.ts";
import { descendingOrder } from "../../../math/arrays.ts";
import type { Random } from "../../../math/random.ts";
import type { Target } from "../../target.ts";
import { findCopyLeaks, type MeasuredColumn, measureColumn } from "./copies.ts";
import { findFormulaLeaks } from "./formulas.ts";
import { type Leak, mostSevereFirst } from "./leak.ts";
import { findMissingnessLeaks } from "./missingness.ts";
import { nameSuspicion } from "./names.ts";
import { predictivePower } from "./power.ts";
import { type SampledColumn, type SampledTarget, sampleColumn, sampleRows, sampleTarget } from "./sample.ts";

export interface LeakScan {
  /** Most severe first. */
  leaks: Leak[];
  /** Strongest first. */
  powers: { column: string; power: number }[];
}

const SCREENING = { cells: 250_000, minRows: 48, maxRows: 1000 };
/** A column this close to the target needs no others, and would only hide a formula among the rest. */
const WHOLE_COPY = 0.9995;
/** An honest column may have such a name: in a public table, "WeekofPurchase" explains 8% of "Purchase". */
const MIN_NAMED_POWER = { strong: 0.2, weak: 0.4 };

/** At most `maxColumns` columns: those with a suspicious name, and the strongest on a small sample. */
export function shortlistColumns(
  columns: readonly Column[],
  target: Target & { name: string },
  { rows, maxColumns, random }: { rows: Int32Array; maxColumns: number; random: Random },
): readonly Column[] {
  if (columns.length <= maxColumns) return columns;
  const { cells, minRows, maxRows } = SCREENING;
  const count = Math.min(maxRows, Math.max(minRows, Math.floor(cells / columns.length)));
  const sample = sampleRows(rows, target, count, random);
  const truth = sampleTarget(target.name, target, sample);
  const merits = columns.map(
    (column) =>
      predictivePower(sampleColumn(column, sample), truth) +
      (nameSuspicion(column.name, target.name) === "strong" ? 0.3 : 0),
  );
  return Array.from(descendingOrder(merits).slice(0, maxColumns).sort(), (at) => columns[at]);
}

/** A name is weak evidence, so alone it is of low severity, and counts only for a column that predicts well. */
function findNameLeaks(columns: readonly MeasuredColumn[], target: SampledTarget): Leak[] {
  return columns.flatMap(({ name, overall: power }): Leak[] => {
    const suspicion = nameSuspicion(name, target.name);
    if (!suspicion || power < MIN_NAMED_POWER[suspicion]) return [];
    return [{ pattern: "name", severity: "low", columns: [name], power, rows: target.present }];
  });
}

/** A suspicious name raises the severity by one step. */
function withName(leak: Leak, target: SampledTarget): Leak {
  if (leak.columns.length > 1 || nameSuspicion(leak.columns[0], target.name) !== "strong") return leak;
  return { ...leak, isNamed: true, severity: leak.severity === "low" ? "medium" : "high" };
}

interface ScanOptions {
  /** How many columns these were picked from, to correct for multiple comparisons. */
  candidateCount?: number;
  /** Each row's original value, where the classes are numbers. */
  numbers?: Float64Array;
  /** Engineered features. Their names repeat those of their inputs, and say nothing of when they are known. */
  engineered?: ReadonlySet<string>;
}

export function scanForLeaks(
  columns: readonly SampledColumn[],
  target: SampledTarget,
  { candidateCount = columns.length, numbers = target.values, engineered }: ScanOptions = {},
): LeakScan {
  const ranked = columns
    .map((column) => ({ column, measured: measureColumn(column, target) }))
    .sort((a, b) => b.measured.overall - a.measured.overall);
  const measured = ranked.map((each) => each.measured);
  const parts = ranked.filter((each) => each.measured.overall < WHOLE_COPY).map(({ column }) => column);
  const original = measured.filter(({ name }) => !engineered?.has(name));
  const singles = findMissingnessLeaks(columns, target, candidateCount)
    .concat(findCopyLeaks(measured, target, candidateCount))
    .map((leak) => (engineered?.has(leak.columns[0]) ? leak : withName(leak, target)));
  const found = [...findFormulaLeaks(parts, numbers), ...singles, ...findNameLeaks(original, target)];
  const named = new Set<string>();
  const leaks: Leak[] = [];
  for (const leak of found.sort(mostSevereFirst)) {
    if (leak.columns.every((name) => named.has(name))) continue;
    leaks.push(leak);
    for (const name of leak.columns) named.add(name);
  }
  return { leaks, powers: measured.map(({ name, overall }) => ({ column: name, power: overall })) };
}
