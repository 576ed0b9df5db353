// The guard against CSV injection (a leading apostrophe), and its inverse.
import { counted, quote } from "../format/index.ts";

const FORMULA_START = /^[=+\-@\t\r]/;
// Digits with grouping, currency or percent marks hold no name, reference or operator to evaluate.
const SIGNED_NUMBER = /^[+-]\p{Sc}? ?[.,]?\d[\d.,' \u00a0\u202f]*(?:[eE][+-]?\d+ *)?(?:[%\p{Sc}] *)?$/u;
const LONE_SIGN = /^[+-] *$/;
const MAY_HOLD_GUARD = /'[=+\-@\t\r]/;

export const looksLikeFormula = (text: string): boolean =>
  FORMULA_START.test(text) && !SIGNED_NUMBER.test(text) && !LONE_SIGN.test(text);

export const guardFormula = (text: string): string => (looksLikeFormula(text) ? `'${text}` : text);

/** Removes the guard. An apostrophe that is closed again, as in '+ve', is a quotation mark and stays. */
export function unguardFormula(text: string): string {
  return text[0] === "'" && !text.endsWith("'") && looksLikeFormula(text.slice(1)) ? text.slice(1) : text;
}

/** `text` is the rows' source. One search of it lets most files skip the pass over every cell. */
export function unguardRows(rows: string[][], text: string): string[][] {
  return MAY_HOLD_GUARD.test(text) ? rows.map((row) => row.map(unguardFormula)) : rows;
}

/** `example` is the first guarded cell, without its guard. */
export function describeGuarding(count: number, example: string): string {
  return `An apostrophe was put before ${counted(count, "cell")} that a spreadsheet could run as a formula (the first is ${quote(example)}). Tabfit removes it when reading the file, but other programs may not.`;
}
