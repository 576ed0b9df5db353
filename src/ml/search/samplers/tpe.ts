// The tree-structured Parzen estimator (Bergstra and others, 2011), with median pruning over the folds.
import { maxBy } from "../../../math/arrays.ts";
import { pow } from "../../../math/elementary.ts";
import type { Random } from "../../../math/random.ts";
import { median } from "../../../math/statistics.ts";
import type { Params } from "../params.ts";
import { foldScores, type Study, type Trial } from "../study.ts";
import { parzenEstimator } from "./parzen.ts";
import {
  catchTrialFailure,
  defineSampler,
  drawPoint,
  type Search,
  seededProposals,
  startNew,
} from "./sampler.ts";

/** Trials are asked for this many at a time, however many workers there are, so the result is the same on all. */
const BATCH_SIZE = 2;
const STARTUP_TRIALS = 8;
/** These three are Optuna's defaults. */
const CANDIDATES = 24;
const GOOD_SHARE = 0.1;
const MAX_GOOD = 25;
/** A single fold says too little, and so does the median of fewer trials. */
const FOLDS_BEFORE_PRUNING = 2;
const TRIALS_BEFORE_PRUNING = 3;

function propose(search: Search, random: Random, repeats: number): Params {
  const { study, space, defaults } = search;
  if (study.trials.length < STARTUP_TRIALS || repeats > 5) return drawPoint(search, random);
  const good = study
    .sorted(study.trials, "score")
    .slice(0, Math.min(MAX_GOOD, Math.ceil(GOOD_SHARE * study.trials.length)));
  // The constant liar: running trials count as bad ones, which sends the rest of a batch elsewhere.
  const bad = study.trials.filter((trial) => !good.includes(trial));
  const bandwidth = 0.2 * pow(study.trials.length / STARTUP_TRIALS, -0.45);
  const [promising, others] = [good, bad].map((trials) => {
    const points = trials.map(({ params }) => ({ ...defaults, ...params }));
    return parzenEstimator(space, defaults, points, bandwidth);
  });
  const candidates = Array.from({ length: CANDIDATES }, () => promising.draw(random));
  return maxBy(candidates, (point) => promising.logDensity(point) - others.logDensity(point));
}

/** Whether a trial's first folds are worse than the median of the same folds among complete trials. */
function isBelowMedian(
  study: Study,
  complete: readonly Trial[],
  firstFolds: readonly (number | null)[],
): boolean {
  if (complete.length < TRIALS_BEFORE_PRUNING || firstFolds.every((score) => score === null)) return false;
  const earlier = complete.map(
    ({ score }) => foldScores(score?.folds.slice(0, firstFolds.length) ?? []).mean,
  );
  return study.merit(foldScores(firstFolds).mean - median(earlier)) < 0;
}

function runFoldByFold(search: Search, trial: Trial, complete: readonly Trial[]): Promise<void> {
  const { study, folds, evaluate } = search;
  const all = [...Array(folds).keys()];
  return catchTrialFailure(search, trial, async () => {
    const scores = await evaluate(trial.params, 1, all.slice(0, FOLDS_BEFORE_PRUNING));
    while (scores.length < folds) {
      if (isBelowMedian(study, complete, scores))
        return study.tell(trial, { state: "pruned", screening: { ...foldScores(scores), resource: 1 } });
      // Each check doubles the folds, so that workers are not left waiting on one.
      scores.push(...(await evaluate(trial.params, 1, all.slice(scores.length, 2 * scores.length))));
    }
    study.tell(trial, { state: "complete", score: foldScores(scores) });
  });
}

export const tpe = defineSampler({
  name: "tpe",
  about:
    "Learns from the trials so far where good settings lie, and stops a trial whose first folds are below the median.",
  round: BATCH_SIZE,
  rungs: () => [[1, 0.7]],
  async search(search) {
    const { study } = search;
    const proposals = (): Iterable<Params> =>
      seededProposals(search, (random, repeats) => propose(search, random, repeats));
    for (let left = search.trials; left > 0; left -= BATCH_SIZE) {
      const complete = study.trials.filter(({ score }) => score);
      const batch = startNew(search, proposals(), Math.min(BATCH_SIZE, left));
      if (batch.length === 0) return;
      await Promise.all(batch.map((trial) => runFoldByFold(search, trial, complete)));
    }
  },
});
