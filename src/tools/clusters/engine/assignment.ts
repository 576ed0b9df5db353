// Which cluster each row falls in, and how clearly.
import { indexOfMax } from "../../../math/arrays.ts";
import { log } from "../../../math/elementary.ts";
import type { DenseMatrix } from "../../../math/matrix.ts";
import { splitEvenly } from "../../../math/vectors.ts";
import { affinities, type FittedClusters } from "../../../ml/features/clusters/features.ts";
import { toPosteriors } from "../../../ml/features/clusters/mixture.ts";

export interface Assignment {
  labels: Int32Array;
  /** Each row's log joint or cosine with its own cluster. */
  closeness: Float64Array;
  diagnostics: { name: string; values: Float64Array }[];
}

function marginOf(scores: Float64Array): number {
  const sorted = scores.toSorted().reverse();
  return sorted[0] - (sorted[1] ?? 0);
}

const entropyOf = (posteriors: Float64Array): number =>
  posteriors.reduce((total, posterior) => (posterior > 0 ? total - posterior * log(posterior) : total), 0);

export function assignRows(fitted: FittedClusters, x: DenseMatrix): Assignment {
  const scores = affinities(fitted, x);
  const rowScores = splitEvenly(scores, x.rows);
  const labels = Int32Array.from(rowScores, (own) => indexOfMax(own));
  const perRow = (measure: (own: Float64Array, row: number) => number) =>
    Float64Array.from(rowScores, measure);
  const top = (): Float64Array => perRow((own, row) => own[labels[row]]);
  const closeness = top();
  if ("centers" in fitted.model) {
    const diagnostics = [
      { name: "Cosine", values: closeness },
      { name: "Margin", values: perRow(marginOf) },
    ];
    return { labels, closeness, diagnostics };
  }
  const densities = toPosteriors(scores, fitted.count);
  const diagnostics = [
    { name: "Top posterior", values: top() },
    { name: "Entropy", values: perRow(entropyOf) },
    { name: "Margin", values: perRow(marginOf) },
    { name: "Log density", values: densities },
  ];
  return { labels, closeness, diagnostics };
}
