import { ascendingOrder, tally } from "../../../math/arrays.ts";
import { log } from "../../../math/elementary.ts";
import { fitContentTerms } from "../../../ml/features/clusters/content-terms.ts";
import { applyTfidf } from "../../../ml/features/text/tfidf.ts";

const TERMS = 8;
const CANDIDATES = 60;

/** For each cluster, the terms that are common in it and rare elsewhere, by each one's part in the KL divergence. */
export function topTerms(texts: readonly string[], labels: Int32Array, count: number): string[][] {
  const tfidf = fitContentTerms(texts, 10_000);
  const { starts, indices, columns } = applyTfidf(tfidf, texts);
  const documentCounts = Array.from({ length: count }, () => new Float64Array(columns));
  labels.forEach((label, row) => {
    for (let at = starts[row]; at < starts[row + 1]; at++) documentCounts[label][indices[at]]++;
  });
  const [totals, sizes] = [tally(indices, columns), tally(labels, count)];
  return documentCounts.map((counts, cluster) => {
    const scores = counts.map((inside, term) => {
      const share = inside / sizes[cluster];
      const elsewhere = (totals[term] - inside + 1) / (texts.length - sizes[cluster] + 2);
      return inside > 1 ? share * log(share / elsewhere) : 0;
    });
    const [terms, seen] = [[] as string[], new Set<string>()];
    for (const term of ascendingOrder(scores.map((score) => -score)).subarray(0, CANDIDATES)) {
      const words = tfidf.terms[term].split(" ");
      // After "card", "my card" says little.
      if (scores[term] <= 0 || words.some((word) => seen.has(word))) continue;
      for (const word of words) seen.add(word);
      terms.push(tfidf.terms[term]);
    }
    return terms.slice(0, TERMS);
  });
}
