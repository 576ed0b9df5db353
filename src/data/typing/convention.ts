// Chooses a column's convention: its decimal mark or date order.
import type { ReadOptions } from "../read-options.ts";
import type { ColumnSchema } from "../table.ts";
import { CONVENTION_OPTION, CONVENTIONS, type ColumnParser, type Notation } from "./column-parser.ts";
import { DateReader } from "./date-reader.ts";
import { parseNumber } from "./numbers.ts";
import { isolatesOddCells, MAX_ODD_CELLS, MAX_ODD_SHARE } from "./odd-cells.ts";

const POINT = 0;
const COMMA = 1;
const DAY_FIRST = 0;
const MONTH_FIRST = 1;

/** Without a schema, one cell may decide this many ambiguous ones: the 13th of a month decides the 12 days before. */
const MAX_SETTLED_BY_ONE = { number: 4, date: 12 };
/** Real evidence is more common: a tenth of three-decimal numbers drop a zero, and most days are past the 12th. */
const MAX_CONTRARY_SHARE = 1 / 30;

export interface ConventionChoice {
  /** An index into the notation's `CONVENTIONS`. */
  convention: number;
  /** A convention that gives other values, where the file does not rule it out. */
  alternative?: number;
}

/** The evidence of all the file's columns together. */
export interface FileEvidence {
  consensus?: number;
  /** The conventions that some column shows but did not have in training. */
  changed: number[];
}

function conventionIn(notation: Notation, source?: ReadOptions | ColumnSchema): number | undefined {
  const names: readonly unknown[] = CONVENTIONS[notation];
  const index = names.indexOf(source?.[CONVENTION_OPTION[notation]]);
  return index < 0 ? undefined : index;
}

export const optionConvention = ({ notation, plan }: ColumnParser) =>
  conventionIn(notation, plan.file.options);
export const trainedConvention = ({ notation, plan }: ColumnParser) => conventionIn(notation, plan.schema);

/** For each convention, the number of cells that contradict it. */
const errorCounts = ({ unreadable, implausible }: ColumnParser): number[] =>
  unreadable.map(({ count }, at) => count + implausible[at]);

function bestFitting(parser: ColumnParser): number[] {
  const errors = errorCounts(parser);
  return errors.flatMap((count, at) => (count === Math.min(...errors) ? [at] : []));
}

const mostHaveMark = (parser: ColumnParser): boolean =>
  parser.ambiguousWithMark * 2 > parser.ambiguous(0, 1).count;

/** In a comma-separated file, points are almost certainly decimal. */
const hasPointsBetweenCommas = (parser: ColumnParser): boolean =>
  parser.notation === "number" &&
  parser.plan.file.separator === "," &&
  parser.ambiguous(0, 1).count > 0 &&
  !mostHaveMark(parser);

/** "1,234,567" or "1,234.5" among numbers like "1,234" is no odd cell: it shows that their mark groups thousands. */
function showsGrouping(parser: ColumnParser, expected: number, best: number): boolean {
  if (parser.notation !== "number") return false;
  const mark = mostHaveMark(parser) ? "," : ".";
  // In a comma-separated file, "1.234,5" was more likely pasted in from elsewhere.
  const counts = (cell: string): boolean => !(hasPointsBetweenCommas(parser) && cell.includes(","));
  return parser.unreadable[expected].examples.some(
    (cell) => counts(cell) && parseNumber(cell)?.groupings[best] === mark,
  );
}

/** Whether the cells that favour `best` over `expected` are too few to change how the others are read. */
function areOddCells(parser: ColumnParser, expected: number, best: number): boolean {
  const { plan } = parser;
  const errors = errorCounts(parser);
  const margin = errors[expected] - errors[best];
  const ambiguous = parser.ambiguous(expected, best).count;
  if (expected === trainedConvention(parser)) {
    // Without a stored format, cells cannot be converted one by one, so an odd cell decides if no other is affected.
    return (ambiguous > 0 || plan.format !== undefined) && margin <= Math.max(1, ambiguous * MAX_ODD_SHARE);
  }
  const areFew =
    margin === 1
      ? ambiguous > MAX_SETTLED_BY_ONE[parser.notation]
      : margin <= Math.min(MAX_ODD_CELLS, ambiguous * MAX_CONTRARY_SHARE);
  return areFew && !showsGrouping(parser, expected, best) && isolatesOddCells(plan);
}

