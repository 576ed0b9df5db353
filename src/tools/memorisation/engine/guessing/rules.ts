// Ways to get a cell right without having seen the file. Each says which of a column's cells it gets.
import { mostFrequent, valueCounts } from "../../../../data/frequencies.ts";
import { type CellNumber, isSameStep } from "./cell-numbers.ts";

/** With less support, a pairing is a fact about this file and not a pattern. */
const MIN_SUPPORT = 4;
const LONGEST_PERIOD = 200;
const MAX_CYCLING_VALUES = 64;
const WORDS = /\p{L}+|\d+(?:\.\d+)?/gu;

export function commonestHits(cells: string[]): boolean[] {
  const value = mostFrequent(cells);
  return cells.map((cell) => cell === value);
}

export const repeatHits = (cells: string[]): boolean[] => cells.map((cell, row) => cell === cells[row - 1]);

/** The commonest value that goes with each key. */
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

/** Counters, dates and series: one more, the same step again, a step that grows evenly, or the same ratio. */
export function seriesHits(figures: CellNumber[]): boolean[][] {
  const value = (row: number): number => figures[row]?.value ?? Number.NaN;
  const step = (row: number): number => value(row) - value(row - 1);
  const usual = mostFrequent(figures.map((_, row) => step(row)).filter(Boolean)) ?? 1;
  const foreseen = [
    () => usual,
    (row: number) => step(row - 1),
    (row: number) => 2 * step(row - 1) - step(row - 2),
    (row: number) => (step(row - 1) * value(row - 1)) / value(row - 2),
  ];
  return foreseen.map((next) =>
    figures.map((figure, row) => {
      const before = figures[row - 1];
      return (
        figure.frame === before?.frame &&
        isSameStep(figure, step(row), next(row), Math.min(figure.unit, before.unit))
      );
    }),
  );
}

/** Cycles, as in a table of every combination of some levels. `depths` counts each row's forerunners in its stretch. */
export function cycleHits(cells: string[], depths: number[]): boolean[] {
  if (new Set(cells).size > MAX_CYCLING_VALUES) return [];
  for (let period = 2; period <= LONGEST_PERIOD; period++) {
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

/** Text put together from the row's other cells and the column's usual words, as an address is from a name. */
export function assemblyHits(cells: string[], otherWords: (row: number) => string[]): boolean[] {
  const words = cells.map(cellWords);
  const counts = valueCounts(words.flatMap((each) => [...new Set(each)]));
  const isUsual = (word: string): boolean => (counts.get(word) ?? 0) > cells.length / 2;
  return words.map((own, row) => {
    const known = otherWords(row);
    const isMadeOfKnown = (word: string): boolean =>
      /^\d/.test(word)
        ? known.includes(word)
        : known.some((other) => other.startsWith(word)) ||
          (word.length > 3 &&
            known.reduce((rest, other) => (other.length > 2 ? rest.replace(other, "") : rest), word).length <=
              2);
    const telling = own.filter((word) => !isUsual(word));
    return telling.length > 0 && telling.every(isMadeOfKnown);
  });
}
