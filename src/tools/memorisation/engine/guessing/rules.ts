// Ways to get a cell right without having seen the file. Each says which of a column's cells it gets.
import { mostFrequent, valueCounts } from "../../../../data/frequencies.ts";
import { type CellNumber, isSameStep } from "./cell-numbers.ts";

/**
 * With less support, a pairing is a fact about this file and not a pattern. This and the next two are rules of
 * thumb.
 */
const MIN_SUPPORT = 4;
const MAX_PERIOD = 200;
const MAX_CYCLING_VALUES = 64;
const WORDS = /\p{L}+|\d+(?:\.\d+)?/gu;

export function modeHits(cells: string[]): boolean[] {
  const value = mostFrequent(cells);
  return cells.map((cell) => cell === value);
}

export const repeatHits = (cells: string[]): boolean[] => cells.map((cell, row) => cell === cells[row - 1]);

/** A lookup table: the most frequent value for each key. */
export function lookupHits(cells: string[], keys: readonly (string | undefined)[]): boolean[] {
  const groups = new Map<string | undefined, string[]>();
  for (const [row, key] of keys.entries()) groups.get(key)?.push(cells[row]) ?? groups.set(key, [cells[row]]);
  const answers = new Map<string | undefined, string | undefined>();
  for (const [key, group] of groups) {
    const value = group.length < MIN_SUPPORT ? undefined : mostFrequent(group);
    if (group.filter((cell) => cell === value).length >= MIN_SUPPORT) answers.set(key, value);
  }
  return cells.map((cell, row) => answers.get(keys[row]) === cell);
}

/** Extrapolates counters, dates and series: by the usual step, the last step, a quadratic or a geometric series. */
export function seriesHits(numbers: CellNumber[]): boolean[][] {
  const value = (row: number): number => numbers[row]?.value ?? Number.NaN;
  const step = (row: number): number => value(row) - value(row - 1);
  const usual = mostFrequent(numbers.map((_, row) => step(row)).filter(Boolean)) ?? 1;
  const predictors = [
    () => usual,
    (row: number) => step(row - 1),
    (row: number) => 2 * step(row - 1) - step(row - 2),
    (row: number) => (step(row - 1) * value(row - 1)) / value(row - 2),
  ];
  return predictors.map((next) =>
    numbers.map((number, row) => {
      const before = numbers[row - 1];
      return (
        number.frame === before?.frame &&
        isSameStep(number, step(row), next(row), Math.min(number.unit, before.unit))
      );
    }),
  );
}

/**
 * Cycles, as in a full factorial design, with 2% of misses allowed. `depths` counts the rows above each in its
 * block.
 */
export function cycleHits(cells: string[], depths: number[]): boolean[] {
  if (new Set(cells).size > MAX_CYCLING_VALUES) return [];
  for (let period = 2; period <= MAX_PERIOD; period++) {
    let [tried, missed] = [0, 0];
    for (let row = period; row < cells.length && missed <= 2 + tried / 50; row++) {
      if (depths[row] < period) continue;
      tried++;
      if (cells[row] !== cells[row - period]) missed++;
    }
    if (tried >= Math.max(2 * period, 20) && missed <= tried / 50)
      return cells.map((cell, row) => depths[row] < period || cell === cells[row - period]);
  }
  return [];
}

export function cellWords(cell: string): string[] {
  return (cell.toLowerCase().match(WORDS) ?? []).map((word) =>
    /^\d/.test(word) ? String(Number(word)) : word,
  );
}

/** Text assembled from the row's other cells and the column's frequent words, as an email address is from a name. */
export function assemblyHits(cells: string[], otherWords: (row: number) => string[]): boolean[] {
  const words = cells.map(cellWords);
  const counts = valueCounts(words.flatMap((each) => [...new Set(each)]));
  const isFrequent = (word: string): boolean => (counts.get(word) ?? 0) > cells.length / 2;
  return words.map((rowWords, row) => {
    const known = otherWords(row);
    const isMadeOfKnown = (word: string): boolean =>
      /^\d/.test(word)
        ? known.includes(word)
        : known.some((other) => other.startsWith(word)) ||
          (word.length > 3 &&
            known.reduce((rest, other) => (other.length > 2 ? rest.replace(other, "") : rest), word).length <=
              2);
    const rareWords = rowWords.filter((word) => !isFrequent(word));
    return rareWords.length > 0 && rareWords.every(isMadeOfKnown);
  });
}
