// Chooses each text column's analyzers, vocabulary size and SVD components. The sizes are rules of thumb that trade
// accuracy for time and memory.
import type { ColumnCounts } from "../../../data/profile/counts.ts";
import { clamp } from "../../../math/elementary.ts";
import { sum } from "../../../math/statistics.ts";
import type { Preprocessing } from "../preprocessing.ts";
import { type Analyzer, MAX_ANALYZED_CHARACTERS } from "./tokens.ts";

export interface TextSpec {
  analyzers: Analyzer[];
  /** The maximum vocabulary size per analyzer. Stored runs and the Python project hold it under this name. */
  mostTerms: number;
  /** The number of SVD components. Absent where the model takes the sparse terms. */
  components?: number;
}

/** Shared among the text columns. An SVD stores a number for every term and component, so it gets fewer. */
const DEFAULT_TERMS = { sparse: 40_000, reduced: 10_000 };
const MIN_TERMS = 200;
/** In longer texts, character n-grams add little to the words and take several times the memory. */
const LONG_TEXT = 500;
/** Beside other columns, many components would crowd those out of a tree's splits. */
const COMPONENTS = { alone: { share: 1 / 4, max: 128 }, beside: { share: 1 / 16, max: 64 } };
const MIN_COMPONENTS = 4;
/** About how many different terms a character of prose adds to its row. */
const TERMS_PER_CHARACTER: Record<Analyzer, number> = { words: 0.3, characters: 1.8 };

export function isReadAsText({ kind, storage }: ColumnCounts, { text }: Preprocessing): boolean {
  return kind === "text" && storage === "labels" && text !== "categories";
}

/** Frequent words dominate the first few components, so with few of them character n-grams only cost time. */
function analyzersFor(
  { meanLength = 0 }: ColumnCounts,
  { text }: Preprocessing,
  hasFewComponents: boolean,
): Analyzer[] {
  if (text === "words" || text === "characters") return [text];
  return text === "auto" && (meanLength > LONG_TEXT || hasFewComponents)
    ? ["words"]
    : ["words", "characters"];
}

/** Without counts, assumes a few hundred sentences. */
const charactersIn = ({ distinct, meanLength = 60 }: ColumnCounts): number => (distinct || 300) * meanLength;

/** Returns a function that gives a column's spec, if it is text. More text supports more components. */
export function textSpecifier(
  used: readonly ColumnCounts[],
  choices: Preprocessing,
  isSparse: boolean,
): (column: ColumnCounts) => TextSpec | undefined {
  const { textTerms, textComponents } = choices;
  const texts = used.filter((column) => isReadAsText(column, choices)).length;
  const terms = textTerms || Math.max(MIN_TERMS, DEFAULT_TERMS[isSparse ? "sparse" : "reduced"] / texts);
  const { share, max } = COMPONENTS[texts === used.length ? "alone" : "beside"];
  return (column) => {
    if (!isReadAsText(column, choices)) return undefined;
    const analyzers = analyzersFor(column, choices, !isSparse && texts < used.length);
    const mostTerms = Math.ceil(terms / analyzers.length);
    if (isSparse) return { analyzers, mostTerms };
    const supported = Math.min(share * Math.sqrt(charactersIn(column)), max / texts);
    const components = textComponents || Math.round(clamp(supported, MIN_COMPONENTS, max));
    return { analyzers, mostTerms, components };
  };
}

export interface TermCounts {
  /** In the vocabulary. */
  total: number;
  perRow: number;
}

/** For cost estimates. A vocabulary grows with about the square root of its text (Heaps' law). */
export function estimateTerms(column: ColumnCounts, { analyzers, mostTerms }: TextSpec): TermCounts {
  const { meanLength = 0 } = column;
  const termsPerRow = (each: Analyzer): number =>
    Math.min(mostTerms, TERMS_PER_CHARACTER[each] * Math.min(meanLength, MAX_ANALYZED_CHARACTERS[each]));
  const total = analyzers.length * Math.min(mostTerms, Math.ceil(15 * Math.sqrt(charactersIn(column))));
  return { total, perRow: sum(analyzers.map(termsPerRow)) };
}
