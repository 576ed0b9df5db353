export const DECIMAL_MARKS = [".", ","] as const;
type DecimalMark = (typeof DECIMAL_MARKS)[number];

export interface ParsedNumber {
  /** The value under each of `DECIMAL_MARKS`; NaN where the text cannot be read with that mark. */
  values: readonly number[];
  /** A currency, "%" or a unit of measure; "" for none. */
  unit: string;
  /** The thousands separator under each mark; "" for none. */
  groupings: readonly string[];
  /** A whole number with a leading zero, which is likelier a code. */
  leadingZero: boolean;
  /** A whole number with more digits than a double holds. */
  rounded: boolean;
}

const CURRENCY = String.raw`[A-Z]{0,2}\p{Sc}|USD|EUR|GBP|JPY|CNY|CHF|CAD|AUD|INR|BRL|SEK|NOK|DKK|PLN|kr\.?|zł|Kč|Rs\.?|円|元`;
const MEASURE =
  "[kmµμ]g|[kcmµμn]m|[kc]?m[²³23]|m[lL]|lbs?|oz|mi|ft|sq ?ft|km/h|m/s|mph|kmpl|mpg|ms|secs?|mins?|hrs?|°[CF]?|" +
  "[kM]Wh?|[kMG]?Hz|[kKMGT]B|b?hp|cc|CC|kcal|[hk]Pa|mmHg|bpm|(?:year|yr|month|week|day|hour|minute|second)s?|" +
  // Without the space, a single letter is likelier part of a code such as 3g.
  "(?<= )(?:[gmlLshtVWK]|in)";
const NUMBER = new RegExp(
  String.raw`^([-+]?) ?(?:(${CURRENCY}|%) ?)?([-+(]?)([.,]?\d(?:[\d.,' ]*[\d.])?)(?:[eE]([-+]?\d+))?(\)?) ?(${CURRENCY}|%|${MEASURE})?(-?)$`,
  "u",
);
/** The digits under each decimal mark. Groups are threes, or the Indian twos before a last three. */
const DIGITS = [
  /^(\d*|[1-9]\d{0,2}([,' ])\d{3}(?:\2\d{3})*|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.(\d*))?$/,
  /^(\d*|[1-9]\d{0,2}([.' ])\d{3}(?:\2\d{3})*)(?:,(\d+))?$/,
];
const INFINITY = /^([-+]?)(?:inf|infinity|∞)$/i;

const ONLY_CURRENCY = new RegExp(`^(?:${CURRENCY})$`, "u");

export const isCurrency = (unit: string): boolean => ONLY_CURRENCY.test(unit);

function toAscii(text: string): string {
  if (!/[^ -~]/.test(text)) return text;
  return text
    .replace(/[\uff01-\uff5e]/g, (wide) => String.fromCharCode(wide.charCodeAt(0) - 0xfee0))
    .replace(/[−–‒]/g, "-")
    .replaceAll("’", "'");
}

/** Reads clean text as a number in any usual spelling. A percentage is its fraction, as in a spreadsheet. */
export function parseNumber(cleaned: string): ParsedNumber | undefined {
  if (cleaned.length > 400) return undefined;
  const text = toAscii(cleaned);
  const bracketed = text[0] === "(" && text.endsWith(")");
  const match = NUMBER.exec(bracketed ? text.slice(1, -1).trim() : text);
  if (!match) {
    const infinite = INFINITY.exec(text);
    const value = infinite?.[1] === "-" ? -Infinity : Infinity;
    return infinite
      ? { values: [value, value], unit: "", groupings: [], leadingZero: false, rounded: false }
      : undefined;
  }
  const [, outerSign, before, innerSign, digits, exponent, closing, after, lastSign] = match;
  const signs = `${bracketed ? "(" : ""}${outerSign}${innerSign}${lastSign}`;
  if (signs.length > 1 || (before && after) || (innerSign === "(") !== (closing === ")")) return undefined;

  const unit = before ?? after ?? "";
  const sign = signs === "" || signs === "+" ? "" : "-";
  const power = Number(exponent ?? 0) - (unit === "%" ? 2 : 0);
  let rounded = false;
  const groupings = ["", ""];
  const values = DIGITS.map((pattern, at) => {
    const parts = pattern.exec(digits);
    if (!parts) return Number.NaN;
    const whole = parts[1].replace(/\D/g, "");
    const value = Number(`${sign}${whole}.${parts[3] ?? ""}e${power}`);
    // The second group of `DIGITS` does not see the Indian commas.
    if (whole.length < parts[1].length) groupings[at] = parts[2] ?? ",";
    rounded ||= exponent === undefined && parts[3] === undefined && Math.abs(value) > Number.MAX_SAFE_INTEGER;
    // Adding zero turns -0 into 0.
    return value + 0;
  });
  if (values.every(Number.isNaN)) return undefined;
  return { values, unit, groupings, leadingZero: /^0\d+$/.test(text), rounded };
}

/** The powers of ten that a double holds exactly. */
export const POWERS_OF_TEN = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/** The fast path: an optional minus, digits, and at most one decimal mark. Anything else is NaN. */
export class PlainNumberParser {
  /** Of the last number parsed: whether it had the mark, and whether that could also be a thousands separator. */
  marked = false;
  ambiguous = false;

  parse(text: string, mark: DecimalMark): number {
    const { length } = text;
    const markCode = mark === "." ? 46 : 44;
    const start = text.charCodeAt(0) === 45 ? 1 : 0;
    let digits = 0;
    let markAt = -1;
    for (let at = start; at < length; at++) {
      const code = text.charCodeAt(at);
      if (code >= 48 && code <= 57) digits = digits * 10 + (code - 48);
      else if (code === markCode && markAt < 0) markAt = at;
      else return Number.NaN;
    }
    const wholeLength = (markAt < 0 ? length : markAt) - start;
    if (wholeLength === 0 || wholeLength > 15 || markAt === length - 1) return Number.NaN;
    const leadingZero = text.charCodeAt(start) === 48;
    if (leadingZero && wholeLength > 1) return Number.NaN;
    this.marked = markAt >= 0;
    this.ambiguous = this.marked && markAt === length - 4 && wholeLength <= 3 && !leadingZero;
    if (length - start > 16) return Number(mark === "." ? text : text.replace(",", ".")) + 0;
    // Up to 15 digits both operands are exact, so the quotient is correctly rounded.
    const value = markAt < 0 ? digits : digits / POWERS_OF_TEN[length - markAt - 1];
    return start === 1 ? 0 - value : value;
  }
}
