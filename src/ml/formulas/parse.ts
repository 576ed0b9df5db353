// A precedence-climbing parser. Nothing in a formula is ever evaluated as JavaScript.
import { InputError } from "../../data/input-error.ts";
import { quote } from "../../format/index.ts";

/** `at` is where it stands in the text. Operators are calls too. */
export type FormulaNode = { at: number } & (
  | { type: "number"; value: number }
  | { type: "text"; value: string }
  | { type: "column"; name: string }
  | { type: "call"; name: string; args: FormulaNode[] }
);

export type CallNode = Extract<FormulaNode, { type: "call" }>;

const MAX_CHARACTERS = 1000;
const MAX_DEPTH = 32;
const SHOWN_CHARACTERS = 24;

interface Token {
  type: "number" | "text" | "quoted" | "word" | "sign" | "end";
  value: string;
  at: number;
}

const WORD = /[\p{L}_][\p{L}\p{M}\p{N}_]*/uy;
const PATTERNS: [Token["type"], RegExp][] = [
  ["number", /(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?/iy],
  ["word", WORD],
  ["quoted", /`(?:[^`]|``)*`/y],
  ["text", /"(?:[^"]|"")*"|'(?:[^']|'')*'/y],
  ["sign", /<=|>=|==|!=|\*\*|[-+*/%^<>=(),]/y],
];
const KEYWORDS = new Set(["and", "or", "not"]);
const RESPELLED = new Map([
  ["**", "^"],
  ["=", "=="],
]);

const PRECEDENCE = new Map(
  [["or"], ["and"], [], ["==", "!=", "<", "<=", ">", ">="], ["+", "-"], ["*", "/", "%"], [], ["^"]].flatMap(
    (signs, level) => signs.map((sign): [string, number] => [sign, level + 1]),
  ),
);
const [NOT, COMPARISON, NEGATION] = [3, 4, 7];

export function formulaErrorAt(source: string, at: number, cause: string): InputError {
  const rest = source.slice(at, at + SHOWN_CHARACTERS);
  return new InputError(`${rest ? `At character ${at + 1} (${quote(rest)})` : "At the end"}: ${cause}`);
}

function matchAt(pattern: RegExp, source: string, at: number): string | undefined {
  pattern.lastIndex = at;
  return pattern.exec(source)?.[0];
}

/** A column's name as a formula must spell it. */
export function nameInFormula(name: string): string {
  return matchAt(WORD, name, 0) === name && !KEYWORDS.has(name) ? name : `\`${name.replaceAll("`", "``")}\``;
}

export const textInFormula = (text: string): string => `"${text.replaceAll('"', '""')}"`;

function tokenAt(source: string, at: number): [Token, number] {
  for (const [type, pattern] of PATTERNS) {
    const found = matchAt(pattern, source, at);
    if (found === undefined) continue;
    const [mark] = found;
    const value =
      type === "quoted" || type === "text"
        ? found.slice(1, -1).replaceAll(mark + mark, () => mark)
        : (RESPELLED.get(found) ?? found);
    return [{ type: type === "word" && KEYWORDS.has(value) ? "sign" : type, value, at }, found.length];
  }
  const cause = "`\"'".includes(source[at])
    ? "this quote is never closed."
    : "this character has no meaning here. Put a column's name in backticks if it holds one.";
  throw formulaErrorAt(source, at, cause);
}

function tokenize(source: string): Token[] {
  const tokens: Token[] = [];
  for (let at = 0; at < source.length; ) {
    const [token, length] = /\s/.test(source[at]) ? [undefined, 1] : tokenAt(source, at);
    if (token) tokens.push(token);
    at += length;
  }
  return [...tokens, { type: "end", value: "", at: source.length }];
}

export function parseFormula(source: string): FormulaNode {
  if (source.length > MAX_CHARACTERS)
    throw formulaErrorAt(source, MAX_CHARACTERS, `a formula may have at most ${MAX_CHARACTERS} characters.`);
  const tokens = tokenize(source);
  let next = 0;
  const errorHere = (cause: string): InputError => formulaErrorAt(source, tokens[next].at, cause);
  const accept = (sign: string): boolean => {
    const isThere = tokens[next].type === "sign" && tokens[next].value === sign;
    if (isThere) next++;
    return isThere;
  };
  const close = (): void => {
    if (!accept(")")) throw errorHere("a closing bracket is missing.");
  };

  function operand(depth: number): FormulaNode {
    const { type, value, at } = tokens[next];
    if (depth > MAX_DEPTH) throw errorHere(`a formula may be nested at most ${MAX_DEPTH} deep.`);
    if (accept("-")) return { type: "call", name: "-x", args: [expression(NEGATION, depth + 1)], at };
    if (accept("not")) return { type: "call", name: "not", args: [expression(NOT, depth + 1)], at };
    if (accept("(")) {
      const inner = expression(0, depth + 1);
      close();
      return inner;
    }
    if (type === "sign" || type === "end") throw errorHere("a number, a column or a function is missing.");
    if (type === "number" && !Number.isFinite(Number(value))) throw errorHere("this number is too large.");
    next++;
    if (type === "number") return { type, value: Number(value), at };
    if (type === "text") return { type, value, at };
    if (type === "quoted" || !accept("(")) return { type: "column", name: value, at };
    const args: FormulaNode[] = [];
    if (!accept(")")) {
      do args.push(expression(0, depth + 1));
      while (accept(","));
      close();
    }
    return { type: "call", name: value.toLowerCase(), args, at };
  }

  function expression(minPrecedence: number, depth: number): FormulaNode {
    let left = operand(depth);
    for (let last = 0; ; ) {
      const { type, value: name, at } = tokens[next];
      const precedence = type === "sign" ? (PRECEDENCE.get(name) ?? 0) : 0;
      if (precedence <= minPrecedence) return left;
      if (precedence === COMPARISON && last === COMPARISON)
        throw errorHere('join two comparisons with "and".');
      next++;
      // Powers group to the right.
      const right = expression(name === "^" ? precedence - 1 : precedence, depth + 1);
      [left, last] = [{ type: "call", name, args: [left, right], at }, precedence];
    }
  }

  const tree = expression(0, 0);
  if (tokens[next].value === ")" && tokens[next].type === "sign")
    throw errorHere("this bracket was never opened.");
  if (tokens[next].type !== "end")
    throw errorHere("an operator is missing. A column's name with spaces goes in backticks: `unit price`.");
  return tree;
}
