// Samples are sized by an estimate and never by a clock, so that a view is the same on every machine.

import { clamp } from "../../math/elementary.ts";
import { sum } from "../../math/statistics.ts";
import type { Predictor } from "../../ml/ensemble/predictor.ts";
import { estimateBytes } from "../../ml/evaluation/byte-cache.ts";
import type { FittedPipeline } from "../../ml/evaluation/job.ts";
import { readsText } from "../../ml/features/encoders/index.ts";
import { detailsOf } from "../../ml/models/estimator.ts";
import { models } from "../../ml/models/index.ts";
import { outputCount } from "../../ml/models/scores.ts";
import { tagsOf } from "../../ml/models/tags.ts";

/** A view's budget in estimated seconds, once for training fold models and again for predicting with them. */
export const VIEW_SECONDS = 3;
/** Rough costs per predicted row. They only size samples, so an error changes a view's precision and speed. */
const NANOSECONDS = { feature: 60, class: 50, tree: 40, byte: 0.1, text: 30_000 };
const USUAL_TREES = 200;

/** Predicting a row follows one path of each tree, but reads the whole state of any other model. */
function nanosecondsPerRow({ features, estimator }: FittedPipeline): number {
  const { treeBased, boosted } = tagsOf(models.get(estimator.model));
  const outputs = outputCount(estimator.classes);
  const texts = features.columns.filter(({ encoder }) => readsText(encoder));
  // A sparse row reads the weights of only the few terms that it holds.
  const share = texts.some(({ encoder }) => encoder === "terms") ? 0.01 : 1;
  const stateCost = share * estimateBytes(estimator.state) * NANOSECONDS.byte;
  const trees = (detailsOf(estimator).n_iter ?? USUAL_TREES) * (boosted ? outputs : 1);
  return (
    Math.max(features.columns.length, features.names.length) * NANOSECONDS.feature +
    texts.length * NANOSECONDS.text +
    outputs * NANOSECONDS.class +
    (treeBased ? Math.min(stateCost, trees * NANOSECONDS.tree) : stateCost)
  );
}

/** About how many rows the model predicts in that time. */
export function rowsWithin(seconds: number, { members }: Predictor, min: number, max = Infinity): number {
  return clamp(Math.floor((seconds * 1e9) / sum(members.flat().map(nanosecondsPerRow))), min, max);
}
