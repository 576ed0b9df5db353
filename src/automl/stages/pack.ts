// Gathers what a model file holds around a trained predictor.

import { requireColumn } from "../../data/column-access.ts";
import { sketchRows } from "../../data/profile/sketch.ts";
import { schemaOf } from "../../data/table.ts";
import { sequence, take } from "../../math/arrays.ts";
import { Random } from "../../math/random.ts";
import { concatenate } from "../../math/vectors.ts";
import type { Predictor } from "../../ml/ensemble/predictor.ts";
import { type ConformalResiduals, fitResiduals } from "../../ml/insight/reliability/conformal.ts";
import { sketchDistributions } from "../../ml/insight/reliability/distributions.ts";
import type { Params } from "../../ml/search/params.ts";
import type { TrainedModel } from "../../model/file/index.ts";
import { type EvaluatedModel, predictionsIn } from "../execution/out-of-fold.ts";
import { labelWithClass } from "../metric-label.ts";
import type { RunPlan } from "../plan/index.ts";
import { preprocessingOf } from "../plan/specs.ts";
import type { Ensemble, RunResult } from "../result.ts";
import { BASELINE, ENSEMBLE } from "../row-names.ts";
import { VERSION } from "../version.ts";
import type { Standing } from "./compare.ts";
import type { SelectedModel } from "./rank.ts";

const MAX_RESIDUALS = 20_000;

const settingOf = ({ spec, params }: EvaluatedModel): Params => ({
  ...spec.entry.params,
  ...params,
});

export function paramsOf({ model, members }: SelectedModel): Params {
  return model === ENSEMBLE ? {} : settingOf(members[0]);
}

export function describeMembers({
  members,
  combiner,
}: Pick<SelectedModel, "members" | "combiner">): Ensemble["members"] {
  return members.map((member, at) => ({
    id: member.id,
    model: member.spec.entry.model,
    params: settingOf(member),
    weight: "weights" in combiner ? combiner.weights[at] : null,
  }));
}

/** From a choice's out-of-fold predictions. null for classes. */
export function residualsOf(
  { results }: SelectedModel,
  { folds, rows, summary, config }: RunPlan,
): ConformalResiduals | null {
  if (summary.task !== "regression") return null;
  const tested = new Int32Array(concatenate(folds.map(({ test }) => new Float64Array(test))));
  const predicted = concatenate(results.map((result) => predictionsIn(result).values));
  const places = new Random(0).sample(sequence(tested.length), MAX_RESIDUALS);
  const sample = take(tested, places);
  const residuals = fitResiduals(take(predicted, places), take(rows.target.values, sample), sample);
  return config.boundPredictions === false ? { ...residuals, neverNegative: false } : residuals;
}

export function packModel(
  plan: RunPlan,
  choice: SelectedModel,
  predictor: Predictor,
  {
    holdout,
    verdict,
    trainedRows,
    board,
  }: Pick<RunResult, "holdout" | "verdict"> & { trainedRows: number; board: readonly Standing[] },
): TrainedModel {
  const { table, summary, config, usable, rows, folds, metric, engineered } = plan;
  const { task, target, classes } = summary;
  const used = new Set(summary.columns.filter((decision) => decision.used).map(({ column }) => column));
  const inputs = new Set(engineered.inputsFor(used));
  const columns = table.columns.filter(({ name }) => inputs.has(name));
  const { id, model, score, finish } = choice;
  return {
    info: {
      model,
      params: paramsOf(choice),
      members: model === ENSEMBLE ? describeMembers(choice) : undefined,
      threshold: finish.threshold ?? null,
      bounds: predictor.finish.bounds,
      task,
      target,
      classes,
      columns: columns.map(schemaOf),
      targetColumn: schemaOf(requireColumn(table, target, "target")),
      derivation: engineered.describe(used),
      missing: config.read.missing,
      trainedRows,
      metric: summary.metric,
      holdout,
      verdict,
      validation: {
        row: id,
        label: labelWithClass(metric, classes),
        mean: score.mean,
        std: score.std,
        folds: folds.length,
        baseline: board.find(({ row }) => row.model === BASELINE)?.row.mean ?? undefined,
      },
      tabfit: VERSION,
    },
    predictor,
    preprocessing: choice.members.map(({ spec }) => ({
      ...preprocessingOf(config),
      ...spec.entry.preprocess,
    })),
    sketch: sketchRows([...columns, ...table.columns.filter(({ name }) => name === target)], usable),
    residuals: residualsOf(choice, plan),
    distributions: sketchDistributions(columns, usable, { groups: rows.groups, time: config.time }),
  };
}
