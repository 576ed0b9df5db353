// Whether a column of text can be written as numbers without changing what any cell says.
import type { Column } from "../table.ts";
import type { ColumnHint } from "./writer.ts";

/**
 * No plus sign or leading zero, which belong to phone numbers and codes. An exponent needs its sign or a
 * decimal point, as programs write it: 12E3 is likelier a lot number.
 */
const NUMERAL = /^-?(?:(0|[1-9]\d*)(?:\.(\d*))?|\.(\d+))(?:[eE]([+-]?)(\d+))?$/;
/** Excel keeps 15 digits, and a longer whole number is nearly always an identifier. */
export const MAX_WHOLE_DIGITS = 15;
/** 17 significant digits identify any double. */
const MAX_DIGITS = 17;
/** Fewer values with a fixed number of decimals may well be versions or codes. A judgement, not tuned. */
const MIN_DISTINCT_AMOUNTS = 20;
/** Formats with types of their own, in which text is text because its author chose so. */
const TYPED_FORMATS = ["xlsx", "xls", "ods", "parquet", "arrow", "json", "sqlite"];

/** The digits after the point, or undefined if a number would not hold the text. */
function decimalsOf(text: string): string | undefined {
  const match = NUMERAL.exec(text);
  if (!match) return undefined;
  const [, whole = "", afterWhole, alone, sign, exponent] = match;
  const decimals = afterWhole ?? alone;
  if (exponent === undefined ? whole.length > MAX_WHOLE_DIGITS : !sign && !decimals) return undefined;
  if (text.length > MAX_DIGITS || exponent !== undefined) {
    const digits = (whole + (decimals ?? "")).replace(/^0+|0+$/g, "");
    const size = Math.abs(Number(text));
    // An overflow or underflow counts as lost digits too.
    if (digits.length > MAX_DIGITS || size === Infinity || (size === 0 && digits !== "")) return undefined;
  }
  return exponent === undefined ? (decimals ?? "") : "";
}

/**
 * A trailing zero, as in 3.10, is padding only in amounts: a column known to hold them, or one with many values
 * and a fixed number of decimals. A lone ".0" is how many programs write a whole number.
 */
export function areNumbers(texts: readonly string[], hint?: ColumnHint): boolean {
  if (hint === "text") return texts.length === 0;
  if (hint === "decimal comma" && texts.some((text) => text.includes("."))) return false;
  const lengths = new Set<number>();
  let [hasPadding, hasPointZero] = [false, false];
  for (const text of texts) {
    const decimals = decimalsOf(text);
    if (decimals === undefined) return false;
    lengths.add(decimals.length);
    if (decimals === "0") hasPointZero = true;
    else if (decimals.endsWith("0")) hasPadding = true;
  }
  if (!hasPadding && !hasPointZero) return true;
  if (hint === "amounts" && !hasPadding) return true;
  const spellings = new Set(texts);
  // Such as 3.1 beside 3.10.
  if (new Set(Array.from(spellings, Number)).size < spellings.size) return false;
  return !hasPadding || hint === "amounts" || (lengths.size === 1 && spellings.size >= MIN_DISTINCT_AMOUNTS);
}

/** Class labels become numbers only if every one of them would be spelled the same. */
export function labelHint(labels: readonly string[]): ColumnHint | undefined {
  return labels.every((label) => String(Number(label)) === label) && areNumbers(labels) ? undefined : "text";
}

/** For a column copied from a file of this format. `isUsed` means that the model uses it, so its kind is reliable. */
export function passthroughHint(column: Column, format: string, isUsed: boolean): ColumnHint | undefined {
  if (TYPED_FORMATS.includes(format)) return "text";
  if (column.decimal === ",") return "decimal comma";
  return isUsed && column.kind === "numeric" ? "amounts" : undefined;
}
