import { InputError } from "../../data/input-error.ts";
import { uniqueName } from "../../data/names.ts";
import { labelKey } from "../../data/table.ts";
import { sortedPresent } from "../../math/arrays.ts";
import { isConstant } from "../../math/statistics.ts";
import { checkFormula, type FormulaScope } from "../../ml/formulas/check.ts";
import type { NamedFormula } from "../../ml/formulas/derived.ts";
import { explainFormula } from "../../ml/formulas/explain.ts";
import { Interpreter } from "../../ml/formulas/interpreter.ts";
import type { ExplainedFeature } from "../../model/derivation.ts";
import type { Engine } from "../feature-settings.ts";
import type { SearchData } from "./search-data.ts";

export interface FeatureCandidate extends ExplainedFeature {
  engine: Engine;
  /** The table's columns that it reads. */
  columns: Set<string>;
  /** In the search's training rows. */
  values: Float64Array;
}

const MAX_NAME_LENGTH = 120;

/** The formulas that the engines have proposed, each evaluated once and given a unique name. */
export class CandidatePool {
  readonly all: FeatureCandidate[] = [];
  readonly #data: SearchData;
  readonly #interpreter: Interpreter;
  readonly #names: Set<string>;
  readonly #formulas: Set<string>;

  constructor(data: SearchData) {
    const { table, engineered } = data.plan;
    this.#data = data;
    this.#interpreter = new Interpreter(engineered.source, engineered.context);
    this.#names = new Set(table.columns.map(({ name }) => labelKey(name)));
    this.#formulas = new Set(engineered.features.map(({ formula }) => formula));
  }

  /** Returns why it cannot be used, if it cannot. That never quotes a cell, or a column outside `scope`. */
  add(
    engine: Engine,
    { name: proposedName, formula }: NamedFormula,
    scope: FormulaScope = this.#data.plan.engineered.scope,
  ): string | undefined {
    if (this.#formulas.has(formula)) return undefined;
    try {
      const { tree, columns } = checkFormula(formula, scope);
      const values = this.#interpreter.evaluate(tree, this.#data.training.rows);
      const present = sortedPresent(values);
      if (present.length === 0)
        return "It is blank in every row. Look for a division by 0, or a logarithm of 0 or less.";
      if (isConstant(present)) return "It has the same value in every row.";
      const stem = proposedName.slice(0, MAX_NAME_LENGTH).trim() || "feature";
      const name = uniqueName(stem, (each) => this.#names.has(labelKey(each)));
      this.#names.add(labelKey(name));
      this.#formulas.add(formula);
      this.all.push({ name, formula, explanation: explainFormula(tree), engine, columns, values });
      return undefined;
    } catch (error) {
      if (error instanceof InputError) return error.message;
      throw error;
    }
  }
}
