const QUOTED = String.raw`'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"`;
const QUOTED_ALONE = new RegExp(`^(?:${QUOTED})$`);
const WORD = new RegExp(String.raw`${QUOTED}|\S+`, "g");
const NAME = new RegExp(String.raw`^(?:${QUOTED}|[^\s{]+)`);
// A quote opens a value only at its start (after the index, in a sparse row), so that O'Brien needs no escape.
const FIELD = new RegExp(
  String.raw`\s*((?:\d+\s+)?(?:${QUOTED})|[^,%]*(?:(?<=\S)%[^,%]*)*)\s*(,|%.*|$)`,
  "y",
);
const ESCAPES = new Map([
  ["n", "\n"],
  ["r", "\r"],
  ["t", "\t"],
]);

export function unquote(token: string): string {
  if (!QUOTED_ALONE.test(token)) return token;
  return token.slice(1, -1).replace(/\\(.)/g, (_, escaped: string) => ESCAPES.get(escaped) ?? escaped);
}

/** The comma-separated tokens of a line, still quoted, without any comment at its end. */
export function splitFields(line: string): string[] {
  if (!/['"%]/.test(line)) return line.split(",").map((token) => token.trim());
  const tokens: string[] = [];
  FIELD.lastIndex = 0;
  for (let match = FIELD.exec(line); match; match = match[2] === "," ? FIELD.exec(line) : null) {
    tokens.push(match[1].trim());
  }
  return tokens;
}

export const hasBareComma = (line: string): boolean =>
  line.replace(new RegExp(QUOTED, "g"), "").includes(",");

/** Weka also accepts blanks between values. */
export function splitWords(line: string): string[] {
  return line.match(WORD) ?? [];
}

export function splitDeclaration(declaration: string): [name: string, rest: string] {
  const token = NAME.exec(declaration)?.[0] ?? "";
  return [unquote(token), declaration.slice(token.length).trim()];
}
