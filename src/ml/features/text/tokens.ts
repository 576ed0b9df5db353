// Cuts text into terms by Unicode's character classes alone. A segmenter's dictionary differs between browsers.
import { MAX_TEXT_CHARACTERS } from "../../../data/profile/counts.ts";

/** Word unigrams and bigrams, or character 3- to 5-grams within a word. */
export type Analyzer = "words" | "characters";

/** The rest of a text is ignored. A long text has enough whole words to do without their n-grams. */
export const MAX_ANALYZED_CHARACTERS: Record<Analyzer, number> = {
  words: MAX_TEXT_CHARACTERS,
  characters: 1000,
};

const [MIN_NGRAM, MAX_NGRAM] = [3, 5];

/** Chinese and Japanese have no spaces, but there one character, or a pair, is about a word. */
const IDEOGRAPHS = String.raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}`;
const WORD = new RegExp(
  String.raw`[${IDEOGRAPHS}\p{So}\p{Sc}!?%]|(?:(?![${IDEOGRAPHS}])[\p{L}\p{M}\p{N}])+`,
  "gu",
);
const ASCII_WORD = /[$!?%]|[a-z\d]+/g;
const BEYOND_ASCII = /[^\t-~]/;

/** In lower case. An emoji, a currency sign, "!", "?" and "%" each count as a word. */
export function tokenizeWords(text: string, analyzer: Analyzer): string[] {
  const read = text.slice(0, MAX_ANALYZED_CHARACTERS[analyzer]);
  const words = BEYOND_ASCII.test(read)
    ? read.normalize("NFKC").slice(0, MAX_ANALYZED_CHARACTERS[analyzer]).toLowerCase().match(WORD)
    : read.toLowerCase().match(ASCII_WORD);
  return words ?? [];
}

/** A space marks each end of the word, as in scikit-learn's `char_wb`. */
export function characterNgrams(word: string): string[] {
  const characters = [" ", ...word, " "];
  const ngrams: string[] = [];
  for (let start = 0; start + MIN_NGRAM <= characters.length; start++) {
    let ngram = "";
    for (let length = 1; length <= MAX_NGRAM && start + length <= characters.length; length++) {
      ngram += characters[start + length - 1];
      if (length >= MIN_NGRAM) ngrams.push(ngram);
    }
  }
  return ngrams;
}

/** A longer word, such as a Thai sentence or encoded data, counts only through its character n-grams. */
const MAX_WORD_LENGTH = 60;
const MAX_CACHED_WORDS = 100_000;

/** Returns a function that lists a text's terms by number, repeats included. `numberOf` gives -1 to skip a term. */
export function termIndexer(
  analyzer: Analyzer,
  numberOf: (term: string) => number,
): (text: string) => number[] {
  const cache = new Map<string, number[]>();
  function ngramNumbers(word: string): number[] {
    let numbers = cache.get(word);
    if (!numbers) {
      numbers = characterNgrams(word).map(numberOf);
      if (cache.size < MAX_CACHED_WORDS) cache.set(word, numbers);
    }
    return numbers;
  }
  return (text) => {
    const found: number[] = [];
    const add = (number: number): void => {
      if (number >= 0) found.push(number);
    };
    let previous = "";
    for (const word of tokenizeWords(text, analyzer)) {
      if (analyzer === "characters") {
        for (const number of ngramNumbers(word)) add(number);
        continue;
      }
      if (word.length > MAX_WORD_LENGTH) continue;
      add(numberOf(word));
      if (previous) add(numberOf(`${previous} ${word}`));
      previous = word;
    }
    return found;
  };
}
