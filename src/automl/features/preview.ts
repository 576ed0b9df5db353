import { InputError } from "../../data/input-error.ts";
import { sequence } from "../../math/arrays.ts";
import { checkFormula } from "../../ml/formulas/check.ts";
import type { NamedFormula } from "../../ml/formulas/derived.ts";
import { explainFormula } from "../../ml/formulas/explain.ts";
import { Interpreter } from "../../ml/formulas/interpreter.ts";
import type { FeatureSet } from "../plan/feature-set.ts";

/** For display only, so it may read any rows: it has no effect on a run. */
export type FeaturePreview = NamedFormula &
  ({ explanation: string; examples: number[]; blankShare: number } | { error: string });

const PREVIEWED_ROWS = 2000;
const EXAMPLES = 3;

export function previewFeatures(
  features: readonly NamedFormula[],
  { source, scope, context }: FeatureSet,
): FeaturePreview[] {
  const count = Math.min(PREVIEWED_ROWS, source.rows);
  const rows = sequence(count).map((at) => (at * source.rows) / count);
  const interpreter = new Interpreter(source, context);
  return features.map(({ name, formula }) => {
    try {
      const { tree } = checkFormula(formula, scope);
      const present = interpreter.evaluate(tree, rows).filter((value) => !Number.isNaN(value));
      const examples = [...new Set(present)].slice(0, EXAMPLES);
      const blankShare = 1 - present.length / count;
      return { name, formula, explanation: explainFormula(tree), examples, blankShare };
    } catch (error) {
      if (error instanceof InputError) return { name, formula, error: error.message };
      throw error;
    }
  });
}
