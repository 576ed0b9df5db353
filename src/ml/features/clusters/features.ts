// Clusters fitted on training rows, and the features that they give any row.

import { requireColumn } from "../../../data/column-access.ts";
import type { Column, Table } from "../../../data/table.ts";
import { descendingOrder, indexOfMax, indicesWhere, tally } from "../../../math/arrays.ts";
import { withArena } from "../../../math/kernels/arena.ts";
import { type DenseMatrix, ResidentMatrix, takeRows } from "../../../math/matrix.ts";
import { deriveSeed, Random } from "../../../math/random.ts";
import { concatenate, splitEvenly } from "../../../math/vectors.ts";
import type { Feature } from "../feature.ts";
import { fitMixture, type Gaussian, logJoints, toPosteriors } from "./mixture.ts";
import type { ClusterSettings } from "./settings.ts";
import { sphericalKMeans } from "./spherical-kmeans.ts";
import { isNonZeroRow } from "./unit-rows.ts";
import { fitReduction, type Reduction, vectorsAt } from "./vectors.ts";

/** Plain data. The largest cluster comes first. */
export interface FittedClusters {
  columns: string[];
  reduction: Reduction;
  /** 0 if no training row had a vector. */
  count: number;
  model: { mixture: Gaussian[]; logDensity: boolean } | { centers: Float64Array };
}

const MAX_FITTED_ROWS = 5000;
/** Rows are vectorised this many at a time, which bounds the memory. */
export const CLUSTER_CHUNK_ROWS = 5000;

export const clusterSourceColumns = (table: Table, names: readonly string[]): Column[] =>
  names.map((name) => requireColumn(table, name, "clusters"));

function largestFirst<Cluster>(clusters: Cluster[], labels: Int32Array): Cluster[] {
  return Array.from(descendingOrder(tally(labels, clusters.length)), (at) => clusters[at]);
}

export function fitClusters(
  table: Table,
  { columns, method, count: maxCount, dimensions, covariance, logDensity }: ClusterSettings,
  rows: Int32Array,
  seed: number,
): FittedClusters {
  const sources = clusterSourceColumns(table, columns);
  const sample = new Random(deriveSeed(seed, "cluster rows")).sample(rows, MAX_FITTED_ROWS);
  const reduction = fitReduction(sources, sample, dimensions, deriveSeed(seed, "cluster axes"));
  const all = vectorsAt(reduction, sources, sample);
  const nonZero = indicesWhere(all.rows, (row) => isNonZeroRow(all, row));
  const x = takeRows(all, nonZero);
  if (x.rows === 0) return { columns, reduction, count: 0, model: { centers: new Float64Array() } };
  const { centers, labels } = sphericalKMeans(x, maxCount, deriveSeed(seed, "cluster centres"));
  const count = centers.length / x.columns;
  const fitted = { columns, reduction, count };
  if (method === "kmeans")
    return { ...fitted, model: { centers: concatenate(largestFirst(splitEvenly(centers, count), labels)) } };
  const mixture = fitMixture(x, labels, count, covariance);
  const likeliest = Int32Array.from(splitEvenly(logJoints(mixture, x), x.rows), (line) => indexOfMax(line));
  return { ...fitted, model: { mixture: largestFirst(mixture, likeliest), logDensity } };
}

/** Log joints for a mixture, and cosines for k-means: rows × clusters. */
export function affinities({ model, count }: FittedClusters, x: DenseMatrix): Float64Array {
  if ("mixture" in model) return logJoints(model.mixture, x);
  return withArena((arena) => new ResidentMatrix(arena, x).dotRows(model.centers, count));
}

/** Missing for a row that has no vector. */
export function clusterFeatures(fitted: FittedClusters, table: Table, rows: Int32Array): Feature[] {
  const { model, count } = fitted;
  if (count === 0) return [];
  const measure = "mixture" in model ? "log joint" : "cosine";
  const names = Array.from({ length: count }, (_, cluster) => `cluster ${cluster + 1} (${measure})`);
  if ("mixture" in model && model.logDensity) names.push("clusters (log density)");
  const columns = names.map(() => new Float64Array(rows.length).fill(Number.NaN));
  const sources = clusterSourceColumns(table, fitted.columns);
  for (let first = 0; first < rows.length; first += CLUSTER_CHUNK_ROWS) {
    const x = vectorsAt(fitted.reduction, sources, rows.subarray(first, first + CLUSTER_CHUNK_ROWS));
    const scores = affinities(fitted, x);
    const densities = names.length > count ? toPosteriors(scores.slice(), count) : undefined;
    for (let row = 0; row < x.rows; row++) {
      if (!isNonZeroRow(x, row)) continue;
      for (let cluster = 0; cluster < count; cluster++)
        columns[cluster][first + row] = scores[row * count + cluster];
      if (densities) columns[count][first + row] = densities[row];
    }
  }
  return names.map((name, at) => ({ name, role: "number", values: columns[at] }));
}
