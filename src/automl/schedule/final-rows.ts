import { models } from "../../ml/models/index.ts";
import { tagsOf } from "../../ml/models/tags.ts";
import { fitSecondsOf } from "../model-spec.ts";
import type { RunPlan } from "../plan/index.ts";
import type { SelectedModel } from "../stages/rank.ts";
import { affordableRows } from "./row-limits.ts";

export const isComparedOnSample = ({ compared, holdout }: RunPlan): boolean =>
  compared.length < holdout.train.length;

/**
 * Where models were compared on a sample, the members share the time for the last fits by their weight, and each
 * gets as many rows as its share buys. Forests get no more than were compared, as they grow with every row.
 */
export function withinMeans(choice: SelectedModel, plan: RunPlan): SelectedModel {
  if (!isComparedOnSample(plan)) return choice;
  const { compared, usable, effort } = plan;
  const { combiner } = choice;
  const members = choice.members.map((member, at) => {
    const { spec, params } = member;
    const { pipeline } = spec;
    if (!pipeline) return member;
    const weight = "weights" in combiner ? combiner.weights[at] : 1 / choice.members.length;
    const bought = tagsOf(models.get(pipeline.model)).growsWithRows
      ? 0
      : affordableRows(
          (rows) => fitSecondsOf(spec, params, rows),
          usable.length,
          (effort.finalSeconds * weight) / 2,
        );
    const maxRows = Math.min(pipeline.maxRows ?? Infinity, Math.max(bought, compared.length));
    return { ...member, spec: { ...spec, pipeline: { ...pipeline, maxRows } } };
  });
  return { ...choice, members };
}
