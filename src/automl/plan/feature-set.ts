// A run's engineered features: checked, turned into ordinary columns, and described for jobs and for the saved model.
import { InputError } from "../../data/input-error.ts";
import { hashTable } from "../../data/profile/duplicates.ts";
import { labelKey, type Notice, schemaOf, type Table } from "../../data/table.ts";
import { quote } from "../../format/index.ts";
import { sequence } from "../../math/arrays.ts";
import type { ProblemSpec } from "../../ml/evaluation/problem.ts";
import { checkFormula, type Formula, type FormulaScope, readsOtherRows } from "../../ml/formulas/check.ts";
import {
  applyFormulas,
  type FittedFormula,
  fitFormulas,
  type NamedFormula,
  numericColumn,
  withColumns,
} from "../../ml/formulas/derived.ts";
import { explainFormula } from "../../ml/formulas/explain.ts";
import { type FormulaContext, Interpreter } from "../../ml/formulas/interpreter.ts";
import { type Derivation, replayFeatures } from "../../model/derivation.ts";
import { linkTables } from "../../model/related-table.ts";
import type { Config } from "../config.ts";

type CheckedFeature = NamedFormula & Formula;

export class FeatureSet {
  /** The table as it was read. */
  readonly source: Table;
  readonly scope: FormulaScope;
  readonly context: FormulaContext;
  readonly features: CheckedFeature[];
  readonly #config: Config;
  #fitted: FittedFormula[] = [];

  constructor(source: Table, config: Config, related: Table | undefined, notices: Notice[]) {
    const { target, time } = config;
    this.source = source;
    this.#config = config;
    this.context = {
      time,
      related: related && { ...linkTables(source, related, config, notices), table: related },
    };
    this.scope = { columns: source.columns, target, hasTime: time !== undefined, related: related?.columns };
    const usedKeys = new Set(source.columns.map(({ name }) => labelKey(name)));
    this.features = (config.features ?? []).map(({ name, formula }) => {
      try {
        if (usedKeys.has(labelKey(name))) throw new InputError("A column or another feature has that name.");
        usedKeys.add(labelKey(name));
        return { name, formula, ...checkFormula(formula, this.scope) };
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        throw new InputError(
          `The feature ${quote(name)} must be changed or removed. ${error.message}`,
          "features",
        );
      }
    });
  }

  /** The table with a column for each feature. Group statistics here are of `train`; each job learns its own. */
  extend(train: Int32Array): Table {
    const { source, features } = this;
    if (features.length === 0) return source;
    const all = sequence(source.rows);
    const interpreter = new Interpreter(source, this.context);
    this.#fitted = fitFormulas(
      features.filter((each) => !readsOtherRows(each)),
      source,
      train,
    );
    return withColumns(
      applyFormulas(this.#fitted, source, all),
      features
        .filter(readsOtherRows)
        .map(({ name, tree }) => numericColumn(name, interpreter.evaluate(tree, all))),
    );
  }

  /** The columns that new rows must have, for a model that uses these columns and features. */
  inputsFor(used: ReadonlySet<string>): string[] {
    const { history, related } = this.describe(used) ?? {};
    const read = this.#usedFeatures(used).flatMap(({ columns }) => [...columns]);
    const needed = new Set([...used, ...read, history?.time, related?.key, related?.asOf]);
    return this.source.columns
      .map(({ name }) => name)
      .filter((name) => needed.has(name) && name !== this.#config.target);
  }

  describe(used: ReadonlySet<string>): Derivation | undefined {
    const features = this.#usedFeatures(used);
    if (features.length === 0) return undefined;
    const { time, related } = this.context;
    const schemas = ({ columns }: Table, names: (string | undefined)[]) =>
      columns.filter(({ name }) => names.includes(name)).map(schemaOf);
    const [past, joined] = (["history", "related"] as const).map((family) =>
      features.filter(({ families }) => families.has(family)),
    );
    const derivation: Derivation = {
      features: features.map(({ name, formula, tree }) => ({
        name,
        formula,
        explanation: explainFormula(tree),
      })),
    };
    if (time !== undefined && past.length > 0) {
      const links = past.some(({ families }) => families.has("related")) ? [related?.key, related?.asOf] : [];
      const names = [time, ...links, ...past.flatMap(({ columns }) => [...columns])];
      derivation.history = { time, columns: schemas(this.source, names) };
    }
    if (related && joined.length > 0) {
      const { table, ...link } = related;
      const names = [
        link.relatedKey,
        link.time,
        ...joined.flatMap(({ relatedColumns }) => [...relatedColumns]),
      ];
      derivation.related = { ...link, columns: schemas(table, names) };
    }
    return derivation;
  }

  /** What a job needs to give its worker's table the used features. `extended` is from `extend`. */
  forJobs(used: ReadonlySet<string>, extended: Table): Pick<ProblemSpec, "formulas" | "added"> {
    const features = this.#usedFeatures(used);
    if (features.length === 0) return {};
    const precomputed = new Set(features.filter(readsOtherRows).map(({ name }) => name));
    const columns = extended.columns.filter(({ name }) => precomputed.has(name));
    return {
      formulas: features
        .filter(({ name }) => !precomputed.has(name))
        .map(({ name, formula }) => ({ name, formula })),
      added: { columns, hash: hashTable({ rows: extended.rows, columns }) },
    };
  }

  /** A test file's rows with the used features. The training file is their history. */
  extendTest(used: ReadonlySet<string>, test: Table): Table {
    const derivation = this.describe(used);
    if (!derivation) return test;
    const info = { columns: this.source.columns.map(schemaOf), target: this.#config.target };
    const given = { history: this.source, related: this.context.related?.table };
    const fitted = this.#fitted.filter(({ name }) => used.has(name));
    return applyFormulas(fitted, replayFeatures(derivation, info, test, given), sequence(test.rows));
  }

  #usedFeatures(used: ReadonlySet<string>): CheckedFeature[] {
    return this.features.filter(({ name }) => used.has(name));
  }
}