/** The default for this kind of file. Semicolons go with decimal commas and the day first. */
function usualConvention(parser: ColumnParser): number {
  const european = parser.plan.file.separator === ";";
  if (parser.notation === "date") return mostHaveMark(parser) && !european ? MONTH_FIRST : DAY_FIRST;
  // "987" beside "1.234" suggests thousands; a column of nothing but "1.234" suggests three decimals.
  const hasWholeNumbers = parser.dependent + parser.minUnreadable < parser.filled;
  return european && (mostHaveMark(parser) || hasWholeNumbers) ? COMMA : POINT;
}

/** Pools the columns' evidence. A column that agrees with its own schema is no reason to change the others. */
export function fileEvidence(notation: Notation, parsers: readonly ColumnParser[]): FileEvidence {
  const margins = new Map<number, number>();
  const changed = new Set<number>();
  for (const parser of parsers) {
    const [best, ...others] = bestFitting(parser);
    if (parser.notation !== notation || others.length > 0) continue;
    const errors = errorCounts(parser);
    const margin = Math.min(...errors.filter((_, at) => at !== best)) - errors[best];
    // One odd cell in a long column must not rescale its neighbours.
    if (margin < Math.min(3, parser.filled / 10)) continue;
    // With a stored format, single cells add up across columns, since a file of one row has no other evidence.
    const addsUp = margin === 1 && parser.plan.schema?.format !== undefined;
    if (!addsUp && chooseConvention(parser).convention !== best) continue;
    margins.set(best, (margins.get(best) ?? 0) + margin);
    if (trainedConvention(parser) !== best) changed.add(best);
  }
  // One cell alone never overrides a stored format, even in a file of one row.
  const minMargin = changed.size > 0 && parsers.some(({ plan }) => plan.schema?.format) ? 2 : 1;
  const clear = [...margins].filter(([, margin]) => margin >= minMargin);
  return { consensus: clear.length === 1 ? clear[0][0] : undefined, changed: [...changed] };
}

/** Whether the ambiguous cells are written as in training, in which case they need no notice. */
function looksAsTrained(parser: ColumnParser, convention: number): boolean {
  const { reader, plan } = parser;
  const format = plan.schema?.format;
  const isTrained = convention === trainedConvention(parser);
  if (!format) return isTrained;
  if (reader instanceof DateReader) return isTrained && reader.separator === format.dateSeparator;
  return parser.matchesTraining(mostHaveMark(parser) ? "," : ".", convention);
}

/** By precedence: the option, the column's own cells (odd ones aside), the schema, other columns, the default. */
export function chooseConvention(
  parser: ColumnParser,
  file: FileEvidence = { changed: [] },
): ConventionChoice {
  const { notation, plan } = parser;
  const asked = optionConvention(parser);
  const maxUnreadable = parser.filled * MAX_ODD_SHARE;
  if (asked !== undefined && parser.unreadable[asked].count - parser.minUnreadable <= maxUnreadable)
    return { convention: asked };
  const best = bestFitting(parser);
  const trained = trainedConvention(parser);
  const usual = usualConvention(parser);
  const format = plan.schema?.format;
  const pointsBetweenCommas = hasPointsBetweenCommas(parser);
  const preferred = [
    file.changed.length > 0 ? file.consensus : undefined,
    pointsBetweenCommas && format?.thousands !== "." ? POINT : trained,
    file.consensus,
    usual,
  ].filter((each) => each !== undefined);
  const convention = preferred.find((each) => best.includes(each)) ?? best[0];
  const [expected] = preferred;
  /** The cells that another convention would read differently, and just as plausibly. */
  const undecided = (other: number, own: number): number =>
    parser.ambiguous(own, other).count - parser.implausible[own] - parser.implausible[other];
  if (expected !== convention && areOddCells(parser, expected, convention))
    return {
      convention: expected,
      alternative: undecided(convention, expected) > 0 ? convention : undefined,
    };

  const alternative = best.find((other) => other !== convention && undecided(other, convention) > 0);
  if (alternative === undefined) {
    const errors = errorCounts(parser);
    const restsOnOneCell = errors[expected] - errors[convention] === 1;
    const isDoubtful = restsOnOneCell && undecided(expected, convention) >= (plan.schema ? 1 : MAX_ODD_CELLS);
    return { convention, alternative: isDoubtful ? expected : undefined };
  }
  const isExpected = convention === trained || (notation === "number" && convention === usual);
  if (convention === file.consensus && isExpected) return { convention };
  const isContradicted = format !== undefined && file.changed.some((other) => other !== convention);
  const isFraction =
    pointsBetweenCommas && convention === POINT && trained !== COMMA && format?.decimals !== 0;
  return isFraction || (!isContradicted && looksAsTrained(parser, convention))
    ? { convention }
    : { convention, alternative };
}
