import type { Cell } from "../../cell.ts";
import { splitDeclaration, splitFields, unquote } from "./arff-values.ts";

export interface ArffAttribute {
  name: string;
  type: "numeric" | "nominal" | "string" | "date" | "relational";
  parse(text: string): Cell;
  /** The value that a sparse row implies by omitting the attribute. */
  zero: Cell;
}

const DATE_PARTS = ["yyyy", "MM", "dd", "HH", "mm", "ss", "SSS"];

const asText = (text: string): Cell => text;

/** What is not a number, or would be rounded, is left as text for column typing to report. */
function parseNumber(text: string): Cell {
  const number = /^[-+.\d][-+.\deE]*$/.test(text) ? Number(text) : Number.NaN;
  const isRounded = Math.abs(number) > Number.MAX_SAFE_INTEGER && /^[-+]?\d+$/.test(text);
  return Number.isNaN(number) || isRounded ? text : number;
}

/** Follows a Java date pattern of numeric parts, which settles the order of day and month. Other dates stay text. */
function dateParser(pattern: string): (text: string) => Cell {
  const tokens = pattern.match(/'[^']*'|([A-Za-z])\1*|./g) ?? [];
  const parts = tokens.filter((token) => /^[A-Za-z]/.test(token)).map((token) => token.padEnd(2, token));
  if (!parts.includes("yyyy") || !parts.every((part) => DATE_PARTS.includes(part))) return asText;
  const source = tokens.map((token) =>
    /^[A-Za-z]/.test(token)
      ? String.raw`(\d{1,${Math.max(token.length, 2)}})`
      : token.replaceAll("'", "").replace(/[^\w\s]/g, "\\$&"),
  );
  const shape = new RegExp(`^${source.join("")}$`);
  return (text) => {
    const match = shape.exec(text);
    if (!match) return text;
    const [year = 0, month = 1, day = 1, hour = 0, minute = 0, second = 0, millisecond = 0] = DATE_PARTS.map(
      (part) => (parts.includes(part) ? Number(match[parts.indexOf(part) + 1]) : undefined),
    );
    const date = new Date(Date.UTC(year, month - 1, day, hour, minute, second, millisecond));
    return date.getUTCFullYear() === year && date.getUTCMonth() === month - 1 ? date : text;
  };
}

/** Reads what follows `@attribute`; nothing if its type is unknown. */
export function parseAttribute(declaration: string): ArffAttribute | undefined {
  const [name, rest] = splitDeclaration(declaration);
  if (rest.startsWith("{")) {
    const [first] = splitFields(rest.slice(1).replace(/\}[^}]*$/, ""));
    return { name, type: "nominal", parse: asText, zero: unquote(first) };
  }
  const [type, detail] = splitDeclaration(rest);
  if (/^(numeric|real|integer)\b/i.test(type)) return { name, type: "numeric", parse: parseNumber, zero: 0 };
  if (/^string\b/i.test(type)) return { name, type: "string", parse: asText, zero: null };
  if (/^date\b/i.test(type)) return { name, type: "date", parse: dateParser(unquote(detail)), zero: null };
  if (/^relational\b/i.test(type)) return { name, type: "relational", parse: asText, zero: null };
  return undefined;
}
