import type { Cell } from "../cell.ts";
import { nameKey } from "../match-names.ts";
import { nameInWords } from "../names.ts";
import { cellText } from "../typing/clean-text.ts";
import { headerText, isStandInName } from "./names.ts";
import { type ColumnShapes, filledIn, fitOf, type NumberedRow, shapeOf } from "./shapes.ts";
import { COMMENT, Survey } from "./survey.ts";

/** Places among the rows given. Those before `start`, other than the header, are titles or units. */
export interface HeaderPlace {
  header?: number;
  start: number;
  /** Why the row could be data too: its names are numbers, or text like that below them. */
  doubt?: "numbers" | "text";
}

const UNIT =
  /^([([].*[)\]]|[-=:_ ]+|[%°µ$€£].{0,3}|\w{1,4}\/\w{1,4}|[kcmn]?[gmsl][23²³]?|units?|years?|days?|usd|eur)$/i;

const USUAL_NAME =
  /(^| )(name|id|code|type|category|class|label|target|text|title|description|comment|review|question|answer|status|city|country)s?$/;

function looksLikeUnits(cells: readonly Cell[], shapes: ColumnShapes): boolean {
  const { fitting, clashing } = fitOf(cells, shapes);
  const texts = cells
    .filter((cell) => shapeOf(cell) !== "blank" && shapeOf(cell) !== "missing")
    .map(cellText);
  const units = texts.filter((text) => UNIT.test(text)).length;
  return fitting === 0 && clashing > 0 && units > texts.length / 2;
}

/** Column names that are numbers: 0, 1, 2 as pandas writes them, years, or a rising run of channels. */
function isSeries(cells: readonly Cell[]): boolean {
  const numbers = cells.filter((cell) => shapeOf(cell) === "number").map((cell) => Number(cellText(cell)));
  const step = numbers[1] - numbers[0];
  const rising = numbers.length > 1 && numbers.every((value, at) => at === 0 || value > numbers[at - 1]);
  if (rising && numbers.every((value) => Number.isInteger(value) && value >= 1800 && value <= 2200))
    return true;
  if (rising && numbers.length >= 8) return true;
  const even = rising && numbers.every((value, at) => Math.abs(value - numbers[0] - at * step) < 1e-9);
  return even && (numbers.length >= 5 || (numbers[0] === 0 && step === 1 && numbers.length >= 3));
}

/** A row among numbers that is the header all the same, as in "id, 2023, 2024". */
function namesAmongNumbers({ rows, shapes }: Survey, at: number): boolean {
  const below = rows.slice(at + 1, at + 21).map(({ cells }) => cells);
  if (below.length === 0) return false;
  const { cells } = rows[at];
  if (isSeries(cells)) return !below.slice(0, 2).every(isSeries);
  const clashes = (row: Cell[]) => fitOf(row, shapes).clashing > 0;
  return clashes(cells) && !below.some(clashes);
}

/** With no numbers to go by, the first row is data only if its values come again below it. */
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

/** What a text looks like from afar: how it starts, the signs in it and roughly how many words it has. */
function outlineOf(text: string): string {
  const words = Math.min(3, Math.ceil(Math.log2(text.split(" ").length)));
  return [/^\p{Lu}/u, /\d/, /_/, /@/].map((sign) => Number(sign.test(text))).join("") + Math.ceil(words / 2);
}

/** Whether nothing marks a row of text as names: no usual name, and no cell unlike those below it. */
function blendsIn(rows: readonly NumberedRow[], at: number): boolean {
  const below = rows.slice(at + 1, at + 200);
  const isLikeColumn = (text: string, column: number) => {
    const others = below.map(({ cells }) => cellText(cells[column]));
    if (others.includes(text)) return true;
    if (USUAL_NAME.test(nameInWords(text)) || new Set(others).size <= Math.max(1, others.length / 4))
      return false;
    return others.some((other) => outlineOf(other) === outlineOf(text));
  };
  return below.length >= 3 && rows[at].cells.map(cellText).every(isLikeColumn);
}

