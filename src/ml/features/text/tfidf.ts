// scikit-learn's TfidfVectorizer with `sublinear_tf`: (1 + ln count) × smoothed idf, each row of unit length.
import { log } from "../../../math/elementary.ts";
import type { SparseMatrix } from "../../../math/sparse.ts";
import { sum } from "../../../math/statistics.ts";
import {
  type Analyzer,
  characterNgrams,
  MAX_ANALYZED_CHARACTERS,
  termIndexer,
  tokenizeWords,
} from "./tokens.ts";

export interface Tfidf {
  analyzer: Analyzer;
  /** One for each column of the matrix, most frequent first: "card", "my card", or " car". */
  terms: string[];
  idf: Float32Array;
}

interface TfidfOptions {
  analyzer?: Analyzer;
  /** Keeps the terms with the highest document frequency. */
  maxTerms?: number;
  minDocumentFrequency?: number;
}

/** The vocabulary comes from an even sample of about this many characters, which bounds its memory. */
const MAX_SAMPLE_CHARACTERS = 3_000_000;
/** Once this many terms are being counted, a new one is too rare to matter. */
const MAX_CANDIDATES = 500_000;

/** A systematic sample of the texts, with about `characters` in all. */
export function evenSample(
  texts: readonly string[],
  analyzer: Analyzer,
  characters: number,
): readonly string[] {
  const total = sum(texts.map((text) => Math.min(text.length, MAX_ANALYZED_CHARACTERS[analyzer])));
  if (total <= characters) return texts;
  const count = Math.ceil((texts.length * characters) / total);
  return Array.from({ length: count }, (_, at) => texts[Math.floor((at * texts.length) / count)]);
}

export function fitTfidf(
  texts: readonly string[],
  { analyzer = "words", maxTerms = 20_000, minDocumentFrequency = 2 }: TfidfOptions = {},
): Tfidf {
  const numbers = new Map<string, number>();
  const frequencies: number[] = [];
  const lastDocument: number[] = [];
  const read = termIndexer(analyzer, (term) => {
    const known = numbers.get(term);
    if (known !== undefined || numbers.size >= MAX_CANDIDATES) return known ?? -1;
    numbers.set(term, frequencies.length);
    lastDocument.push(-1);
    return frequencies.push(0) - 1;
  });
  const sample = evenSample(texts, analyzer, MAX_SAMPLE_CHARACTERS);
  sample.forEach((text, at) => {
    for (const term of read(text)) {
      if (lastDocument[term] !== at) frequencies[term]++;
      lastDocument[term] = at;
    }
  });
  const spellings = [...numbers.keys()];
  const vocabulary = [...frequencies.keys()]
    .filter((term) => frequencies[term] >= minDocumentFrequency)
    .sort((a, b) => frequencies[b] - frequencies[a] || (spellings[a] < spellings[b] ? -1 : 1))
    .slice(0, maxTerms);
  return {
    analyzer,
    terms: vocabulary.map((term) => spellings[term]),
    idf: Float32Array.from(vocabulary, (term) => 1 + log((1 + sample.length) / (1 + frequencies[term]))),
  };
}

/** Rows come in batches, and one at a time in a what-if, so each vocabulary is indexed once. */
const indexes = new WeakMap<readonly string[], Map<string, number>>();

function indexOf(terms: readonly string[]): Map<string, number> {
  const index = indexes.get(terms) ?? new Map(terms.map((term, at) => [term, at]));
  indexes.set(terms, index);
  return index;
}

export function knowsAnyTerm({ analyzer, terms }: Tfidf, text: string): boolean {
  const index = indexOf(terms);
  const isKnown = (term: string): boolean => index.has(term);
  return tokenizeWords(text, analyzer).some((word) =>
    analyzer === "words" ? isKnown(word) : characterNgrams(word).some(isKnown),
  );
}

/** A row for each text. One with no known term is empty. */
export function applyTfidf({ analyzer, terms, idf }: Tfidf, texts: readonly string[]): SparseMatrix {
  const index = indexOf(terms);
  const read = termIndexer(analyzer, (term) => index.get(term) ?? -1);
  const counts = new Int32Array(terms.length);
  const starts = new Int32Array(texts.length + 1);
  let indices = new Int32Array(1024);
  let entries = new Float32Array(indices.length);
  texts.forEach((text, row) => {
    const found = read(text);
    const start = starts[row];
    if (start + found.length > indices.length) {
      const capacity = 2 * (start + found.length);
      const [moreIndices, moreEntries] = [new Int32Array(capacity), new Float32Array(capacity)];
      moreIndices.set(indices);
      moreEntries.set(entries);
      [indices, entries] = [moreIndices, moreEntries];
    }
    let end = start;
    for (const term of found) if (counts[term]++ === 0) indices[end++] = term;
    let squares = 0;
    for (let at = start; at < end; at++) {
      const term = indices[at];
      entries[at] = counts[term] > 1 ? (1 + log(counts[term])) * idf[term] : idf[term];
      squares += entries[at] * entries[at];
      counts[term] = 0;
    }
    const length = Math.sqrt(squares);
    for (let at = start; at < end; at++) entries[at] /= length;
    starts[row + 1] = end;
  });
  const filled = starts[texts.length];
  return {
    rows: texts.length,
    columns: terms.length,
    starts,
    indices: indices.slice(0, filled),
    entries: entries.slice(0, filled),
  };
}
