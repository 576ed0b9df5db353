import type { Cell } from "../cell.ts";
import { nameKey } from "../match-names.ts";
import { isBlank } from "../typing/clean-text.ts";
import { columnTypes, countFilled, matchTypes, type NumberedRow } from "./cell-types.ts";
import type { HeaderPosition } from "./header.ts";
import { headerText, nameColumns } from "./names.ts";

/** A header of group names over column names. `position` is that of the lower row. */
interface JoinedHeader {
  position: Required<Pick<HeaderPosition, "header" | "start">>;
  names: string[];
}

const YEAR = /^(19|20)\d\d$/;

/** Each name after its group's, as in "2024 Units". Undefined unless every group spans several columns. */
function joinNames(upper: readonly Cell[], lower: readonly Cell[]): string[] | undefined {
  const spans: number[] = [];
  let group = "";
  const names = Array.from({ length: Math.max(upper.length, lower.length) }, (_, at) => {
    const [above, below] = [headerText(upper[at]), headerText(lower[at])];
    if (below === "" || below === above) {
      group = "";
      return above;
    }
    if (above !== "" && above !== group) {
      group = above;
      spans.push(0);
    }
    if (group !== "") spans[spans.length - 1]++;
    return `${group} ${below}`.trim();
  });
  return spans.length > 0 && spans.every((span) => span > 1) ? names : undefined;
}

/** Whether every column with values has a name of its own. The first may be an index, which needs none. */
function namesAll(header: readonly Cell[], data: readonly Cell[][]): boolean {
  const names = header.map(headerText).filter(Boolean);
  const isNamed = (cell: Cell, at: number) => at === 0 || isBlank(cell) || !isBlank(header[at]);
  return new Set(names).size === names.length && data.every((cells) => cells.every(isNamed));
}

function holdsNames(cells: Cell[], data: readonly Cell[][]): boolean {
  const { matching, mismatching } = matchTypes(cells, columnTypes(data));
  if (!isBlank(cells[0])) return matching === 0 && mismatching > 1;
  return (
    (matching === 0 && mismatching > 0) || cells.every((cell) => isBlank(cell) || YEAR.test(headerText(cell)))
  );
}

/**
 * Joins the header with the row below or above it, if only the two together give every column a unique name. `known`
 * are a model's column names, which may come from one row alone.
 */
export function joinHeader(
  rows: readonly NumberedRow[],
  { header, start }: HeaderPosition,
  known: readonly string[],
): JoinedHeader | undefined {
  if (header === undefined) return undefined;
  const data = rows.slice(start + 1, start + 21).map(({ cells }) => cells);
  if (namesAll(rows[header].cells, data)) return undefined;
  const keys = new Set(known.map(nameKey));
  const knownIn = (cells: Cell[]) =>
    nameColumns(cells, [...cells.keys()]).names.filter((name) => keys.has(nameKey(name))).length;

  const goesOnBelow = start === header + 1 && data.length > 0 && holdsNames(rows[start].cells, data);
  const lower = goesOnBelow ? start : header;
  const upper = rows[lower - 1];
  if (upper?.number !== rows[lower].number - 1 || countFilled(upper.cells) < 2) return undefined;
  const names = joinNames(upper.cells, rows[lower].cells);
  if (!names || !namesAll(names, data) || knownIn(names) < knownIn(rows[header].cells)) return undefined;
  return { position: { header: lower, start: Math.max(start, lower + 1) }, names };
}