function amongText(survey: Survey): HeaderPlace {
  const { rows, filled, usualFill } = survey;
  const isTitle = (at: number) => {
    if (at === rows.length - 1) return false;
    if (survey.lacksOnlyIndexName(at)) return false;
    if (survey.isComment(at) || (filled[at] < usualFill && survey.gapBelow(at))) return true;
    return filled[at] <= usualFill / 2 && filled.slice(at + 1, at + 20).includes(usualFill);
  };
  const header = rows.findIndex((_, at) => !isTitle(at));
  if (recursBelow(rows, header)) return { start: header };
  return { header, start: header + 1, doubt: blendsIn(rows, header) ? "text" : undefined };
}

/** The row above `data` that best names the columns: the fullest; of equals, the first without repeats. */
function bestAbove(survey: Survey, from: number, data: number): number | undefined {
  const { rows, filled, shapes } = survey;
  let best: { at: number; score: number } | undefined;
  for (let at = from; at < data; at++) {
    const { cells } = rows[at];
    const adjoins = at === data - 1 && !survey.gapBelow(at) && cells.length >= survey.usualLength - 1;
    const enough =
      filled[at] > survey.usualFill / 2 || (adjoins && filled[at] >= Math.min(2, survey.usualFill / 2));
    if (!enough || (survey.isComment(at) && !adjoins)) continue;
    // A row of data whose numbers are all missing is not a better header than the one above it.
    if (best && (fitOf(cells, shapes).clashing === 0 || looksLikeUnits(cells, shapes))) continue;
    const distinct = new Set(cells.map(cellText).filter(Boolean)).size;
    const setApart = survey.gapBelow(at) || COMMENT.test(cellText(cells[0]));
    const score = filled[at] + distinct + (survey.lacksOnlyIndexName(at) ? 2 : 0) - (setApart ? 0.5 : 0);
    if (!best || score > best.score) best = { at, score };
  }
  return best?.at;
}

/** The row that holds most of the names that a model was trained on. */
function byKnownNames(rows: readonly NumberedRow[], known: readonly string[]): number | undefined {
  const keys = new Set(known.map(nameKey));
  const matches = rows.slice(0, 100).map(({ cells }) => {
    const found = new Set(cells.map((cell) => nameKey(headerText(cell))).filter((key) => keys.has(key))).size;
    return found >= Math.min(keys.size, filledIn(cells)) / 2 ? found : 0;
  });
  const most = Math.max(...matches);
  return most > 0 ? matches.indexOf(most) : undefined;
}

/** The first row of data under a header: the next one, unless that holds units or a ruled line. */
function startBelow(survey: Survey, header: number): number {
  const next = survey.rows[header + 1]?.cells;
  const ruled = next?.every((cell) => /^(:?[-=]{3,}:?)?$/.test(cellText(cell)));
  // A row of units for columns that have none.
  const dashed = next?.length > 2 && next.every((cell) => /^-?$/.test(cellText(cell)));
  return header + (next && (ruled || dashed || looksLikeUnits(next, survey.shapes)) ? 2 : 1);
}

/** Finds the header among a grid's first rows. `known` are the names to expect, if any. */
export function findHeader(rows: readonly NumberedRow[], known: readonly string[] = []): HeaderPlace {
  const survey = new Survey(rows);
  const named = byKnownNames(rows, known);
  if (named !== undefined) return { header: named, start: startBelow(survey, named) };

  const from = survey.afterDetails();
  const data = rows.findIndex((_, at) => at >= from && survey.isData(at));
  if (data < 0) {
    const place = amongText(survey);
    return known.length > 0 && known.every(isStandInName) ? { start: place.header ?? place.start } : place;
  }
  const header = bestAbove(survey, from, data);
  if (header !== undefined) return { header, start: startBelow(survey, header) };
  if (!namesAmongNumbers(survey, data)) return { start: data };
  return { header: data, start: startBelow(survey, data), doubt: "numbers" };
}

/** The place of a header that the user chose, by its number in the file; undefined if that row is blank. */
export function chosenHeader(rows: readonly NumberedRow[], number: number): HeaderPlace | undefined {
  if (number === 0) {
    // Titles stay out, so that confirming "no header" changes nothing.
    const found = findHeader(rows);
    return { start: found.header ?? found.start };
  }
  const header = rows.findIndex((row) => row.number === number);
  return header < 0 ? undefined : { header, start: startBelow(new Survey(rows.slice(header)), 0) + header };
}
