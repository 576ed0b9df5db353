import type { Cell } from "../cell.ts";
import { nameKey } from "../match-names.ts";
import { nameInWords } from "../names.ts";
import { cellText } from "../typing/clean-text.ts";
import { type ColumnTypes, cellType, countFilled, matchTypes, type NumberedRow } from "./cell-types.ts";
import { COMMENT, GridStats } from "./grid-stats.ts";
import { headerText, isPlaceholderName } from "./names.ts";

/** Indices into the rows. Those before `start`, other than the header, are titles or units. */
export interface HeaderPosition {
  header?: number;
  start: number;
  /** Why the header could also be data: it holds numbers, or text like that below it. */
  ambiguity?: "numbers" | "text";
}

const UNIT =
  /^([([].*[)\]]|[-=:_ ]+|[%°µ$€£].{0,3}|\w{1,4}\/\w{1,4}|[kcmn]?[gmsl][23²³]?|units?|years?|days?|usd|eur)$/i;

const USUAL_NAME =
  /(^| )(name|id|code|type|category|class|label|target|text|title|description|comment|review|question|answer|status|city|country)s?$/;

function looksLikeUnits(cells: readonly Cell[], types: ColumnTypes): boolean {
  const { matching, mismatching } = matchTypes(cells, types);
  const texts = cells
    .filter((cell) => cellType(cell) !== "blank" && cellType(cell) !== "missing")
    .map(cellText);
  const units = texts.filter((text) => UNIT.test(text)).length;
  return matching === 0 && mismatching > 0 && units > texts.length / 2;
}

/** Whether numbers form a header: 0, 1, 2 as pandas writes them, years, or an increasing series such as wavelengths. */
function isSeries(cells: readonly Cell[]): boolean {
  const numbers = cells.filter((cell) => cellType(cell) === "number").map((cell) => Number(cellText(cell)));
  const step = numbers[1] - numbers[0];
  const rising = numbers.length > 1 && numbers.every((value, at) => at === 0 || value > numbers[at - 1]);
  if (rising && numbers.every((value) => Number.isInteger(value) && value >= 1800 && value <= 2200))
    return true;
  if (rising && numbers.length >= 8) return true;
  const even = rising && numbers.every((value, at) => Math.abs(value - numbers[0] - at * step) < 1e-9);
  return even && (numbers.length >= 5 || (numbers[0] === 0 && step === 1 && numbers.length >= 3));
}

/** Whether a row that has the types of data is a header nonetheless, as in "id, 2023, 2024". */
function isNumericHeader({ rows, types }: GridStats, at: number): boolean {
  const below = rows.slice(at + 1, at + 21).map(({ cells }) => cells);
  if (below.length === 0) return false;
  const { cells } = rows[at];
  if (isSeries(cells)) return !below.slice(0, 2).every(isSeries);
  const mismatches = (row: Cell[]) => matchTypes(row, types).mismatching > 0;
  return mismatches(cells) && !below.some(mismatches);
}

/** In an all-text table, the first row counts as data only if its values recur below it. */
function recursBelow(rows: readonly NumberedRow[], at: number): boolean {
  const texts = rows[at].cells.map(cellText);
  const below = rows.slice(at + 1, at + 200).map(({ cells }) => cells.map(cellText));
  const mixed = below.filter((row) => row.some((text, column) => text !== texts[column]));
  const others = texts.length === 1 ? below : mixed;
  const recurring = texts.filter(
    (text, column) => text !== "" && others.filter((row) => row[column] === text).length > 1,
  );
  return recurring.length > 0 && recurring.length >= texts.length / 2;
}

/** A coarse pattern of a text: its initial capital, digits, "_", "@" and rough number of words. */
function textPattern(text: string): string {
  const words = Math.min(3, Math.ceil(Math.log2(text.split(" ").length)));
  return [/^\p{Lu}/u, /\d/, /_/, /@/].map((sign) => Number(sign.test(text))).join("") + Math.ceil(words / 2);
}

/** Whether a row of text has no typical column name, and no cell that differs in pattern from those below it. */
function resemblesData(rows: readonly NumberedRow[], at: number): boolean {
  const below = rows.slice(at + 1, at + 200);
  const isLikeColumn = (text: string, column: number) => {
    const others = below.map(({ cells }) => cellText(cells[column]));
    if (others.includes(text)) return true;
    if (USUAL_NAME.test(nameInWords(text)) || new Set(others).size <= Math.max(1, others.length / 4))
      return false;
    return others.some((other) => textPattern(other) === textPattern(text));
  };
  return below.length >= 3 && rows[at].cells.map(cellText).every(isLikeColumn);
}

