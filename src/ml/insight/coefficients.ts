import type { Table } from "../../data/table.ts";
import { indicesWhere } from "../../math/arrays.ts";
import { splitEvenly } from "../../math/vectors.ts";
import type { FittedPipeline } from "../evaluation/job.ts";
import { clusterFeatures } from "../features/clusters/features.ts";
import type { Feature } from "../features/feature.ts";
import { type FittedFeatures, termColumns } from "../features/pipeline.ts";
import { steps } from "../features/steps/index.ts";
import { termLabels } from "../features/text/terms.ts";
import { models } from "../models/index.ts";
import { type SparseWeights, toLinearWeights } from "../models/linear/sparse.ts";
import type { LinearWeights } from "../models/linear/weights.ts";
import { tagsOf } from "../models/tags.ts";
import { taskOf } from "../target.ts";
import { encodedFeatures } from "./encoded-features.ts";
import { takeTable } from "./probe.ts";

interface Coefficient {
  feature: string;
  /** On the prepared feature, so that weights can be compared. */
  weight: number;
  /** For one unit of a numeric column, where its scaling was a straight line. */
  perUnit: number | null;
}

export interface CoefficientSummary {
  /** Whether the sum is the prediction itself, or a score that rises with it. */
  isDirect: boolean;
  features: number;
  /** One for a number or the positive class, or else one a class. Each has its largest weights, in order. */
  outputs: { label: number | null; intercept: number; weights: Coefficient[] }[];
}

const MAX_WEIGHTS = 200;
/** After these, a feature is still its column in the same units. */
const UNIT_KEEPING_STEPS = ["flagMissing", "clip", "impute", "select"];

/** How many of its column's units make one unit of each numeric feature, by name. */
function unitsOf(fitted: FittedFeatures, table: Table): Map<string, number> {
  const noRows = new Int32Array(0);
  const encoded = encodedFeatures(fitted, takeTable(table.columns, noRows));
  const units = new Map(
    encoded
      .filter(({ name, column }) => column.storage === "numbers" && name === column.name)
      .map(({ name }) => [name, 1]),
  );
  let features: Feature[] = [
    ...encoded,
    ...(fitted.clusters ? clusterFeatures(fitted.clusters, table, noRows) : []),
  ];
  for (const { name, state } of fitted.steps) {
    if (name === "scale") {
      for (const [at, scaler] of (state as ({ scale?: number } | null)[]).entries()) {
        if (scaler?.scale === undefined) units.delete(features[at].name);
        else if (units.has(features[at].name)) units.set(features[at].name, scaler.scale);
      }
    } else if (!UNIT_KEEPING_STEPS.includes(name)) return new Map();
    features = steps.get(name).apply(state, features);
  }
  return units;
}

function termNames(features: FittedFeatures): string[] {
  return termColumns(features).flatMap(({ name, vocabularies }) =>
    vocabularies.flatMap(termLabels).map((term) => `${name}: ${term}`),
  );
}

/** Where the largest weights lie, in order. Text has tens of thousands for each class, so only those are ranked. */
function largestOf(line: Float64Array): number[] {
  const sizes = line.map(Math.abs);
  const cutoff = sizes.toSorted().at(-MAX_WEIGHTS) ?? 0;
  return [...indicesWhere(sizes.length, (at) => sizes[at] >= cutoff)]
    .sort((a, b) => sizes[b] - sizes[a])
    .slice(0, MAX_WEIGHTS);
}

/** Undefined unless the model is a weighted sum of its features. */
export function coefficientsOf(
  { features, estimator }: FittedPipeline,
  table: Table,
): CoefficientSummary | undefined {
  const { model, classes, seen, transform } = estimator;
  const state = (estimator.state ?? {}) as SparseWeights | object;
  const { weights, intercepts, ceiling } = (
    "byColumn" in state ? toLinearWeights(state) : state
  ) as Partial<LinearWeights> & {
    /** Present where the sum is the prediction's logarithm. */
    ceiling?: number;
  };
  if (!tagsOf(models.get(model)).hasCoefficients || !weights || !intercepts) return undefined;
  const isRegression = taskOf(classes) === "regression";
  const isDirect = isRegression && ceiling === undefined && (!transform || transform.kind === "standard");
  const { center, scale } = isDirect && transform?.kind === "standard" ? transform : { center: 0, scale: 1 };
  const units = unitsOf(features, table);
  const names = [...features.names, ...termNames(features)];
  const outputs = splitEvenly(weights, intercepts.length).map((line, output) => ({
    label: isRegression ? null : seen[intercepts.length === 1 ? 1 : output],
    intercept: center + scale * intercepts[output],
    weights: largestOf(line).map((at): Coefficient => {
      const [weight, unit] = [scale * line[at], units.get(names[at])];
      return { feature: names[at], weight, perUnit: unit === undefined ? null : weight / unit };
    }),
  }));
  return { isDirect, features: names.length, outputs };
}
