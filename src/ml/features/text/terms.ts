// A text column's terms, and the sparse matrix in which they follow a table's other features.
import type { Column } from "../../../data/table.ts";
import { asLabels } from "../../../data/values.ts";
import type { DenseMatrix } from "../../../math/matrix.ts";
import { joinSparseColumns, type SparseMatrix, sparseFromDense } from "../../../math/sparse.ts";
import type { TextReading } from "./reading.ts";
import { applyTfidf, fitTfidf, type Tfidf } from "./tfidf.ts";

export interface Vocabularies {
  vocabularies: Tfidf[];
}

/** Every row has an entry, even of zero, for each column before `firstTerm`. */
export interface TermMatrix extends SparseMatrix {
  firstTerm: number;
}

/** Among this few texts, a term that occurs once is still worth a weight of its own. */
const FEW_TEXTS = 2000;
/** The terms of this many of the longest texts take about 100 MB. */
export const TEXTS_AT_ONCE = 4000;

/** A missing text is an empty one. */
export function textsAt(column: Column, rows: Int32Array): string[] {
  const { labels, codes } = asLabels(column);
  return Array.from(rows, (row) => (codes[row] < 0 ? "" : labels[codes[row]]));
}

export function fitVocabularies(texts: readonly string[], reading: TextReading): Tfidf[] {
  const { analyzers, mostTerms, components } = reading;
  const fewestTexts = components === undefined && texts.length < FEW_TEXTS ? 1 : 2;
  return analyzers.map((analyzer) => fitTfidf(texts, { analyzer, mostTerms, fewestTexts }));
}

export function termsOf(vocabularies: readonly Tfidf[], texts: readonly string[]): SparseMatrix {
  return joinSparseColumns(vocabularies.map((vocabulary) => applyTfidf(vocabulary, texts)));
}

export function withTerms(others: DenseMatrix, terms: readonly SparseMatrix[]): TermMatrix {
  return { ...joinSparseColumns([sparseFromDense(others), ...terms]), firstTerm: others.columns };
}

/** A run of characters is marked where it lies inside a word, as in "deli…" and "…ious". */
export function spellTerms({ analyzer, terms }: Tfidf): string[] {
  if (analyzer === "words") return terms;
  return terms.map((run) => (/^ .* $/.test(run) ? `[${run.trim()}]` : `…${run}…`.replace(/^… | …$/g, "")));
}
