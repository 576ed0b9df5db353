const FORMULA_START = /^[=+\-@\t\r]/;
// Digits with grouping, currency or percent marks hold no name, reference or operator to evaluate.
const SIGNED_NUMBER = /^[+-]\p{Sc}? ?[.,]?\d[\d.,' \u00a0\u202f]*(?:[eE][+-]?\d+ *)?(?:[%\p{Sc}] *)?$/u;
const LONE_SIGN = /^[+-] *$/;

/** Puts an apostrophe before text that a spreadsheet would otherwise evaluate. */
export function guardFormula(text: string): string {
  return FORMULA_START.test(text) && !SIGNED_NUMBER.test(text) && !LONE_SIGN.test(text) ? `'${text}` : text;
}
