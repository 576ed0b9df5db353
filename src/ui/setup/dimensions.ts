// The types of search dimension that a parameter can have, and the starting value of each.
import type { Param, ParamValue } from "../../ml/search/params.ts";
import type { Dimension } from "../../ml/search/space.ts";

type DimensionType = Dimension["type"];

export const TYPE_LABELS: Record<DimensionType, string> = {
  int: "Integers",
  float: "Numbers",
  categorical: "Listed values",
  bool: "True or false",
  fixed: "One value",
};

/** The first is the default. */
export function typesFor({ kind }: Param): DimensionType[] {
  const own: Record<Param["kind"], DimensionType[]> = {
    float: ["float", "int"],
    int: ["int"],
    bool: ["bool"],
    choice: [],
    sizes: [],
  };
  return [...own[kind], "categorical", "fixed"];
}

export function defaultValues({
  kind,
  grid,
  values = [],
  default: defaultValue,
}: Param): readonly ParamValue[] {
  if (kind === "bool") return [false, true];
  return kind === "choice" ? values : (grid ?? [defaultValue]);
}

function defaultRange({ search, min, max, default: defaultValue }: Param): readonly [number, number] {
  if (search) return search;
  const middle = typeof defaultValue === "number" && defaultValue > 0 ? defaultValue : 5;
  const high = Math.min(max ?? Infinity, middle * 2);
  return [Math.max(min ?? -Infinity, high / 4), high];
}

export function defaultDimension(param: Param, type = typesFor(param)[0]): Dimension {
  if (type === "bool") return { type };
  if (type === "fixed") return { type, value: param.default };
  if (type === "categorical") return { type, values: defaultValues(param) };
  const [low, high] = defaultRange(param);
  if (type === "float") return { type, low, high, log: param.log };
  return { type, low: Math.ceil(low), high: Math.max(Math.ceil(low) + 1, Math.floor(high)), log: param.log };
}
