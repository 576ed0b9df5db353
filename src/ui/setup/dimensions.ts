// The forms that one parameter's search can take, and what each starts from.
import type { Param, ParamValue } from "../../ml/search/params.ts";
import type { Dimension } from "../../ml/search/space.ts";

export type DimensionType = Dimension["type"];

export const TYPE_LABELS: Record<DimensionType, string> = {
  int: "Integers",
  float: "Numbers",
  categorical: "Listed values",
  bool: "True or false",
  fixed: "One value",
};

/** The most natural comes first. */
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

export function defaultValues({ kind, grid, values = [], default: usual }: Param): readonly ParamValue[] {
  if (kind === "bool") return [false, true];
  return kind === "choice" ? values : (grid ?? [usual]);
}

function defaultRange({ search, min, max, default: usual }: Param): readonly [number, number] {
  if (search) return search;
  const middle = typeof usual === "number" && usual > 0 ? usual : 5;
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
