// How much of each text column is read, and what that costs.
import type { ColumnCounts } from "../../../data/profile/counts.ts";
import { clamp } from "../../../math/elementary.ts";
import { sum } from "../../../math/statistics.ts";
import type { Preprocessing } from "../preprocessing.ts";
import { type Analyzer, MAX_CHARACTERS } from "./tokens.ts";

export interface TextReading {
  analyzers: Analyzer[];
  /** For each analyzer. */
  mostTerms: number;
  /** What it is reduced to. Absent where the model reads the terms themselves. */
  components?: number;
}

/** Text columns share these. A reduction stores a number for every term and component, so it takes fewer. */
const USUAL_TERMS = { sparse: 40_000, reduced: 10_000 };
const MIN_TERMS = 200;
/** Past this many characters, runs of them add little to the words, and take several times the memory. */
const LONG_TEXT = 500;
/** Beside other columns, many components would crowd those out of a tree's splits. */
const COMPONENTS = { alone: { share: 1 / 4, most: 128 }, beside: { share: 1 / 16, most: 64 } };
const MIN_COMPONENTS = 4;
/** About how many different terms a character of prose adds to its row. */
const TERMS_A_CHARACTER: Record<Analyzer, number> = { words: 0.3, characters: 1.8 };

export function isReadAsText({ kind, storage }: ColumnCounts, { text }: Preprocessing): boolean {
  return kind === "text" && storage === "labels" && text !== "categories";
}

/** A few components are set by the common words, so there too runs would only cost time. */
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

/** Where nothing was counted, it is a few hundred sentences. */
const charactersIn = ({ distinct, meanLength = 60 }: ColumnCounts): number => (distinct || 300) * meanLength;

/** Returns how each of the used columns is read, if as text. More text supports more components. */
export function textReader(
  used: readonly ColumnCounts[],
  choices: Preprocessing,
  isSparse: boolean,
): (column: ColumnCounts) => TextReading | undefined {
  const { textTerms, textComponents } = choices;
  const texts = used.filter((column) => isReadAsText(column, choices)).length;
  const terms = textTerms || Math.max(MIN_TERMS, USUAL_TERMS[isSparse ? "sparse" : "reduced"] / texts);
  const { share, most } = COMPONENTS[texts === used.length ? "alone" : "beside"];
  return (column) => {
    if (!isReadAsText(column, choices)) return undefined;
    const analyzers = analyzersFor(column, choices, !isSparse && texts < used.length);
    const mostTerms = Math.ceil(terms / analyzers.length);
    if (isSparse) return { analyzers, mostTerms };
    const supported = Math.min(share * Math.sqrt(charactersIn(column)), most / texts);
    return {
      analyzers,
      mostTerms,
      components: textComponents || Math.round(clamp(supported, MIN_COMPONENTS, most)),
    };
  };
}

export interface TermCounts {
  /** In the vocabulary. */
  total: number;
  perRow: number;
}

/** For cost estimates. A vocabulary grows with about the square root of its text (Heaps' law). */
export function estimateTerms(column: ColumnCounts, { analyzers, mostTerms }: TextReading): TermCounts {
  const { meanLength = 0 } = column;
  return {
    total: analyzers.length * Math.min(mostTerms, Math.ceil(15 * Math.sqrt(charactersIn(column)))),
    perRow: sum(
      analyzers.map((each) =>
        Math.min(mostTerms, TERMS_A_CHARACTER[each] * Math.min(meanLength, MAX_CHARACTERS[each])),
      ),
    ),
  };
}
