// Text to a tree. Nothing in a formula is ever evaluated as JavaScript.
import { InputError } from "../../data/input-error.ts";
import { quote } from "../../format/text.ts";

/** `at` is where it stands in the text. Operators are calls too. */
export type Node = { at: number } & (
  | { type: "number"; value: number }
  | { type: "text"; value: string }
  | { type: "column"; name: string }
  | { type: "call"; name: string; args: Node[] }
);

export type Call = Extract<Node, { type: "call" }>;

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

/** How tightly each operator binds. */
const BINDING = new Map(
  [["or"], ["and"], [], ["==", "!=", "<", "<=", ">", ">="], ["+", "-"], ["*", "/", "%"], [], ["^"]].flatMap(
    (signs, level) => signs.map((sign): [string, number] => [sign, level + 1]),
  ),
);
const [NOT, COMPARISON, NEGATION] = [3, 4, 7];

export function faultAt(source: string, at: number, cause: string): InputError {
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
  throw faultAt(source, at, cause);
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

export function parse(source: string): Node {
  if (source.length > MAX_CHARACTERS)
    throw faultAt(source, MAX_CHARACTERS, `a formula may have at most ${MAX_CHARACTERS} characters.`);
  const tokens = tokenize(source);
  let next = 0;
  const fault = (cause: string): InputError => faultAt(source, tokens[next].at, cause);
  const accept = (sign: string): boolean => {
    const isThere = tokens[next].type === "sign" && tokens[next].value === sign;
    if (isThere) next++;
    return isThere;
  };
  const close = (): void => {
    if (!accept(")")) throw fault("a closing bracket is missing.");
  };

  function operand(depth: number): Node {
    const { type, value, at } = tokens[next];
    if (depth > MAX_DEPTH) throw fault(`a formula may be nested at most ${MAX_DEPTH} deep.`);
    if (accept("-")) return { type: "call", name: "-x", args: [expression(NEGATION, depth + 1)], at };
    if (accept("not")) return { type: "call", name: "not", args: [expression(NOT, depth + 1)], at };
    if (accept("(")) {
      const inner = expression(0, depth + 1);
      close();
      return inner;
    }
    if (type === "sign" || type === "end") throw fault("a number, a column or a function is missing.");
    if (type === "number" && !Number.isFinite(Number(value))) throw fault("this number is too large.");
    next++;
    if (type === "number") return { type, value: Number(value), at };
    if (type === "text") return { type, value, at };
    if (type === "quoted" || !accept("(")) return { type: "column", name: value, at };
    const args: Node[] = [];
    if (!accept(")")) {
      do args.push(expression(0, depth + 1));
      while (accept(","));
      close();
    }
    return { type: "call", name: value.toLowerCase(), args, at };
  }

  function expression(least: number, depth: number): Node {
    let left = operand(depth);
    for (let last = 0; ; ) {
      const { type, value: name, at } = tokens[next];
      const binding = type === "sign" ? (BINDING.get(name) ?? 0) : 0;
      if (binding <= least) return left;
      if (binding === COMPARISON && last === COMPARISON) throw fault('join two comparisons with "and".');
      next++;
      // Powers group to the right.
      const right = expression(name === "^" ? binding - 1 : binding, depth + 1);
      [left, last] = [{ type: "call", name, args: [left, right], at }, binding];
    }
  }

  const tree = expression(0, 0);
  if (tokens[next].value === ")" && tokens[next].type === "sign")
    throw fault("this bracket was never opened.");
  if (tokens[next].type !== "end")
    throw fault("an operator is missing. A column's name with spaces goes in backticks: `unit price`.");
  return tree;
}
