import { quote } from "../../format/index.ts";
import { InputError } from "../input-error.ts";
import { type CellFormat, DATE_ORDERS, type NumberColumn } from "../table.ts";
import { cellText, isoDate } from "./clean-text.ts";
import { type EncodedCells, MAX_SPELLINGS } from "./column-cells.ts";
import type { ColumnParser } from "./column-parser.ts";
import type { ConventionChoice } from "./convention.ts";
import { kindOfNumbers } from "./kinds.ts";
import type { TypedColumn } from "./label-column.ts";
import type { NotationResult } from "./notation.ts";
import { DECIMAL_MARKS } from "./numbers.ts";
import { NOTATION_NOUNS, valueNotices } from "./value-notices.ts";

export type NumberValues = Pick<NumberColumn, "values" | "spellings">;

/** The values of a column that is still a dictionary, with the most frequent spelling of each if they are few. */
export function decodeValues(
  { dictionary, codes }: EncodedCells,
  result: NotationResult,
  convention: number,
): NumberValues {
  const distinct = Float64Array.from(result.values, (each) => each[convention]);
  const values = new Float64Array(codes.length);
  for (let row = 0; row < codes.length; row++) values[row] = distinct[codes[row]];
  if (distinct.length > MAX_SPELLINGS) return { values };

  const { cells, counts } = dictionary;
  const winners = new Map<number, number>();
  distinct.forEach((value, at) => {
    const best = winners.get(value);
    if (!Number.isNaN(value) && (best === undefined || counts[at] > counts[best])) winners.set(value, at);
  });
  const usual = result.parser.notation === "date" ? isoDate : String;
  const spelled = [...winners].map(([value, at]) => [value, cellText(cells[at])] as const);
  const spellings = new Map(spelled.filter(([value, text]) => text !== usual(value)));
  return spellings.size > 0 ? { values, spellings } : { values };
}

function learnFormat(values: Float64Array, parser: ColumnParser, convention: number): CellFormat {
  const format = parser.reader.learnFormat(values, convention);
  // "1.500" has three decimals, though its value shows only one.
  const { examples } = parser.ambiguous(0, 1);
  const hasThree =
    parser.notation === "number" && examples.some((cell) => cell.includes(DECIMAL_MARKS[convention]));
  return hasThree ? { ...format, decimals: 3 } : format;
}

export function toNumberColumn(
  read: NumberValues,
  parser: ColumnParser,
  choice: ConventionChoice,
): TypedColumn {
  const { plan, markersFound } = parser;
  const { name } = plan;
  const bad = parser.unreadable[choice.convention];
  if (!plan.schema && bad.count > 0 && bad.count === parser.filled) {
    throw new InputError(
      `Column ${quote(name)} cannot be ${plan.kind}: none of its cells, such as ${quote(bad.examples[0])}, is ${NOTATION_NOUNS[parser.notation]}. Choose another kind.`,
      "kinds",
    );
  }
  const isDate = parser.notation === "date";
  const kind = plan.kind ?? (isDate ? "datetime" : kindOfNumbers(read.values, plan));
  const column: NumberColumn = { name, kind, storage: "numbers", ...read };
  if (parser.dependent && isDate) column.dateOrder = DATE_ORDERS[choice.convention];
  if (parser.dependent && !isDate) column.decimal = DECIMAL_MARKS[choice.convention];
  column.format = plan.schema ? plan.schema.format : learnFormat(read.values, parser, choice.convention);
  return { column, notices: valueNotices(parser, choice, read.values), markersFound };
}
