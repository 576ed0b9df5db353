// What a good guesser gets right on this table. It errs on the guesser's side: each cell may take two rules' guesses.
import { hitRate } from "../hit-rate.ts";
import { type CellNumber, parseCellNumbers } from "./cell-numbers.ts";
import { formulaHits } from "./formulas.ts";
import {
  assemblyHits,
  cellWords,
  commonestHits,
  cycleHits,
  lookupHits,
  repeatHits,
  seriesHits,
} from "./rules.ts";

/** How many of the nearest columns a cell may be worked out from. */
const MAX_CLUES = 32;

interface Field {
  cells: string[];
  figures: CellNumber[];
  words: string[][];
}

export function parseColumnCells(cells: string[]): Field {
  return { cells, figures: parseCellNumbers(cells), words: cells.map(cellWords) };
}

/** The best rule, and the one that adds most to it. */
function bestTwo(rules: boolean[][], length: number): boolean[] {
  const joined = (base: boolean[]): boolean[] =>
    rules
      .map((hits) => base.map((isHit, row) => isHit || hits[row] === true))
      .map((hits) => ({ hits, share: hitRate(hits) }))
      .reduce((best, each) => (each.share > best.share ? each : best)).hits;
  return joined(joined(new Array<boolean>(length).fill(false)));
}

function rulesWithinRow({ cells, figures }: Field, clues: Field[]): boolean[][] {
  return [
    commonestHits(cells),
    assemblyHits(cells, (row) => clues.flatMap(({ words }) => words[row])),
    ...clues.map((clue) => lookupHits(cells, clue.cells)),
    ...formulaHits(
      figures,
      clues.map((clue) => clue.figures),
    ),
  ];
}

/** For each row, whether one column's cell can be had from the rest of the row. */
export function guessableFromRow(field: (column: number) => Field, column: number, width: number): boolean[] {
  const clues = Array.from({ length: width }, (_, other) => other)
    .sort((a, b) => Math.abs(a - column) - Math.abs(b - column))
    .slice(1, MAX_CLUES + 1)
    .map(field);
  return bestTwo(rulesWithinRow(field(column), clues), field(column).cells.length);
}

/**
 * For each row, whether it can be written from the rows above: as a copy of one that was shown, as the commonest
 * row, or cell by cell. `depths` counts each row's forerunners in its stretch.
 */
export function guessableFromAbove(rows: string[][], depths: number[], shownRows: number): boolean[] {
  const width = Math.max(...rows.map(({ length }) => length));
  const fields: Field[] = [];
  let byCell = rows.map(() => true);
  for (let column = 0; column < width && byCell.includes(true); column++) {
    const field = parseColumnCells(rows.map((cells) => cells[column] ?? ""));
    const { cells, figures } = field;
    const rules = [
      ...rulesWithinRow(field, fields.slice(-MAX_CLUES).reverse()),
      ...seriesHits(figures),
      repeatHits(cells),
      cycleHits(cells, depths),
      lookupHits(
        cells,
        cells.map((_, row) => cells[row - 1]),
      ),
    ];
    const hits = bestTwo(rules, rows.length);
    byCell = byCell.map((isHit, row) => isHit && hits[row]);
    fields.push(field);
  }
  const keys = rows.map((cells) => JSON.stringify(cells));
  const isCommonest = commonestHits(keys);
  return keys.map(
    (key, row) =>
      byCell[row] ||
      isCommonest[row] ||
      keys.slice(row - Math.min(depths[row], shownRows), row).includes(key),
  );
}
