import { InputError } from "../../data/input-error.ts";
import { quote } from "../../format/index.ts";

export type ParamValue = number | string | boolean | null | readonly number[];
export type Params = Record<string, ParamValue>;

/** One setting of a model. The form, the checks, the search space and the reference all derive from it. */
export interface Param<Value extends ParamValue = ParamValue> {
  kind: "float" | "int" | "choice" | "bool" | "sizes";
  about: string;
  default: Value;
  /** The only task for which it has an effect, if there is just one. */
  task?: "classification" | "regression";
  /** Other libraries' names for it. */
  aliases?: readonly string[];
  /** The bounds, inclusive, of a number or of each size. */
  min?: number;
  max?: number;
  /** A choice's values; for a number or bool, the words that may stand in its place. */
  values?: readonly (string | null)[];
  /** Whether a list of numbers may stand in a number's place. */
  list?: boolean;
  /** The range worth searching. */
  search?: readonly [number, number];
  log?: boolean;
  /** The values that a grid search tries. Without them the parameter is not tuned. */
  grid?: readonly Value[];
}

export type ParamDefinitions = Record<string, Param>;
export type ValuesOf<Definitions extends ParamDefinitions> = {
  [Name in keyof Definitions]: Definitions[Name]["default"];
};

type Settings<Value extends ParamValue> = Omit<Param<NoInfer<Value>>, "kind" | "values">;
type Keyword = string | null;

export function float<const Also extends Keyword = never>(
  settings: Settings<number | Also> & { values?: readonly Also[] },
): Param<number | NoInfer<Also>> {
  return { kind: "float", ...settings };
}

export function int<const Also extends Keyword = never>(
  settings: Settings<number | Also> & { values?: readonly Also[] },
): Param<number | NoInfer<Also>> {
  return { kind: "int", ...settings };
}

export function choice<const Value extends Keyword>(
  settings: Settings<Value> & { values: readonly Value[] },
): Param<NoInfer<Value>> {
  return { kind: "choice", ...settings };
}

export function bool<const Also extends Keyword = never>(
  settings: Settings<boolean | Also> & { values?: readonly Also[] },
): Param<boolean | NoInfer<Also>> {
  return { kind: "bool", ...settings };
}

/** A list of whole numbers, such as the widths of layers. */
export function sizes(settings: Settings<readonly number[]>): Param<readonly number[]> {
  return { kind: "sizes", ...settings };
}

export function orList<Value extends ParamValue>(param: Param<Value>): Param<Value | readonly number[]> {
  return { ...param, list: true };
}

function isInRange(param: Param, value: unknown): boolean {
  if (typeof value !== "number" || !Number.isFinite(value)) return false;
  if (param.kind !== "float" && !Number.isInteger(value)) return false;
  return value >= (param.min ?? -Infinity) && value <= (param.max ?? Infinity);
}

export function accepts(param: Param, value: unknown): value is ParamValue {
  if (param.values?.some((word) => word === value)) return true;
  if (param.kind === "bool") return typeof value === "boolean";
  if (!Array.isArray(value))
    return (param.kind === "float" || param.kind === "int") && isInRange(param, value);
  // A list beside a count holds the values that the count would have spaced out.
  const member = param.kind === "int" ? { ...param, kind: "float" as const, min: Number.MIN_VALUE } : param;
  return (
    (param.kind === "sizes" || param.list === true) &&
    value.length > 0 &&
    value.every((each) => isInRange(member, each))
  );
}

/** What a parameter accepts, in words. */
export function describeValues({ kind, min, max, list, values = [] }: Param): string {
  const words = values.map((word) => JSON.stringify(word));
  if (kind === "bool") return ["true", "false", ...words].join(" or ");
  if (kind === "choice") return words.join(" or ");
  const noun = { float: "a number", int: "a whole number", sizes: "a list of whole numbers" }[kind];
  const bounds = `${min === undefined ? "" : ` from ${min}`}${max === undefined ? "" : ` up to ${max}`}`;
  return [noun + bounds, ...(list ? ["a list of numbers"] : []), ...words].join(" or ");
}

export function defaultsOf(definitions: ParamDefinitions): Params {
  return Object.fromEntries(Object.entries(definitions).map(([name, param]) => [name, param.default]));
}

/** Checks a user's parameters, and returns them under their own names. */
export function checkParams(
  owner: string,
  definitions: ParamDefinitions,
  given: Record<string, unknown>,
  setting = "models",
): Params {
  const checked: Params = {};
  for (const [key, raw] of Object.entries(given)) {
    const found = Object.entries(definitions).find(
      ([name, param]) => name === key || param.aliases?.includes(key),
    );
    if (!found) {
      const known = Object.keys(definitions).join(", ");
      throw new InputError(`${owner} has no parameter ${quote(key)}. It has: ${known}.`, setting);
    }
    const [name, param] = found;
    const value = param.kind === "sizes" && typeof raw === "number" ? [raw] : raw;
    if (!accepts(param, value)) {
      throw new InputError(
        `${owner}'s ${key} must be ${describeValues(param)}, not ${JSON.stringify(raw)}.`,
        setting,
      );
    }
    checked[name] = value;
  }
  return checked;
}

export function formatParams(params: Params): string {
  const pairs = Object.entries(params).map(
    ([name, value]) => `${name}=${typeof value === "string" ? value : JSON.stringify(value)}`,
  );
  return pairs.join(", ") || "defaults";
}
