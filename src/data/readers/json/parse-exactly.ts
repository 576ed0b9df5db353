import { InputError, quote } from "../../input-error.ts";

// JavaScript moves keys such as "2024" to the front of an object; a mark before them keeps the file's order.
const KEY_MARK = "\0";
const NEEDS_REWRITING = /[^\d."]\d{16}|NaN|Infinity|"\d+"\s*:/;
const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"(?:\s*:)?|-?\d[\d.eE+-]{15,}|NaN|-?Infinity/g;

function rewrite(token: string): string {
  if (token[0] === '"') return /^"\d+"\s*:$/.test(token) ? `"\\u0000${token.slice(1)}` : token;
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
    return JSON.parse(NEEDS_REWRITING.test(` ${text}`) ? text.replace(TOKEN, rewrite) : text);
  } catch {
    throw new InputError(
      `The value that starts on line ${line}, ${quote(text.trim())}, is not valid JSON. Look there for a missing or extra comma, quote or bracket.`,
    );
  }
}
