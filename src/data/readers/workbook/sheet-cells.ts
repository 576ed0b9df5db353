import type { CellObject, WorkBook } from "@e965/xlsx";
import { DAY_MS } from "../../../format/index.ts";
import type { Cell } from "../../cell.ts";
import { isCurrency } from "../../typing/numbers.ts";
import { clockText } from "../clock-text.ts";

const PHANTOM_LEAP_DAY = 60;
const YEAR_10000 = 2_958_466;

const ERROR_TEXTS = new Map([
  [0x00, "#NULL!"],
  [0x07, "#DIV/0!"],
  [0x0f, "#VALUE!"],
  [0x17, "#REF!"],
  [0x1d, "#NAME?"],
  [0x24, "#NUM!"],
  [0x2a, "#N/A"],
]);

type NumberKind = "number" | "date" | "time" | "duration" | "code";

/** A workbook stores all of these as numbers; only the number format tells them apart. */
function kindOfFormat(format: string): NumberKind {
  if (/^0{2,}$/.test(format)) return "code";
  const unquoted = format.replace(/"[^"]*"|[\\_*]./g, "");
  if (/\[(h+|m+|s+)\]/i.test(unquoted)) return "duration";
  const letters = unquoted.replace(/\[[^\]]*\]|General|AM\/PM|A\/P/gi, "").split(";")[0];
  // Some programs leave a currency or unit unquoted, as in "0.00 USD".
  if (/[#?]|0/.test(letters.replace(/s[.,]0+/gi, "s"))) return "number";
  if (/[dy]/i.test(letters)) return "date";
  if (/[hs]/i.test(letters)) return "time";
  return /m/i.test(letters) ? "date" : "number";
}

/** The "%" or currency that a number format shows. "[$€-407]" names a currency, and "[$-407]" only a language. */
export function unitOfFormat(format: string): string {
  const [positive] = format.split(";");
  if (positive.replace(/"[^"]*"|[\\_*]./g, "").includes("%")) return "%";
  const shown = positive.replace(/\[\$([^\]-]*)[^\]]*\]/g, "$1").replace(/\[[^\]]*\]|[_*].|["\\]/g, "");
  const unit = shown.replace(/[#0?()\s-]|[.,](?=[#0?])/g, "");
  return isCurrency(unit) ? unit : "";
}

interface Calendar {
  /** The moment of serial number 0. */
  epoch: number;
  /** Excel counts a 29 February 1900 that never was, so serial numbers from here up to 60 lie a day later. */
  firstShifted: number;
}

export function calendarOf(book: WorkBook): Calendar {
  if (book.Workbook?.WBProps?.date1904)
    return { epoch: Date.UTC(1904, 0, 1), firstShifted: PHANTOM_LEAP_DAY };
  // Only LibreOffice writes negative serial numbers, without the shift; the parser shifts the ones it makes for ods.
  return {
    epoch: Date.UTC(1899, 11, 30),
    firstShifted: book.bookType === "ods" ? Number.NEGATIVE_INFINITY : 0,
  };
}

function numberCell(serial: number, format: string, kind: NumberKind, calendar: Calendar): Cell {
  if (kind === "number" || Math.abs(serial) >= (kind === "code" ? 1e15 : YEAR_10000)) return serial;
  if (kind === "code") {
    return Number.isInteger(serial) && serial >= 0 ? String(serial).padStart(format.length, "0") : serial;
  }
  const elapsed = Math.round(serial * DAY_MS);
  // A time format on a whole date only hides the day.
  if (kind === "duration" || (kind === "time" && serial < 366)) return clockText(elapsed);
  const shift = serial >= calendar.firstShifted && serial < PHANTOM_LEAP_DAY ? DAY_MS : 0;
  return new Date(calendar.epoch + elapsed + shift);
}

export function sheetCellReader(calendar: Calendar): (cell: CellObject | undefined) => Cell {
  const kinds = new Map<string, NumberKind>();
  return (cell) => {
    if (cell?.t === "e") return ERROR_TEXTS.get(Number(cell.v)) ?? "#VALUE!";
    if (cell?.v === undefined || cell.t === "z") return null;
    if (typeof cell.v !== "number") return cell.v;
    if (Number.isNaN(cell.v)) return null;
    const format = String(cell.z ?? "");
    const kind = kinds.get(format) ?? kindOfFormat(format);
    kinds.set(format, kind);
    return numberCell(cell.v, format, kind, calendar);
  };
}
