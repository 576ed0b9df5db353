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

/** What a view may spend, in estimated seconds: on training fold models, and again on asking them. */
export const VIEW_SECONDS = 3;
const NANOSECONDS = { feature: 60, class: 50, tree: 40, byte: 0.1, text: 30_000 };
const USUAL_TREES = 200;

/** A row meets one path of each tree, but all that any other model has stored. */
function nanosecondsPerRow({ features, estimator }: FittedPipeline): number {
  const { treeBased, boosted } = tagsOf(models.get(estimator.model));
  const outputs = outputCount(estimator.classes);
  const texts = features.columns.filter(({ encoder }) => readsText(encoder));
  // Of a weight for every term, a row meets only the few that it holds.
  const share = texts.some(({ encoder }) => encoder === "terms") ? 0.01 : 1;
  const reading = share * estimateBytes(estimator.state) * NANOSECONDS.byte;
  const trees = (detailsOf(estimator).n_iter ?? USUAL_TREES) * (boosted ? outputs : 1);
  return (
    Math.max(features.columns.length, features.names.length) * NANOSECONDS.feature +
    texts.length * NANOSECONDS.text +
    outputs * NANOSECONDS.class +
    (treeBased ? Math.min(reading, trees * NANOSECONDS.tree) : reading)
  );
}

/** About how many rows the model predicts in that time. */
export function rowsWithin(
  seconds: number,
  { members }: Predictor,
  { least, most }: { least: number; most: number },
): number {
  return clamp(Math.floor((seconds * 1e9) / sum(members.flat().map(nanosecondsPerRow))), least, most);
}
