import type { Cell } from "../cell.ts";

const UNUSUAL = /[^ -~]/;
// biome-ignore lint/suspicious/noControlCharactersInRegex: control characters are what it removes
const INVISIBLE = /\u001b\[[\d;]*m|[\0-\u0008\u000b\u000c\u000e-\u001f\u007f\u00ad\u200b\u200e\u200f\ufeff]/g;
const FIXED_SPACES = /[\u00a0\u2007\u2009\u202f]/g;

/** Trims, removes control and zero-width characters, and normalises accents (NFC). */
function cleanText(text: string): string {
  if (!UNUSUAL.test(text)) return text.trim();
  return text.replace(INVISIBLE, "").replace(FIXED_SPACES, " ").normalize("NFC").trim();
}

/** ISO 8601 in UTC: the date alone at midnight, and milliseconds only where there are some. */
export function isoDate(time: number): string {
  return new Date(time).toISOString().replace(/T00:00:00\.000Z$|\.000(?=Z$)/, "");
}

export function cellText(cell: Cell | undefined): string {
  if (typeof cell === "string") return cleanText(cell);
  if (cell instanceof Date) return Number.isNaN(cell.getTime()) ? "" : isoDate(cell.getTime());
  return cell === null || cell === undefined || Number.isNaN(cell) ? "" : String(cell);
}

export function isBlank(cell: Cell | undefined): boolean {
  if (typeof cell !== "string") return cell === null || cell === undefined;
  const first = cell.charCodeAt(0);
  return !(first > 32 && first < 127) && cleanText(cell) === "";
}