function findTextHeader(stats: GridStats): HeaderPosition {
  const { rows, filled, usualFill } = stats;
  const isTitle = (at: number) => {
    if (at === rows.length - 1) return false;
    if (stats.lacksOnlyIndexName(at)) return false;
    if (stats.isComment(at) || (filled[at] < usualFill && stats.gapBelow(at))) return true;
    return filled[at] <= usualFill / 2 && filled.slice(at + 1, at + 20).includes(usualFill);
  };
  const header = rows.findIndex((_, at) => !isTitle(at));
  if (recursBelow(rows, header)) return { start: header };
  return { header, start: header + 1, ambiguity: resemblesData(rows, header) ? "text" : undefined };
}

/** The best header among the rows above `data`: the one with the most filled and distinct cells. */
function bestAbove(stats: GridStats, from: number, data: number): number | undefined {
  const { rows, filled, types } = stats;
  let best: { at: number; score: number } | undefined;
  for (let at = from; at < data; at++) {
    const { cells } = rows[at];
    const adjoins = at === data - 1 && !stats.gapBelow(at) && cells.length >= stats.usualLength - 1;
    const enough =
      filled[at] > stats.usualFill / 2 || (adjoins && filled[at] >= Math.min(2, stats.usualFill / 2));
    if (!enough || (stats.isComment(at) && !adjoins)) continue;
    // A row of data whose numbers are all missing is not a better header than the one above it.
    if (best && (matchTypes(cells, types).mismatching === 0 || looksLikeUnits(cells, types))) continue;
    const distinct = new Set(cells.map(cellText).filter(Boolean)).size;
    const setApart = stats.gapBelow(at) || COMMENT.test(cellText(cells[0]));
    const score = filled[at] + distinct + (stats.lacksOnlyIndexName(at) ? 2 : 0) - (setApart ? 0.5 : 0);
    if (!best || score > best.score) best = { at, score };
  }
  return best?.at;
}

/** The row that holds most of the names that a model was trained on. */
function byKnownNames(rows: readonly NumberedRow[], known: readonly string[]): number | undefined {
  const keys = new Set(known.map(nameKey));
  const matches = rows.slice(0, 100).map(({ cells }) => {
    const found = new Set(cells.map((cell) => nameKey(headerText(cell))).filter((key) => keys.has(key))).size;
    return found >= Math.min(keys.size, countFilled(cells)) / 2 ? found : 0;
  });
  const most = Math.max(...matches);
  return most > 0 ? matches.indexOf(most) : undefined;
}

/** The first row of data under a header: the next one, unless that holds units or a ruled line. */
function startBelow(stats: GridStats, header: number): number {
  const next = stats.rows[header + 1]?.cells;
  const ruled = next?.every((cell) => /^(:?[-=]{3,}:?)?$/.test(cellText(cell)));
  // A row of units for columns that have none.
  const dashed = next?.length > 2 && next.every((cell) => /^-?$/.test(cellText(cell)));
  return header + (next && (ruled || dashed || looksLikeUnits(next, stats.types)) ? 2 : 1);
}

/** Finds the header among a grid's first rows. `known` are the names to expect, if any. */
export function findHeader(rows: readonly NumberedRow[], known: readonly string[] = []): HeaderPosition {
  const stats = new GridStats(rows);
  const named = byKnownNames(rows, known);
  if (named !== undefined) return { header: named, start: startBelow(stats, named) };

  const from = stats.skipMetadata();
  const data = rows.findIndex((_, at) => at >= from && stats.isData(at));
  if (data < 0) {
    const position = findTextHeader(stats);
    return known.length > 0 && known.every(isPlaceholderName)
      ? { start: position.header ?? position.start }
      : position;
  }
  const header = bestAbove(stats, from, data);
  if (header !== undefined) return { header, start: startBelow(stats, header) };
  if (!isNumericHeader(stats, data)) return { start: data };
  return { header: data, start: startBelow(stats, data), ambiguity: "numbers" };
}

/** The position of a header that the user chose by its row number. Undefined if that row is blank. */
export function chosenHeader(rows: readonly NumberedRow[], number: number): HeaderPosition | undefined {
  if (number === 0) {
    // Titles stay out, so that confirming "no header" changes nothing.
    const found = findHeader(rows);
    return { start: found.header ?? found.start };
  }
  const header = rows.findIndex((row) => row.number === number);
  return header < 0
    ? undefined
    : { header, start: startBelow(new GridStats(rows.slice(header)), 0) + header };
}
