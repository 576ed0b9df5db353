// The schema of a decoded model. The digests catch corruption; this catches a file that was written wrongly.
import { z } from "zod";
import { type CellFormat, COLUMN_KINDS, DATE_ORDERS, YEAR_DIGITS } from "../../data/table.ts";
import { MAX_CODE_DIGITS } from "../../data/typing/label-format.ts";
import { DECIMAL_MARKS } from "../../data/typing/numbers.ts";
import { isKnownZone } from "../../data/typing/zones.ts";
import { preprocessingSchema } from "../../ml/features/preprocessing.ts";
import { checkFormula } from "../../ml/formulas/check.ts";
import { bucketCount } from "../../ml/insight/reliability/distributions.ts";
import { BUILT_IN_MODELS } from "../../ml/models/index.ts";
import { tagsOf } from "../../ml/models/tags.ts";
import { TASK_KINDS } from "../../ml/target.ts";
import { formulaScopeOf } from "../derivation.ts";
import type { TrainedModel } from "./index.ts";

const count = z.number().min(0);
/** Unlike `z.number()`, this accepts NaN and infinities. */
const anyNumber = z.custom<number>((value) => typeof value === "number");

const formatSchema = z
  .object({
    units: z.array(z.string()).min(1),
    thousands: z.string(),
    decimals: z.int().min(0),
    sizes: z.tuple([z.number().positive(), z.number().positive()]),
    truths: z.tuple([z.string(), z.string()]),
    digits: z.int().min(1).max(MAX_CODE_DIGITS),
    dateSeparator: z.string(),
    yearDigits: z.enum(YEAR_DIGITS),
    firstYear: z.int(),
    hasTimes: z.boolean(),
    zone: z.string().refine(isKnownZone),
    offsets: z.array(z.number()),
    numbered: z.array(z.string()),
  } satisfies Record<keyof CellFormat, z.ZodType>)
  .partial();

const columnSchema = z.object({
  name: z.string(),
  kind: z.enum(COLUMN_KINDS),
  storage: z.enum(["numbers", "labels"]),
  decimal: z.enum(DECIMAL_MARKS).optional(),
  dateOrder: z.enum(DATE_ORDERS).optional(),
  literals: z.array(z.string()).optional(),
  format: formatSchema.optional(),
});
const columnsSchema = z.array(columnSchema);
const formulaSchema = z.object({ name: z.string(), formula: z.string() });

const derivationSchema = z.object({
  features: z.array(formulaSchema.extend({ explanation: z.string() })),
  history: z.object({ time: z.string(), columns: columnsSchema }).optional(),
  related: z.object({ key: z.string(), relatedKey: z.string(), columns: columnsSchema }).optional(),
});

const groupsSchema = z.object({ at: count, keys: z.array(z.string()), values: z.instanceof(Float64Array) });

const rangeSchema = z.tuple([z.number(), z.number()]);
const boundsSchema = z.object({
  low: z.number().optional(),
  high: z.number().optional(),
  range: rangeSchema,
});

const infoSchema = z.object({
  bounds: boundsSchema.optional(),
  model: z.string(),
  params: z.object({}).optional(),
  members: z.array(z.object({ id: z.string(), weight: anyNumber.nullable() })).optional(),
  task: z.enum(TASK_KINDS),
  target: z.string(),
  classes: z.array(z.string()),
  columns: columnsSchema,
  targetColumn: columnSchema.optional(),
  derivation: derivationSchema.optional(),
  missing: z.array(z.string()).optional(),
  trainedRows: count,
  verdict: z.object({ sentence: z.string() }).nullish(),
  validation: z
    .object({
      row: z.string(),
      label: z.string(),
      mean: anyNumber,
      std: anyNumber,
      folds: count,
      baseline: anyNumber.optional(),
    })
    .nullable(),
  tabfit: z.string(),
});

const fittedSchema = z.object({
  formulas: z.array(formulaSchema.extend({ learned: z.array(groupsSchema) })).optional(),
  features: z.object({
    columns: z.array(z.object({ name: z.string() })),
    steps: z.array(z.object({ name: z.string() })),
  }),
  estimator: z.object({ model: z.string() }),
});

const residualsSchema = z.object({
  quantiles: z.instanceof(Float64Array),
  scale: z
    .object({ predictions: z.array(anyNumber), sizes: z.array(anyNumber).min(1) })
    .refine(({ predictions, sizes }) => predictions.length === sizes.length)
    .optional(),
  neverNegative: z.boolean(),
});

const distributionSchema = z
  .object({
    buckets: z
      .union([
        z.strictObject({ cuts: z.array(z.number()), range: rangeSchema }),
        z.strictObject({ levels: z.array(z.string()) }),
      ])
      .optional(),
    counts: z.array(count).max(100),
    missing: count,
    hasMissing: z.boolean().optional(),
    timeRange: rangeSchema.optional(),
    clustering: z.number().min(1),
  })
  .refine(({ buckets, counts }) => counts.length === bucketCount(buckets));

const modelSchema = z
  .object({
    info: infoSchema,
    predictor: z.object({
      members: z.array(z.array(fittedSchema).min(1)).min(1),
      combiner: z.object({}),
      finish: z.object({ bounds: boundsSchema.optional() }),
    }),
    preprocessing: z.array(preprocessingSchema).optional(),
    sketch: z.instanceof(Int32Array),
    residuals: residualsSchema.nullable(),
    distributions: z.array(distributionSchema).nullable(),
  })
  .refine(({ info, distributions }) => !distributions || distributions.length === info.columns.length);

/** Whether every path from the root reaches a leaf. The kernels would follow a loop for ever. */
function endsInLeaves(nodes: Int32Array): boolean {
  const stack = [0];
  let visits = 0;
  for (let node = stack.pop(); node !== undefined; node = stack.pop()) {
    if (node < 0 || node * 3 + 2 >= nodes.length || ++visits * 3 > nodes.length) return false;
    if (nodes[node * 3] >= 0) stack.push(nodes[node * 3 + 2], nodes[node * 3 + 2] + 1);
  }
  return true;
}

function treesTerminate(state: unknown): boolean {
  if (typeof state !== "object" || state === null || ArrayBuffer.isView(state)) return true;
  if ("nodes" in state) return state.nodes instanceof Int32Array && endsInLeaves(state.nodes);
  return Object.values(state).every(treesTerminate);
}

/** Throws if a formula is not valid. */
function formulasAgree({ info: { derivation, columns }, predictor }: TrainedModel): boolean {
  const declared = new Set(derivation?.features.map(({ formula }) => formula));
  if (derivation) for (const formula of declared) checkFormula(formula, formulaScopeOf(derivation, columns));
  return predictor.members
    .flat()
    .every(({ formulas = [] }) => formulas.every(({ formula }) => declared.has(formula)));
}

export function isValidModel(decoded: unknown): decoded is TrainedModel {
  if (!modelSchema.safeParse(decoded).success || !formulasAgree(decoded as TrainedModel)) return false;
  const withTrees = new Set(
    BUILT_IN_MODELS.filter((model) => tagsOf(model).treeBased).map(({ name }) => name),
  );
  return (decoded as TrainedModel).predictor.members
    .flat()
    .every(({ estimator }) => !withTrees.has(estimator.model) || treesTerminate(estimator.state));
}
