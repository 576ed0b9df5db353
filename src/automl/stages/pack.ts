// Gathers what a model file holds around a trained predictor.

import { requireColumn } from "../../data/column-access.ts";
import { sketchRows } from "../../data/profile/sketch.ts";
import { schemaOf } from "../../data/table.ts";
import type { Predictor } from "../../ml/ensemble/predictor.ts";
import { usedColumnNames } from "../../ml/features/plan.ts";
import { sketchDistributions } from "../../ml/insight/reliability/distributions.ts";
import type { Params } from "../../ml/search/params.ts";
import type { TrainedModel } from "../../model/file/index.ts";
import { labelWithClass } from "../metric-label.ts";
import type { EvaluatedModel, SelectedModel } from "../model-spec.ts";
import type { RunPlan } from "../plan/index.ts";
import { preprocessingOf } from "../plan/specs.ts";
import { residualsOf } from "../residuals.ts";
import type { Ensemble, LeaderboardRow, RunResult } from "../result.ts";
import { BASELINE, ENSEMBLE } from "../row-names.ts";
import { VERSION } from "../version.ts";

const settingOf = ({ spec, params }: EvaluatedModel): Params => ({ ...spec.params, ...params });

export function paramsOf({ model, members }: SelectedModel): Params {
  return model === ENSEMBLE ? {} : settingOf(members[0]);
}

export function describeMembers({ members, combiner }: SelectedModel): Ensemble["members"] {
  return members.map((member, at) => ({
    id: member.id,
    model: member.spec.model,
    params: settingOf(member),
    weight: "weights" in combiner ? combiner.weights[at] : null,
  }));
}

interface Evidence extends Pick<RunResult, "holdout" | "verdict"> {
  trainedRows: number;
  leaderboard: readonly LeaderboardRow[];
}

export function packModel(
  plan: RunPlan,
  selected: SelectedModel,
  predictor: Predictor,
  { holdout, verdict, trainedRows, leaderboard }: Evidence,
): TrainedModel {
  const { table, summary, config, usable, rows, folds, metric, engineered } = plan;
  const { task, target, classes } = summary;
  const used = usedColumnNames(summary.columns);
  const inputs = new Set(engineered.inputsFor(used));
  const columns = table.columns.filter(({ name }) => inputs.has(name));
  const { id, model, score, postProcessing } = selected;
  return {
    info: {
      model,
      params: paramsOf(selected),
      members: model === ENSEMBLE ? describeMembers(selected) : undefined,
      threshold: postProcessing.threshold ?? null,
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
        baseline: leaderboard.find((row) => row.model === BASELINE)?.mean ?? undefined,
      },
      tabfit: VERSION,
    },
    predictor,
    preprocessing: selected.members.map(({ spec }) => ({ ...preprocessingOf(config), ...spec.preprocess })),
    sketch: sketchRows([...columns, ...table.columns.filter(({ name }) => name === target)], usable),
    residuals: residualsOf(selected, plan),
    distributions: sketchDistributions(columns, usable, { groups: rows.groups, time: config.time }),
  };
}
