// Ranks the candidates, and takes the best that are neither near-duplicates nor refused as leaks. The thresholds are
// rules of thumb that trade missed features for noise, which the gate then catches.

import { findColumn } from "../../data/table.ts";
import { quote } from "../../format/index.ts";
import { descendingOrder, sequence, take } from "../../math/arrays.ts";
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
import type { FeatureCandidate } from "./candidates.ts";
import type { CatalogueEntry } from "./report.ts";
import type { SearchData } from "./search-data.ts";
import { treeImportance } from "./tree-importance.ts";

const DUPLICATE_CORRELATION = 0.98;
/** An increase in error counts from this many standard errors. */
const MIN_STANDARD_ERRORS = 1.5;
const SAME_ORDER_CORRELATION = 0.9999;
/** Beside the most important feature, one with less than this share of its importance only adds noise. */
const MIN_SHARE = 0.02;
const MAX_RUNNERS_UP = 15;
const MAX_GUARDED_ROWS = 2000;

/** The columns as trees see them. */
function ownFeatures({ columns, training }: SearchData): Feature[] {
  return columns.flatMap((column) => {
    if (column.kind === "text") return [];
    const encoder =
      encoders[column.storage === "labels" ? "target" : column.kind === "datetime" ? "date" : "number"];
    const { state, features } = encoder.fit(column, training, "bins");
    return features ?? encoder.apply(state, column, training.rows);
  });
}

/** A formula of a strong column scores well whatever it does, so it must beat the columns that it is made from. */
function univariateScores(
  method: UnivariateScoreName,
  candidates: readonly FeatureCandidate[],
  { plan, training }: SearchData,
): number[] {
  const { rows, target } = training;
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
  candidates: readonly FeatureCandidate[],
  own: readonly Feature[],
  data: SearchData,
  pause: () => Promise<void>,
): Promise<number[]> {
  if (method !== "boosting" && method !== "forest") return univariateScores(method, candidates, data);
  const features = [
    ...own,
    ...candidates.map(({ name, values }): Feature => ({ name, role: "number", values })),
  ];
  const importances = await treeImportance(method, features, own.length, data.training, pause);
  const minIncrease = MIN_SHARE * Math.max(...importances.map(({ increase }) => increase));
  return importances.map(({ increase, standardError }) =>
    increase > Math.max(minIncrease, MIN_STANDARD_ERRORS * standardError) ? increase : 0,
  );
}

/** The target's own past is known in time by construction, however closely the target follows it. */
function leakIn(
  { values, columns }: FeatureCandidate,
  candidateCount: number,
  { plan, training }: SearchData,
): Leak | undefined {
  const { config, rows } = plan;
  if (config.leakage === "off" || columns.has(config.target)) return undefined;
  const places = new Random(training.seed).shuffle(sequence(values.length)).subarray(0, MAX_GUARDED_ROWS);
  const target = sampleTarget(config.target, rows.target, take(training.rows, places));
  const { leaks } = scanForLeaks([sampleColumn(numericColumn("", values), places)], target, {
    candidateCount,
  });
  return leaks.find(({ severity }) => severity !== "low");
}

/**
 * Trees cannot tell a / b from b / a. Of formulas that rank the rows alike, this keeps the most linear in the target.
 */
function withoutMonotoneDuplicates(
  candidates: readonly FeatureCandidate[],
  { training }: SearchData,
): FeatureCandidate[] {
  const ranksByColumns = new Map<string, Float64Array[]>();
  const scores = candidates.map(({ values }) => univariateScore("f_test", values, training.target));
  const places = descendingOrder(scores).filter((at) => {
    const { columns, values } = candidates[at];
    const key = JSON.stringify([...columns].sort());
    const [siblings, { ranks }] = [ranksByColumns.get(key) ?? [], rankSeries(values, true)];
    if (siblings.some((other) => Math.abs(correlation(other, ranks)) > SAME_ORDER_CORRELATION)) return false;
    ranksByColumns.set(key, [...siblings, ranks]);
    return true;
  });
  return Array.from(places.sort(), (at) => candidates[at]);
}

export async function selectFeatures(
  proposed: readonly FeatureCandidate[],
  { method, maxFeatures }: SearchSettings,
  data: SearchData,
  pause: () => Promise<void>,
): Promise<CatalogueEntry[]> {
  const { leakage, target } = data.plan.config;
  const own = ownFeatures(data);
  const candidates = withoutMonotoneDuplicates(proposed, data);
  const isAlike = (a: ArrayLike<number>, b: ArrayLike<number>): boolean =>
    Math.abs(correlation(a, b)) >= DUPLICATE_CORRELATION;
  const scores = await scoresOf(method, candidates, own, data, pause);
  const selected: FeatureCandidate[] = [];

  function statusOf(candidate: FeatureCandidate): Pick<CatalogueEntry, "status" | "note"> {
    const duplicate = [...selected, ...own].find(({ values }) => isAlike(values, candidate.values));
    if (duplicate) return { status: "duplicate", note: `Nearly the same as ${quote(duplicate.name)}.` };
    if (selected.length === maxFeatures) return { status: "over the cap" };
    const leak = leakIn(candidate, proposed.length, data);
    const note =
      leak &&
      `Possible leak: alone it all but gives ${quote(target)} away. Check that what it reads is known beforehand.`;
    if (leak?.severity === "high" && leakage === "refuse") return { status: "leak", note };
    selected.push(candidate);
    return { status: "selected", note };
  }

  const catalogue: CatalogueEntry[] = [];
  for (const at of descendingOrder(scores)) {
    if (!(scores[at] > 0)) break;
    const { name, formula, explanation, engine } = candidates[at];
    const hasRoom = catalogue.length - selected.length < MAX_RUNNERS_UP;
    if (!hasRoom && selected.length === maxFeatures) break;
    const verdict = statusOf(candidates[at]);
    if (hasRoom || verdict.status === "selected" || verdict.status === "leak")
      catalogue.push({ name, explanation, formula, engine, score: scores[at], ...verdict });
  }
  return catalogue;
}
