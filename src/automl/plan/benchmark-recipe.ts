// How a saved benchmark was made, so that it can be trained again in this run's folds.

import { requireColumn } from "../../data/column-access.ts";
import { countColumn } from "../../data/profile/counts.ts";
import { hashTable } from "../../data/profile/duplicates.ts";
import type { ProblemSpec } from "../../ml/evaluation/problem.ts";
import { DEFAULT_PREPROCESSING } from "../../ml/features/preprocessing.ts";
import { completeTable } from "../../ml/formulas/derived.ts";
import { models } from "../../ml/models/index.ts";
import type { ModelSpec } from "../model-spec.ts";
import type { SavedBenchmark } from "./benchmark.ts";
import type { RunPlan } from "./index.ts";
import { specifyPipeline } from "./specs.ts";

interface Recipe {
  /** With the benchmark's own columns, features and order of classes. */
  problem: ProblemSpec;
  members: ModelSpec[];
}

const recipes = new WeakMap<SavedBenchmark, Recipe>();

/** Built when a fold first needs it, and shared by the others. */
export function benchmarkRecipe(benchmark: SavedBenchmark, plan: RunPlan): Recipe {
  const recipe = recipes.get(benchmark) ?? buildRecipe(benchmark, plan);
  recipes.set(benchmark, recipe);
  return recipe;
}

function buildRecipe(
  { model, withOwnColumns, classes }: SavedBenchmark,
  { table, rows, problem, holdout }: RunPlan,
): Recipe {
  const { info, predictor, preprocessing } = model;
  const own = withOwnColumns(table);
  const members = predictor.members.map(([{ formulas = [], features, estimator }], at): ModelSpec => {
    const complete = completeTable(formulas, own, holdout.train);
    const used = features.columns.map(({ name }) =>
      countColumn(requireColumn(complete, name, "benchmark"), holdout.train),
    );
    const params = info.members?.[at].params ?? info.params;
    const choices = { ...DEFAULT_PREPROCESSING, ...preprocessing?.[at] };
    const { model: name } = estimator;
    const specified = specifyPipeline(models.get(name), params, choices, used, rows.target);
    return {
      id: "The benchmark",
      model: name,
      params,
      // With more rows than the saved model had, the copy would flatter it.
      pipeline: { model: name, params, features: specified.features, maxRows: info.trainedRows },
      shape: specified.shape,
    };
  });
  const renamed = own.columns.filter((column) => !table.columns.includes(column));
  return {
    members,
    problem: {
      ...problem,
      target: { ...problem.target, classes },
      formulas: predictor.members[0][0].formulas?.map(({ name, formula }) => ({ name, formula })),
      added:
        renamed.length > 0
          ? { columns: renamed, hash: hashTable({ rows: table.rows, columns: renamed }) }
          : undefined,
    },
  };
}
