import { z } from "zod";
import { InputError } from "../../data/input-error.ts";
import { quote } from "../../format/index.ts";
import { clamp, exp, log } from "../../math/elementary.ts";
import type { Random } from "../../math/random.ts";
import { checkParams, type ParamDefinitions, type Params, type ParamValue } from "./params.ts";

const value = z.union([z.number(), z.string(), z.boolean(), z.null(), z.array(z.number()).readonly()]);
const values = z.array(value).min(1).readonly();
/** The parameter is set only while another has one of these values. */
const when = z.strictObject({ param: z.string(), values }).optional();

const dimensionSchema = z.discriminatedUnion("type", [
  z.strictObject({
    type: z.enum(["int", "float"]),
    low: z.number(),
    high: z.number(),
    log: z.boolean().optional(),
    /** What a grid search tries. Without them it takes four evenly spaced; with none it leaves the parameter alone. */
    points: z.array(value).readonly().optional(),
    when,
  }),
  z.strictObject({ type: z.literal("categorical"), values, when }),
  z.strictObject({ type: z.literal("bool"), when }),
  z.strictObject({ type: z.literal("fixed"), value, when }),
]);

export const spaceSchema = z.record(z.string(), dimensionSchema);

export type Dimension = z.infer<typeof dimensionSchema>;
export type Range = Extract<Dimension, { low: number }>;
/** A parameter comes after the one that it depends on. */
export type Space = Record<string, Dimension>;

export const isRange = (dimension: Dimension): dimension is Range => "low" in dimension;
export const sameValue = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

export function spaceOf(definitions: ParamDefinitions): Space {
  const space: Space = {};
  for (const [name, { kind, search, log: isLog, grid }] of Object.entries(definitions)) {
    const type = kind === "int" ? "int" : "float";
    if (search) space[name] = { type, low: search[0], high: search[1], log: isLog, points: grid ?? [] };
    else if (grid) space[name] = { type: "categorical", values: grid };
  }
  return space;
}

export function choicesOf(dimension: Exclude<Dimension, Range>): readonly ParamValue[] {
  if (dimension.type === "fixed") return [dimension.value];
  return dimension.type === "bool" ? [false, true] : dimension.values;
}

/** Integer ranges extend half a step past each end, so that the ends are as likely as the rest. */
function scaledEnds({ type, low, high, log: isLog }: Range): number[] {
  const margin = type === "int" ? 0.5 : 0;
  return [low - margin, high + margin].map((end) => (isLog ? log(end) : end));
}

/** The value at a position from 0 to 1 along a range, rounded to four digits so that it reads well. */
export function valueAt(range: Range, share: number): number {
  const [from, to] = scaledEnds(range);
  const scaled = from + share * (to - from);
  const exact = range.log ? exp(scaled) : scaled;
  return (
    clamp(range.type === "int" ? Math.round(exact) : Number(exact.toPrecision(4)), range.low, range.high) + 0
  );
}

/** The inverse of `valueAt`; undefined for a value outside the range. */
export function positionInRange(range: Range, given: ParamValue | undefined): number | undefined {
  if (typeof given !== "number" || given < range.low || given > range.high) return undefined;
  const [from, to] = scaledEnds(range);
  return ((range.log ? log(given) : given) - from) / (to - from);
}

/** Sets each parameter whose condition holds, in order. `pick` may pass over one by returning undefined. */
export function fillSpace(
  space: Space,
  defaults: Params,
  pick: (dimension: Dimension, name: string) => ParamValue | undefined,
): Params {
  const params: Params = {};
  for (const [name, dimension] of Object.entries(space)) {
    const { when: condition } = dimension;
    const other = condition && { ...defaults, ...params }[condition.param];
    if (condition && !condition.values.some((each) => sameValue(each, other))) continue;
    const picked = pick(dimension, name);
    if (picked !== undefined) params[name] = picked;
  }
  return params;
}

export function drawValue(dimension: Dimension, random: Random): ParamValue {
  if (isRange(dimension)) return valueAt(dimension, random.uniform());
  const choices = choicesOf(dimension);
  return choices[random.below(choices.length)];
}

/** Checks a user's space against the model, and returns it under the parameters' own names, conditions last. */
export function checkSpace(owner: string, definitions: ParamDefinitions, given: Space): Space {
  const refuse = (name: string, problem: string): never => {
    throw new InputError(`In the search space of ${owner}, ${quote(name)} ${problem}.`, "spaces");
  };
  const canonicalName = (name: string, tried: readonly ParamValue[]): string =>
    tried.map((each) => Object.keys(checkParams(owner, definitions, { [name]: each }, "spaces"))[0])[0];
  const pending = Object.entries(given).map(([name, dimension]): [string, Dimension] => {
    if (isRange(dimension)) {
      if (!(dimension.low < dimension.high))
        refuse(name, `needs a low end below its high end, not ${dimension.low} and ${dimension.high}`);
      if (dimension.log && dimension.low <= 0)
        refuse(name, "is on a log scale, so its low end must be above 0");
      if (dimension.type === "int" && ![dimension.low, dimension.high].every(Number.isInteger))
        refuse(name, "takes whole numbers, so its ends must be whole");
    }
    const tried = isRange(dimension)
      ? [dimension.low, dimension.high, valueAt(dimension, 0.37), ...(dimension.points ?? [])]
      : choicesOf(dimension);
    const { when: condition } = dimension;
    const canonical = canonicalName(name, tried);
    const checked = condition && { ...condition, param: canonicalName(condition.param, condition.values) };
    return [canonical, { ...dimension, when: checked }];
  });
  const space: Space = {};
  while (pending.length > 0) {
    const ready = pending.findIndex(
      ([, dimension]) => !pending.some(([other]) => other === dimension.when?.param),
    );
    if (ready < 0) refuse(pending[0][0], "depends on itself");
    Object.assign(space, Object.fromEntries(pending.splice(ready, 1)));
  }
  return space;
}

export const MODEL_CHOICE = "model";

/** One space over several models: the choice of model, and each one's parameters as `id.name`. */
export function joinSpaces(spaces: ReadonlyMap<string, Space>): Space {
  const dimensions = [...spaces].flatMap(([id, space]) =>
    Object.entries(space).map(([name, dimension]): [string, Dimension] => {
      const own = dimension.when && Object.hasOwn(space, dimension.when.param) ? dimension.when : undefined;
      const condition = own ? { ...own, param: `${id}.${own.param}` } : { param: MODEL_CHOICE, values: [id] };
      return [`${id}.${name}`, { ...dimension, when: condition }];
    }),
  );
  return {
    [MODEL_CHOICE]: { type: "categorical", values: [...spaces.keys()] },
    ...Object.fromEntries(dimensions),
  };
}

/** A point of a joined space as the chosen model and its own parameters. */
export function splitPoint({ [MODEL_CHOICE]: model, ...others }: Params): { id: string; params: Params } {
  const id = String(model);
  const own = Object.entries(others).map(([name, each]) => [name.slice(id.length + 1), each]);
  return { id, params: Object.fromEntries(own) };
}
