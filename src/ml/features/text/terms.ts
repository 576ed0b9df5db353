// A text column's terms, and the sparse matrix in which they follow a table's other features.
import type { Column } from "../../../data/table.ts";
import { asLabels } from "../../../data/values.ts";
import type { DenseMatrix } from "../../../math/matrix.ts";
import { joinSparseColumns, type SparseMatrix, sparseFromDense } from "../../../math/sparse.ts";
import type { TextSpec } from "./spec.ts";
import { applyTfidf, fitTfidf, type Tfidf } from "./tfidf.ts";

export interface Vocabularies {
  vocabularies: Tfidf[];
}

/** Every row has an entry, even of zero, for each column before `firstTerm`. */
export interface TermMatrix extends SparseMatrix {
  firstTerm: number;
}

/** With fewer texts than this, a term that occurs only once is kept. */
const FEW_TEXTS = 2000;
/** The terms of this many of the longest texts take about 100 MB. */
export const TEXT_BATCH_SIZE = 4000;

/** A missing text is an empty one. */
export function textsAt(column: Column, rows: Int32Array): string[] {
  const { labels, codes } = asLabels(column);
  return Array.from(rows, (row) => (codes[row] < 0 ? "" : labels[codes[row]]));
}

export function fitVocabularies(texts: readonly string[], reading: TextSpec): Tfidf[] {
  const { analyzers, mostTerms, components } = reading;
  const minDocumentFrequency = components === undefined && texts.length < FEW_TEXTS ? 1 : 2;
  return analyzers.map((analyzer) =>
    fitTfidf(texts, { analyzer, maxTerms: mostTerms, minDocumentFrequency }),
  );
}

export function termsOf(vocabularies: readonly Tfidf[], texts: readonly string[]): SparseMatrix {
  return joinSparseColumns(vocabularies.map((vocabulary) => applyTfidf(vocabulary, texts)));
}

export function withTerms(others: DenseMatrix, terms: readonly SparseMatrix[]): TermMatrix {
  return { ...joinSparseColumns([sparseFromDense(others), ...terms]), firstTerm: others.columns };
}

/** Terms for display. An n-gram gets an ellipsis where it lies inside a word, as in "deli…" and "…ious". */
export function termLabels({ analyzer, terms }: Tfidf): string[] {
  if (analyzer === "words") return terms;
  return terms.map((ngram) =>
    /^ .* $/.test(ngram) ? `[${ngram.trim()}]` : `…${ngram}…`.replace(/^… | …$/g, ""),
  );
}
