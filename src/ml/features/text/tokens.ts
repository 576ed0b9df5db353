// Cuts text into terms by Unicode's character classes alone. A segmenter's dictionary differs between browsers.
import { MAX_TEXT_CHARACTERS } from "../../../data/profile/counts.ts";

/** Words and pairs of neighbouring words, or runs of 3 to 5 characters inside a word. */
export type Analyzer = "words" | "characters";

/** How many characters of a text are read. A long text has enough whole words to do without their parts. */
export const MAX_CHARACTERS: Record<Analyzer, number> = { words: MAX_TEXT_CHARACTERS, characters: 1000 };

const [SHORTEST_RUN, LONGEST_RUN] = [3, 5];

/** Chinese and Japanese have no spaces, but there one character, or a pair, is about a word. */
const IDEOGRAPHS = String.raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}`;
const WORD = new RegExp(
  String.raw`[${IDEOGRAPHS}\p{So}\p{Sc}!?%]|(?:(?![${IDEOGRAPHS}])[\p{L}\p{M}\p{N}])+`,
  "gu",
);
const ASCII_WORD = /[$!?%]|[a-z\d]+/g;
const BEYOND_ASCII = /[^\t-~]/;

/** In lower case. An emoji, a currency sign, "!", "?" and "%" each count as a word. */
export function wordsOf(text: string, analyzer: Analyzer): string[] {
  const read = text.slice(0, MAX_CHARACTERS[analyzer]);
  const words = BEYOND_ASCII.test(read)
    ? read.normalize("NFKC").slice(0, MAX_CHARACTERS[analyzer]).toLowerCase().match(WORD)
    : read.toLowerCase().match(ASCII_WORD);
  return words ?? [];
}

/** A space marks each end of the word, as in scikit-learn's `char_wb`. */
export function runsOf(word: string): string[] {
  const characters = [" ", ...word, " "];
  const runs: string[] = [];
  for (let start = 0; start + SHORTEST_RUN <= characters.length; start++) {
    let run = "";
    for (let length = 1; length <= LONGEST_RUN && start + length <= characters.length; length++) {
      run += characters[start + length - 1];
      if (length >= SHORTEST_RUN) runs.push(run);
    }
  }
  return runs;
}

/** A longer one, such as a Thai sentence or encoded data, counts only by its runs. */
const LONGEST_WORD = 60;
const MAX_REMEMBERED_WORDS = 100_000;

/** Returns a function that lists a text's terms by number, repeats included. `numberOf` gives -1 to pass one over. */
export function termReader(
  analyzer: Analyzer,
  numberOf: (term: string) => number,
): (text: string) => number[] {
  const known = new Map<string, number[]>();
  function runNumbers(word: string): number[] {
    let numbers = known.get(word);
    if (!numbers) {
      numbers = runsOf(word).map(numberOf);
      if (known.size < MAX_REMEMBERED_WORDS) known.set(word, numbers);
    }
    return numbers;
  }
  return (text) => {
    const found: number[] = [];
    const add = (number: number): void => {
      if (number >= 0) found.push(number);
    };
    let previous = "";
    for (const word of wordsOf(text, analyzer)) {
      if (analyzer === "characters") {
        for (const number of runNumbers(word)) add(number);
        continue;
      }
      if (word.length > LONGEST_WORD) continue;
      add(numberOf(word));
      if (previous) add(numberOf(`${previous} ${word}`));
      previous = word;
    }
    return found;
  };
}
