// The top of a tree in words, with its cuts in the columns' own units.
import type { LabelColumn, Table } from "../../data/table.ts";
import { isoDate } from "../../data/typing/clean-text.ts";
import { DAY_MS } from "../../format/index.ts";
import { indexOfMax, sequence, take, tally } from "../../math/arrays.ts";
import { mean } from "../../math/statistics.ts";
import { type BinnedMatrix, binsOf } from "../features/bins.ts";
import { mostFrequentLevels } from "../features/encoders/levels.ts";
import { applyFeatures, type FittedFeatures } from "../features/pipeline.ts";
import { LEAF, MISSING_RIGHT, type Tree } from "../models/tree/tree.ts";
import type { Target } from "../target.ts";
import { type EncodedFeature, encodedFeatures } from "./encoded-features.ts";

export interface TreeNode {
  /** Of all the rows, those that arrive here. */
  share: number;
  /** Their mean; or their commonest class, as `label`, and its share. */
  value: number;
  label?: number;
  split?: { column: string; test: string; yes: TreeNode; no: TreeNode };
  /** Whether the tree goes on below what is drawn. */
  continues: boolean;
}

interface SplitRule {
  column: string;
  test: string;
  /** Whether the rows that pass it go left. */
  isLeft: boolean;
}

export const OUTLINE_DEPTH = 3;
const MAX_NAMED_LABELS = 3;

/** The midpoint, rounded to the fewest digits (at least four) that still separate the two. */
function between(low: number, high: number): number {
  for (let digits = 4; digits < 17; digits++) {
    const middle = Number((low / 2 + high / 2).toPrecision(digits));
    if (middle >= low && middle < high) return middle;
  }
  return low;
}

/** Names the labels of whichever side has fewer. */
function labelRule(column: LabelColumn, sides: Int32Array[]): SplitRule {
  const [left, right] = sides.map((rows) => [
    ...mostFrequentLevels(column, rows, Infinity),
    ...(rows.some((row) => column.codes[row] < 0) ? ["missing"] : []),
  ]);
  const isLeft = left.length <= right.length;
  const labels = isLeft ? left : right;
  const rest = labels.length - MAX_NAMED_LABELS;
  const named = rest > 1 ? [...labels.slice(0, MAX_NAMED_LABELS), `one of ${rest} more`] : labels;
  const list = [named.slice(0, -1).join(", "), named[named.length - 1]].filter(Boolean).join(" or ");
  return { column: column.name, test: `is ${list}`, isLeft };
}

/** The cut is read off the rows on either side of it, which undoes any step that keeps their order. */
function numberRule(
  { name, values, column }: EncodedFeature,
  goesRight: (place: number) => boolean,
  reaching: Int32Array,
): SplitRule | undefined {
  let [low, high] = [-Infinity, Infinity];
  values.forEach((value: number, place: number) => {
    if (Number.isNaN(value)) return;
    if (goesRight(place)) high = Math.min(high, value);
    else low = Math.max(low, value);
  });
  if (low === -Infinity || high === Infinity)
    return { column: name, test: "is missing", isLeft: low === -Infinity };
  if (low >= high) return undefined;
  const orMissing = reaching.some((place) => Number.isNaN(values[place]) && !goesRight(place))
    ? " or missing"
    : "";
  return column.kind === "datetime" && name === `${column.name} (days)`
    ? { column: column.name, test: `≤ ${isoDate(Math.round(low * DAY_MS))}${orMissing}`, isLeft: true }
    : { column: name, test: `≤ ${between(low, high)}${orMissing}`, isLeft: true };
}

/** `outputs` has an entry for each row of the table, and each node summarises the rows that reach it. */
export function outlineTree(
  { nodes }: Tree,
  features: FittedFeatures,
  table: Table,
  outputs: Target,
): TreeNode {
  const rows = sequence(table.rows);
  const x = applyFeatures(features, table, rows) as BinnedMatrix;
  const sources = new Map(
    encodedFeatures(features, table).flatMap((each) => [
      [each.name, each],
      [`${each.name} is missing`, each],
    ]),
  );
  const describe = (node: number, reaching: Int32Array, depth: number): TreeNode => {
    const [feature, rule, next] = nodes.subarray(node * 3, node * 3 + 3);
    const values = take(outputs.values, reaching);
    const counts = tally(outputs.task === "regression" ? [] : values, outputs.classes);
    const label = outputs.task === "regression" ? undefined : indexOfMax(counts);
    const summary = {
      share: reaching.length / rows.length,
      value: label === undefined ? mean(values) : counts[label] / reaching.length,
      label,
    };
    if (feature === LEAF || depth === OUTLINE_DEPTH) return { ...summary, continues: feature !== LEAF };
    const [bins, lastLeft] = [binsOf(x, feature), rule % MISSING_RIGHT];
    const goesRight = (at: number): boolean => (bins[at] === 0 ? rule >= MISSING_RIGHT : bins[at] > lastLeft);
    const sides = [reaching.filter((at) => !goesRight(at)), reaching.filter(goesRight)];
    // A sample may hold no row of a thin branch.
    const empty = sides.findIndex(({ length }) => length === 0);
    if (empty >= 0) return describe(next + 1 - empty, reaching, depth);
    const name = features.names[feature];
    // A component of a text has no units but its own.
    const source = sources.get(name)?.role === "component" ? undefined : sources.get(name);
    const inOwnUnits =
      source?.column.storage === "labels"
        ? labelRule(source.column, sides)
        : source && numberRule(source, goesRight, reaching);
    const edge = Number(x.binnings[feature].edges[lastLeft - 1]?.toPrecision(4));
    const { column, test, isLeft } = inOwnUnits ?? { column: name, test: `≤ ${edge}`, isLeft: true };
    const [left, right] = sides.map((side, at) => describe(next + at, side, depth + 1));
    const [yes, no] = isLeft ? [left, right] : [right, left];
    return { ...summary, split: { column, test, yes, no }, continues: false };
  };
  return describe(0, rows, 0);
}
