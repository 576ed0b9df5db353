// Formats and parses hyperparameter values for text fields.
import type { Param, ParamValue } from "../../ml/search/params.ts";
import { parseNumberInput } from "./text-fields.tsx";

/** A one-item list keeps a trailing comma, to distinguish it from a number. */
export function formatParamValue(value: unknown): string {
  return Array.isArray(value) ? value.join(", ") + (value.length === 1 ? "," : "") : String(value);
}

/** Text that does not parse is returned as it is, so the field keeps it and the error can quote it. */
export function parseParamValue({ kind, list, values = [] }: Param, text: string): ParamValue {
  const literals = kind === "bool" ? [true, false, ...values] : values;
  const literal = literals.find(
    (each) => String(each) === (/^none$/i.test(text) && each === null ? "null" : text),
  );
  if (literal !== undefined) return literal;
  const isList = kind === "sizes" || (list && /[\s,]/.test(text));
  const parsed = isList
    ? text
        .split(/[\s,]+/)
        .filter(Boolean)
        .map(Number)
    : parseNumberInput(text);
  return text !== "" && [parsed].flat().every(Number.isFinite) ? parsed : text;
}

/** Separated by commas, or by semicolons if any value is itself a list. */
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
