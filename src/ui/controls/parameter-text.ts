// A parameter's values as the user reads and types them.
import type { Param, ParamValue } from "../../ml/search/params.ts";
import { parseNumberInput } from "./text-fields.tsx";

/** A list of one keeps a comma, which tells it from a number. */
export function formatParamValue(value: unknown): string {
  return Array.isArray(value) ? value.join(", ") + (value.length === 1 ? "," : "") : String(value);
}

/** What cannot be read stays as text, so that the field keeps it and the error can quote it. */
export function parseParamValue({ kind, list, values = [] }: Param, text: string): ParamValue {
  const words = kind === "bool" ? [true, false, ...values] : values;
  const word = words.find((each) => String(each) === (/^none$/i.test(text) && each === null ? "null" : text));
  if (word !== undefined) return word;
  const isList = kind === "sizes" || (list && /[\s,]/.test(text));
  const parsed = isList
    ? text
        .split(/[\s,]+/)
        .filter(Boolean)
        .map(Number)
    : parseNumberInput(text);
  return text !== "" && [parsed].flat().every(Number.isFinite) ? parsed : text;
}

/** Commas part the values, or semicolons where a value is itself a list. */
export function formatParamList(values: readonly ParamValue[]): string {
  if (!values.some(Array.isArray)) return values.map(formatParamValue).join(", ");
  return values.map(formatParamValue).join("; ") + (values.length === 1 ? ";" : "");
}

export function parseParamList(param: Param, text: string): ParamValue[] {
  return text
    .split(param.kind === "sizes" || text.includes(";") ? ";" : ",")
    .map((each) => each.trim())
    .filter(Boolean)
    .map((each) => parseParamValue(param, each));
}
