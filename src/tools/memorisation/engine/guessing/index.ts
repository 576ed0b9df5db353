// The null model: what can be guessed without having seen the file. It errs on the high side, as each cell gets the
// guesses of two rules.
import { maxBy, sequence } from "../../../../math/arrays.ts";
import { hitRate } from "../hit-rate.ts";
import { type CellNumber, parseCellNumbers } from "./cell-numbers.ts";
import { formulaHits } from "./formulas.ts";
import { assemblyHits, cellWords, cycleHits, lookupHits, modeHits, repeatHits, seriesHits } from "./rules.ts";

/** How many of the nearest columns a cell may be derived from. It bounds the time on wide tables. */
const MAX_PREDICTORS = 32;

interface ParsedColumn {
  cells: string[];
  numbers: CellNumber[];
  words: string[][];
}

type ColumnLookup = (column: number) => ParsedColumn;

export function parseColumnCells(cells: string[]): ParsedColumn {
  return { cells, numbers: parseCellNumbers(cells), words: cells.map(cellWords) };
}

/** Greedy selection of two rules: the best, and the one that adds most to it. */
function bestTwo(rules: boolean[][], length: number): boolean[] {
  const union = (base: boolean[], hits: boolean[]) => base.map((isHit, row) => isHit || hits[row] === true);
  const addBest = (base: boolean[]): boolean[] =>
    union(
      base,
      maxBy(rules, (hits) => hitRate(union(base, hits))),
    );
  return addBest(addBest(new Array<boolean>(length).fill(false)));
}

function rulesWithinRow({ cells, numbers }: ParsedColumn, others: ParsedColumn[]): boolean[][] {
  const predictors = others.map((other) => other.numbers);
  return [
    modeHits(cells),
    assemblyHits(cells, (row) => others.flatMap(({ words }) => words[row])),
    ...others.map((other) => lookupHits(cells, other.cells)),
    ...formulaHits(numbers, predictors),
  ];
}

/** For each row, whether this column's cell can be derived from the rest of the row. */
export function guessableFromRow(parsed: ColumnLookup, column: number, width: number): boolean[] {
  const others = [...sequence(width)]
    .sort((a, b) => Math.abs(a - column) - Math.abs(b - column))
    .slice(1, MAX_PREDICTORS + 1)
    .map(parsed);
  return bestTwo(rulesWithinRow(parsed(column), others), parsed(column).cells.length);
}

/**
 * For each row, whether it can be guessed from the rows above: as a copy of one that was shown, as the most
 * frequent row, or cell by cell. `depths` counts the rows above each in its block.
 */
export function guessableFromAbove(rows: string[][], depths: number[], shownRows: number): boolean[] {
  const width = Math.max(...rows.map(({ length }) => length));
  const earlier: ParsedColumn[] = [];
  let byCell = rows.map(() => true);
  for (let column = 0; column < width && byCell.includes(true); column++) {
    const parsed = parseColumnCells(rows.map((cells) => cells[column] ?? ""));
    const { cells, numbers } = parsed;
    const previous = cells.map((_, row) => cells[row - 1]);
    const rules = [
      ...rulesWithinRow(parsed, earlier.slice(-MAX_PREDICTORS).reverse()),
      ...seriesHits(numbers),
      repeatHits(cells),
      cycleHits(cells, depths),
      lookupHits(cells, previous),
    ];
    const hits = bestTwo(rules, rows.length);
    byCell = byCell.map((isHit, row) => isHit && hits[row]);
    earlier.push(parsed);
  }
  const keys = rows.map((cells) => JSON.stringify(cells));
  const isMode = modeHits(keys);
  return keys.map(
    (key, row) =>
      byCell[row] || isMode[row] || keys.slice(row - Math.min(depths[row], shownRows), row).includes(key),
  );
}
