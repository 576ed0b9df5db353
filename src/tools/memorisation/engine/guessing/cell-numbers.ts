// The number, date or time in a cell, from which a guesser could extrapolate.

export interface CellNumber {
  /** NaN if the cell holds none. */
  value: number;
  /** What its last digit is worth. */
  unit: number;
  /** The text around the number, or "moment" for a date or time. */
  frame: string;
}

const NONE: CellNumber = { value: Number.NaN, unit: 1, frame: "" };
const DAY = 86_400;
const YEAR_FIRST = /^(\d{4})[-/.](\d\d?)(?:[-/](\d\d?))?(?<=[-/].*)(?=$|[ T])/;
const YEAR_LAST = /^(\d\d?)[-/.](\d\d?)[-/.](\d{4}|\d\d)(?=$|[ T])/;
const CLOCK = /(?:^|[ T])(\d\d?):(\d\d)(?::(\d\d))?/;
const LAST_NUMBER = /((?:^-)?\d+(?:[.,](\d+))?)(\D*)$/;
const MAX_CELL_LENGTH = 64;

function parseDateTime(cell: string, isDayFirst: boolean): CellNumber | undefined {
  const [iso, local, clock] = [YEAR_FIRST, YEAR_LAST, CLOCK].map((pattern) =>
    pattern
      .exec(cell)
      ?.slice(1)
      .map((part) => Number(part ?? 0)),
  );
  const date = iso ?? (local && [local[2], local[isDayFirst ? 1 : 0], local[isDayFirst ? 0 : 1]]);
  if (!date && !clock) return undefined;
  const [year, month, day] = date ?? [1970, 1, 1];
  const value = Date.UTC(year, month - 1, day || 1, ...(clock ?? [])) / 1000;
  return { value, unit: clock ? 1 : DAY, frame: "moment" };
}

export function parseCellNumbers(cells: readonly string[]): CellNumber[] {
  const isDayFirst = cells.some((cell) => Number(YEAR_LAST.exec(cell)?.[1]) > 12);
  return cells.map((cell) => {
    if (cell.length > MAX_CELL_LENGTH) return NONE;
    const moment = parseDateTime(cell, isDayFirst);
    const number = LAST_NUMBER.exec(cell);
    if (moment || !number) return moment ?? NONE;
    return {
      value: Number(number[1].replace(",", ".")),
      unit: Number(`1e-${number[2]?.length ?? 0}`),
      frame: `${cell.slice(0, number.index)}#${number[3]}`,
    };
  });
}

/** Calendar steps match within three days: months, quarters and years vary in length, and workdays skip weekends. */
export function isSameStep({ frame }: CellNumber, step: number, before: number, unit: number): boolean {
  const isCalendar = frame === "moment" && Math.min(step, before) >= DAY;
  return Math.abs(step - before) <= (isCalendar ? 3 * DAY : unit / 2);
}
