import type { EncodedCells } from "./column-cells.ts";
import { ColumnParser } from "./column-parser.ts";
import { type ColumnPlan, requiredNotation } from "./column-plan.ts";
import { namedLikeId } from "./kinds.ts";
import { NumberReader } from "./number-reader.ts";
import { areFew, isolatesOddCells, MAX_ODD_CELLS, MAX_ODD_SHARE } from "./odd-cells.ts";

/** With no more values than this, a column may be a scale or a short list of labels. */
const MAX_SCALE_VALUES = 12;
/** In a shorter column, one leading zero is as likely to mean codes as to be an odd cell. */
const MIN_CELLS_FOR_ODD_ZERO = 20;
/** Postcodes and account numbers have at least this many digits. */
const MIN_CODE_DIGITS = 4;

/** The column's numbers, each at least once. They are only gathered if needed. */
type GetValues = () => ArrayLike<number>;

/** Whether the unreadable cells are odd cells, as opposed to values in their own right. */
function fewAreBad(parser: ColumnParser, distinct: number): boolean {
  const bad = parser.minUnreadable;
  const share = bad / parser.filled;
  const badSpellings = parser.unreadable.find(({ count }) => count === bad)?.examples.length ?? 0;
  // "0, 1, 2, 3+" is an ordinal scale, in which "3+" is a real value.
  if (distinct <= MAX_SCALE_VALUES && bad >= 3 && bad > badSpellings && share > 0.01) return false;
  if (areFew(bad, parser.filled)) return true;
  // One or two words among many numbers are this file's way to say "missing".
  return badSpellings <= 2 && distinct > 20 && share < 0.5;
}

/** Whether leading zeros mark the column as codes. */
function holdsCodes(parser: ColumnParser, { leadingZero }: NumberReader, values: GetValues): boolean {
  const { plan } = parser;
  if (leadingZero.count === 0) return false;
  // Among fractions a leading zero is only padding, but one fraction among many codes is an odd cell.
  if (parser.dependent > 0)
    return parser.dependent === 1 && leadingZero.count > MAX_ODD_CELLS && isolatesOddCells(plan);
  if (leadingZero.count > 1 || parser.filled < MIN_CELLS_FOR_ODD_ZERO || namedLikeId(plan)) return true;
  const digits = leadingZero.examples[0].length;
  const otherWidths = Array.from(values()).filter(
    (value) => value < 10 ** (digits - 1) || value >= 10 ** digits,
  );
  return (digits >= MIN_CODE_DIGITS && otherWidths.length <= MAX_ODD_CELLS) || !isolatesOddCells(plan);
}

function hasOneUnit({ filled, plan }: ColumnParser, { units }: NumberReader, distinct: number): boolean {
  if (units.size <= 1) return true;
  const [, ...others] = [...units.values()].sort((a, b) => b - a);
  const odd = others.reduce((sum, count) => sum + count);
  // "6 months" beside "1 year" and "2 years" is one more label.
  if (distinct <= MAX_SCALE_VALUES && odd > others.length) return false;
  return areFew(odd, filled) && isolatesOddCells(plan);
}

/** Whether the column should be read in the parser's notation. `distinct` is a lower bound. */
export function fitsNotation(parser: ColumnParser, distinct: number, values: GetValues): boolean {
  const { reader, dependent, plan } = parser;
  if (requiredNotation(plan) !== undefined) return true;
  if (parser.filled === 0) return false;
  if (!(reader instanceof NumberReader)) return plan.kind !== "id" && fewAreBad(parser, distinct);
  if (plan.kind === "id") {
    const odd = parser.minUnreadable + reader.leadingZero.count + reader.rounded.count + parser.huge.count;
    return odd + reader.units.size + dependent === 0;
  }
  // "A17" among whole numbers called "order_id" is another code, not an odd cell.
  if (!dependent && namedLikeId(plan) && parser.minUnreadable > 0) return false;
  if (reader.rounded.count > parser.filled * MAX_ODD_SHARE && !dependent) return false;
  return (
    fewAreBad(parser, distinct) && !holdsCodes(parser, reader, values) && hasOneUnit(parser, reader, distinct)
  );
}

export interface NotationResult {
  parser: ColumnParser;
  /** For each distinct cell, its value under each convention. */
  values: (readonly number[])[];
  fits: boolean;
}

/** Parses the distinct cells as numbers, then as dates. Returns the result that fits, or else the nearest miss. */
export function tryNotations(
  { dictionary: { cells, counts }, codes }: EncodedCells,
  plan: ColumnPlan,
): NotationResult | undefined {
  const required = requiredNotation(plan);
  if (required === null) return undefined;
  const half = counts.reduce((sum, count) => sum + count, 0) / 2;
  let miss: NotationResult | undefined;
  for (const notation of required ? [required] : (["number", "date"] as const)) {
    const parser = new ColumnParser(notation, plan);
    const values: NotationResult["values"] = [];
    for (let at = 0, row = 0; at < cells.length && (required || parser.minUnreadable <= half); at++) {
      // Codes are given out in order of first appearance.
      row = codes.indexOf(at, row);
      values.push(parser.read(cells[at], counts[at], row));
    }
    if (values.length < cells.length) continue;
    if (fitsNotation(parser, cells.length, () => values.map(([value]) => value)))
      return { parser, values, fits: true };
    if (!miss || parser.minUnreadable < miss.parser.minUnreadable) miss = { parser, values: [], fits: false };
  }
  return miss;
}
