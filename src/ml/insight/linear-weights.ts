import type { Table } from "../../data/table.ts";
import { linesOf } from "../../math/vectors.ts";
import type { FittedPipeline } from "../evaluation/job.ts";
import type { Feature } from "../features/feature.ts";
import type { FittedFeatures } from "../features/pipeline.ts";
import { steps } from "../features/steps/index.ts";
import { models } from "../models/index.ts";
import type { LinearWeights } from "../models/linear/weights.ts";
import { encodedFeatures } from "./prepared.ts";
import { takeTable } from "./probe.ts";

export interface Weight {
  feature: string;
  /** On the prepared feature, so that weights can be compared. */
  weight: number;
  /** For one unit of a numeric column, where its scaling was a straight line. */
  perUnit: number | null;
}

export interface Weights {
  /** Whether the sum is the prediction itself, or a score that rises with it. */
  isDirect: boolean;
  features: number;
  /** One for a number or the positive class, or else one a class. Each has its largest weights, in order. */
  outputs: { label: number | null; intercept: number; weights: Weight[] }[];
}

const MOST_WEIGHTS = 200;
/** After these, a feature is still its column in the same units. */
const UNIT_KEEPING_STEPS = ["flagMissing", "clip", "impute", "select"];

/** How many of its column's units make one unit of each numeric feature, by name. */
function unitsOf(fitted: FittedFeatures, table: Table): Map<string, number> {
  const encoded = encodedFeatures(fitted, takeTable(table.columns, new Int32Array(0)));
  const units = new Map(
    encoded
      .filter(({ name, column }) => column.storage === "numbers" && name === column.name)
      .map(({ name }) => [name, 1]),
  );
  let features: Feature[] = encoded;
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

export const isLinear = (model: string): boolean =>
  model === "LinearDiscriminantAnalysis" ||
  models.all().some(({ name, family }) => name === model && family === "linear");

/** Undefined unless the model is a weighted sum of its features. */
export function linearWeightsOf({ features, estimator }: FittedPipeline, table: Table): Weights | undefined {
  const { model, classes, seen, transform } = estimator;
  const { weights, intercepts, ceiling } = (estimator.state ?? {}) as Partial<LinearWeights> & {
    /** Present where the sum is the prediction's logarithm. */
    ceiling?: number;
  };
  if (!isLinear(model) || !weights || !intercepts) return undefined;
  const isDirect = classes === 0 && ceiling === undefined && (!transform || transform.kind === "standard");
  const { center, scale } = isDirect && transform?.kind === "standard" ? transform : { center: 0, scale: 1 };
  const units = unitsOf(features, table);
  const outputs = linesOf(weights, intercepts.length).map((line, output) => ({
    label: classes === 0 ? null : seen[intercepts.length === 1 ? 1 : output],
    intercept: center + scale * intercepts[output],
    weights: features.names
      .map((feature, at): Weight => {
        const [weight, unit] = [scale * line[at], units.get(feature)];
        return { feature, weight, perUnit: unit === undefined ? null : weight / unit };
      })
      .sort((a, b) => Math.abs(b.weight) - Math.abs(a.weight))
      .slice(0, MOST_WEIGHTS),
  }));
  return { isDirect, features: features.names.length, outputs };
}
