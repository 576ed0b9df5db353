// Ranks the candidates, and takes the best that are neither near-duplicates nor refused as leaks.

import { findColumn } from "../../data/table.ts";
import { quote } from "../../format/text.ts";
import { ascendingOrder, sequence, take } from "../../math/arrays.ts";
import { Random } from "../../math/random.ts";
import { correlation } from "../../math/statistics.ts";
import { encoders } from "../../ml/features/encoders/index.ts";
import type { Feature } from "../../ml/features/feature.ts";
import { type UnivariateScoreName, univariateScore } from "../../ml/features/univariate-scores.ts";
import { numericColumn } from "../../ml/formulas/derived.ts";
import type { Leak } from "../../ml/insight/diagnosis/leak.ts";
import { scanForLeaks } from "../../ml/insight/diagnosis/leaks.ts";
import { rankSeries, sampleColumn, sampleTarget } from "../../ml/insight/diagnosis/sample.ts";
import type { SearchSettings } from "../feature-settings.ts";
import type { Candidate } from "./candidates.ts";
import type { CatalogueEntry } from "./report.ts";
import type { SearchData } from "./search-data.ts";
import { treeImportance } from "./tree-importance.ts";

const NEAR_DUPLICATE = 0.98;
/** A rise in error counts from this many standard errors. The gate, not this, guards against luck. */
const CLEAR_RISE = 1.5;
const SAME_ORDER = 0.9999;
/** Beside the most important feature, one with less than this share of its importance only adds noise. */
const MIN_SHARE = 0.02;
const MAX_RUNNERS_UP = 15;
const MAX_GUARDED_ROWS = 2000;

/** The columns as trees see them. */
function ownFeatures({ columns, choosing }: SearchData): Feature[] {
  return columns.flatMap((column) => {
    if (column.kind === "text") return [];
    const encoder =
      encoders[column.storage === "labels" ? "target" : column.kind === "datetime" ? "date" : "number"];
    const { state, features } = encoder.fit(column, choosing, "bins");
    return features ?? encoder.apply(state, column, choosing.rows);
  });
}

/** A formula of a strong column scores well whatever it does, so it must beat the columns that it is made from. */
function scoresAlone(
  method: UnivariateScoreName,
  candidates: readonly Candidate[],
  { plan, choosing }: SearchData,
): number[] {
  const { rows, target } = choosing;
  const ofColumn = new Map<string, number>();
  for (const name of new Set(candidates.flatMap(({ columns }) => [...columns]))) {
    const column = findColumn(plan.table, name);
    if (column?.storage === "numbers")
      ofColumn.set(name, univariateScore(method, take(column.values, rows), target));
  }
  return candidates.map(({ values, columns, engine }) => {
    const score = univariateScore(method, values, target);
    const isRestating =
      engine === "tabular" && [...columns].some((name) => (ofColumn.get(name) ?? 0) >= score);
    return isRestating ? 0 : score;
  });
}

async function scoresOf(
  method: SearchSettings["method"],
  candidates: readonly Candidate[],
  own: readonly Feature[],
  ground: SearchData,
  pause: () => Promise<void>,
): Promise<number[]> {
  if (method !== "boosting" && method !== "forest") return scoresAlone(method, candidates, ground);
  const features = [
    ...own,
    ...candidates.map(({ name, values }): Feature => ({ name, role: "number", values })),
  ];
  const importances = await treeImportance(method, features, own.length, ground.choosing, pause);
  const least = MIN_SHARE * Math.max(...importances.map(({ rise }) => rise));
  return importances.map(({ rise, standardError }) =>
    rise > Math.max(least, CLEAR_RISE * standardError) ? rise : 0,
  );
}

/** The target's own past is known in time by construction, however closely the target follows it. */
function leakIn(
  { values, columns }: Candidate,
  tried: number,
  { plan, choosing }: SearchData,
): Leak | undefined {
  const { config, rows } = plan;
  if (config.leakage === "off" || columns.has(config.target)) return undefined;
  const places = new Random(choosing.seed).shuffle(sequence(values.length)).subarray(0, MAX_GUARDED_ROWS);
  const target = sampleTarget(config.target, rows.target, take(choosing.rows, places));
  const { leaks } = scanForLeaks([sampleColumn(numericColumn("", values), places)], target, {
    candidateCount: tried,
  });
  return leaks.find(({ severity }) => severity !== "low");
}

/** Trees cannot tell a / b from b / a. Of formulas that put the rows in one order, this keeps the straightest. */
function withoutMirrors(candidates: readonly Candidate[], { choosing }: SearchData): Candidate[] {
  const kept = new Map<string, Float64Array[]>();
  const straightness = candidates.map(({ values }) => -univariateScore("f_test", values, choosing.target));
  const places = ascendingOrder(straightness).filter((at) => {
    const { columns, values } = candidates[at];
    const key = JSON.stringify([...columns].sort());
    const [siblings, { ranks }] = [kept.get(key) ?? [], rankSeries(values, true)];
    if (siblings.some((other) => Math.abs(correlation(other, ranks)) > SAME_ORDER)) return false;
    kept.set(key, [...siblings, ranks]);
    return true;
  });
  return Array.from(places.sort(), (at) => candidates[at]);
}

export async function selectFeatures(
  proposed: readonly Candidate[],
  { method, maxFeatures }: SearchSettings,
  ground: SearchData,
  pause: () => Promise<void>,
): Promise<CatalogueEntry[]> {
  const { leakage, target } = ground.plan.config;
  const own = ownFeatures(ground);
  const candidates = withoutMirrors(proposed, ground);
  const isAlike = (a: ArrayLike<number>, b: ArrayLike<number>): boolean =>
    Math.abs(correlation(a, b)) >= NEAR_DUPLICATE;
  const scores = await scoresOf(method, candidates, own, ground, pause);
  const selected: Candidate[] = [];

  function judge(candidate: Candidate): Pick<CatalogueEntry, "status" | "note"> {
    const twin = [...selected, ...own].find(({ values }) => isAlike(values, candidate.values));
    if (twin) return { status: "duplicate", note: `Nearly the same as ${quote(twin.name)}.` };
    if (selected.length === maxFeatures) return { status: "over the cap" };
    const leak = leakIn(candidate, proposed.length, ground);
    const note =
      leak &&
      `Possible leak: alone it all but gives ${quote(target)} away. Check that what it reads is known beforehand.`;
    if (leak?.severity === "high" && leakage === "refuse") return { status: "leak", note };
    selected.push(candidate);
    return { status: "selected", note };
  }

  const catalogue: CatalogueEntry[] = [];
  for (const at of ascendingOrder(scores.map((score) => -score))) {
    if (!(scores[at] > 0)) break;
    const { name, formula, explanation, engine } = candidates[at];
    const hasRoom = catalogue.length - selected.length < MAX_RUNNERS_UP;
    if (!hasRoom && selected.length === maxFeatures) break;
    const verdict = judge(candidates[at]);
    if (hasRoom || verdict.status === "selected" || verdict.status === "leak")
      catalogue.push({ name, explanation, formula, engine, score: scores[at], ...verdict });
  }
  return catalogue;
}
