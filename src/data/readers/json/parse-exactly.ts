import { quote } from "../../../format/index.ts";
import { InputError } from "../../input-error.ts";

// JavaScript moves keys such as "2024" to the front of an object; a mark before them keeps the file's order.
const KEY_MARK = "\0";
const DIGITS_KEY = /([{,])\s*"(\d+)"\s*:/g;
const INEXACT_NUMBER = /(?:^|[^\d."])\d{16}|NaN|Infinity/;
const LARGE_VALUE = 1 << 20;
const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"(?:\s*:)?|-?\d[\d.eE+-]{15,}|NaN|-?Infinity/g;

/** Marked keys are many times slower to parse, so the row numbers 0, 1, 2… of a large table are left as they are. */
function needsKeyMarks(text: string): boolean {
  let previous = Number.NaN;
  for (const [, before, digits] of text.matchAll(DIGITS_KEY)) {
    if (text.length < LARGE_VALUE || Number(digits) !== (before === "{" ? 0 : previous + 1)) return true;
    previous = Number(digits);
  }
  return false;
}

function rewrite(token: string, markKeys: boolean): string {
  if (token[0] === '"') return markKeys && /^"\d+"\s*:$/.test(token) ? `"\\u0000${token.slice(1)}` : token;
  if (token === "NaN") return "null";
  if (token.endsWith("Infinity")) return token.replace("Infinity", "1e999");
  return /^-?\d+$/.test(token) && !Number.isSafeInteger(Number(token)) ? `"${token}"` : token;
}

/** A key of a parsed object, as the file spells it. */
export const keyName = (key: string): string => (key[0] === KEY_MARK ? key.slice(1) : key);

/**
 * JSON.parse, except that integers past 2^53 become their digits, keys keep their order (see `keyName`),
 * and the NaN and Infinity that Python writes are accepted.
 */
export function parseExactly(text: string, line: number): unknown {
  try {
    const markKeys = needsKeyMarks(text);
    const isPlain = !markKeys && !INEXACT_NUMBER.test(text);
    return JSON.parse(isPlain ? text : text.replace(TOKEN, (token) => rewrite(token, markKeys)));
  } catch {
    throw new InputError(
      `The value that starts on line ${line}, ${quote(text.trim())}, is not valid JSON. Look there for a missing or extra comma, quote or bracket.`,
    );
  }
}
