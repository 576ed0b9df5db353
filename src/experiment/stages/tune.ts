// Tunes the best few models, and chooses the winner among them.
import { counted, InputError } from "../../data/input-error.ts";
import { clamp } from "../../math/elementary.ts";
import { deriveSeed, Random } from "../../math/random.ts";
import { mean, sum } from "../../math/statistics.ts";
import { merit } from "../../ml/evaluation/metrics/metric.ts";
import { selectors } from "../../ml/evaluation/selectors.ts";
import { withDefaults } from "../../ml/models/estimator.ts";
import { models } from "../../ml/models/index.ts";
import { type Grid, gridOf, gridSize, listCombinations } from "../../ml/search/grid.ts";
import { formatParams, type ParamDefinitions, type Params } from "../../ml/search/params.ts";
import { SCREENING_RESOURCE, samplers } from "../../ml/search/samplers.ts";
import { type FoldScores, Study, type Trial } from "../../ml/search/study.ts";
import { BASELINE, type Contender } from "../design/contenders.ts";
import type { Design } from "../design/index.ts";
import { splitFolds } from "../design/rows.ts";
import { EFFORTS } from "../effort.ts";
import { formatScore } from "../format.ts";
import type { Tuning } from "../result.ts";
import type { Standing } from "./compare.ts";
import { type Evaluator, workOf } from "./evaluator.ts";

export interface Finalist {
  standing: Standing;
  /** The best changes to its parameters so far, and their score. */
  params: Params;
  score: FoldScores;
  study?: Study;
  fresh?: FoldScores;
}

/** With fewer trials than this, pruning has nothing to choose among. */
const FEWEST_TRIALS = 4;

/** The model's parameters, less those that the user has fixed. */
function spaceFor({ entry }: Contender): ParamDefinitions {
  const all = Object.entries(models.get(entry.model).params);
  return Object.fromEntries(all.filter(([name]) => !Object.hasOwn(entry.params, name)));
}

const gridFor = (contender: Contender): Grid => gridOf(spaceFor(contender));
const isTunable = (contender: Contender): boolean =>
  Object.values(spaceFor(contender)).some(({ grid, search }) => grid ?? search);

/** How many trials to add to the defaults, and their estimated work. */
export function planTrials(
  contender: Contender,
  { config, folds }: Design,
): { trials: number; work: number } {
  const grid = gridFor(contender);
  if (!config.tune || !isTunable(contender)) return { trials: 0, work: 0 };
  const { tuningSeconds, mostTrials } = EFFORTS[config.effort];
  const pruned = samplers.get(config.optimizer).name === "pruned-grid" ? config.pruneRatio : 0;
  const each = mean(
    listCombinations(grid, {}, 16, new Random(0)).map((params) => {
      const screening = pruned > 0 ? workOf({ contender, params, resource: SCREENING_RESOURCE }, folds) : 0;
      return screening + (1 - pruned) * workOf({ contender, params }, folds);
    }),
  );
  const affordable =
    each > tuningSeconds ? 0 : clamp(Math.floor(tuningSeconds / each), FEWEST_TRIALS, mostTrials);
  const trials = config.trials === undefined ? affordable : config.trials - 1;
  return { trials, work: Math.min(trials, gridSize(grid)) * each };
}

export function selectFinalists(board: readonly Standing[], { config, metric }: Design): Finalist[] {
  const selector = selectors.get(config.selector);
  const rated = board
    .filter(({ row }) => row.status === "ok" && row.model !== BASELINE)
    .map((standing) => {
      const { train, ...score } = standing.row.metrics[metric.name];
      const trainMean = train === undefined ? undefined : merit(metric, train);
      const rating = selector.rate({ mean: merit(metric, score.mean), std: score.std, trainMean });
      return { finalist: { standing, params: {}, score }, rating };
    });
  return rated
    .sort((a, b) => b.rating - a.rating)
    .slice(0, config.topK)
    .map(({ finalist }) => finalist);
}

function describeTrial(
  id: string,
  { number, state, params, score, screening, reason }: Trial,
): string | undefined {
  const name = `${id} trial ${number} (${formatParams(params)})`;
  if (score) return `${name}: ${formatScore(score.mean)}.`;
  if (state === "pruned") return `${name}: pruned${screening ? ` at ${formatScore(screening.mean)}` : ""}.`;
  return state === "failed" ? `${name}: failed. ${reason}` : undefined;
}

async function tuneOne(finalist: Finalist, trials: number, evaluator: Evaluator): Promise<void> {
  const { design, reporter, signal } = evaluator;
  const { contender } = finalist.standing;
  const { id, params: fixed } = contender.entry;
  const model = models.get(contender.entry.model);
  const study = new Study(design.metric, (trial) =>
    reporter.emit({ type: "trial", id, trial, message: describeTrial(id, trial) }),
  );
  finalist.study = study;
  study.tell(study.enqueue({}), { state: "complete", score: finalist.score });
  await samplers.get(design.config.optimizer).search({
    study,
    space: spaceFor(contender),
    grid: gridFor(contender),
    defaults: withDefaults(model, fixed),
    trials,
    pruneRatio: design.config.pruneRatio,
    random: new Random(deriveSeed(design.config.seed, "search", model.name)),
    signal,
    evaluate: async (params, resource) =>
      evaluator.scoresOf(await evaluator.onFolds({ contender, params, resource }, design.folds)),
  });
  const best = study.best();
  if (best?.score) Object.assign(finalist, { params: best.params, score: best.score });
}

const requestFor = ({ standing, params }: Finalist): { contender: Contender; params: Params } => ({
  contender: standing.contender,
  params,
});

/** The best of many trials flatters its folds, so the finalists meet again on new ones where that is affordable. */
async function compareOnFreshFolds(finalists: readonly Finalist[], evaluator: Evaluator): Promise<void> {
  const { config, rows, problem, holdout, folds, plan } = evaluator.design;
  const work = sum(finalists.map((finalist) => workOf(requestFor(finalist), folds)));
  const wasTuned = finalists.some(({ params }) => Object.keys(params).length > 0);
  if (
    finalists.length < 2 ||
    !wasTuned ||
    plan.validation.scheme === "time" ||
    work > EFFORTS[config.effort].tuningSeconds
  )
    return;
  evaluator.reporter.expect("tune", work);
  evaluator.reporter.note(`Comparing the ${finalists.length} finalists on fresh folds.`);
  const fresh = splitFolds(rows, problem, holdout.train, config, "fresh folds");
  const outcomes = await Promise.allSettled(
    finalists.map(async (finalist) =>
      evaluator.scoresOf(await evaluator.onFolds(requestFor(finalist), fresh)),
    ),
  );
  evaluator.signal.throwIfAborted();
  outcomes.forEach((outcome, at) => {
    if (outcome.status === "fulfilled") finalists[at].fresh = outcome.value;
  });
}

export async function tuneFinalists(finalists: readonly Finalist[], evaluator: Evaluator): Promise<void> {
  const { design, reporter } = evaluator;
  if (!design.config.tune || finalists.length === 0) return;
  const plans = finalists.map(({ standing }) => planTrials(standing.contender, design));
  const freshWork = sum(finalists.map((finalist) => workOf(requestFor(finalist), design.folds)));
  reporter.expect(
    "tune",
    sum(plans.map(({ work }) => work)) + Math.min(freshWork, EFFORTS[design.config.effort].tuningSeconds),
  );
  reporter.begin(
    "tune",
    `Tuning the best ${counted(finalists.length, "model")}: ${finalists.map(({ standing }) => standing.row.id).join(", ")}.`,
  );
  await Promise.all(
    finalists.map(async (finalist, at) => {
      const { contender } = finalist.standing;
      if (plans[at].trials > 0) return tuneOne(finalist, plans[at].trials, evaluator);
      reporter.note(
        `${contender.entry.id} keeps its settings: ${isTunable(contender) ? "this effort allows it no trials" : "it has none left to tune"}.`,
      );
    }),
  );
  await compareOnFreshFolds(finalists, evaluator);
}

/** Best first. The baseline leads only if it beats every finalist, and is otherwise the last resort. */
export function rankForDelivery(
  finalists: readonly Finalist[],
  board: readonly Standing[],
  { metric }: Design,
): Finalist[] {
  const baseline = board.find(({ row }) => row.model === BASELINE && row.status === "ok");
  const failures = board
    .filter(({ row }) => row.status === "failed")
    .slice(0, 3)
    .map(({ row }) => `${row.id}: ${row.reason}`);
  if (finalists.length === 0 && failures.length > 0)
    throw new InputError(`No model could be trained. ${failures.join(" ")}`, "models");
  const onFresh = finalists.every(({ fresh }) => fresh);
  const meritOf = ({ fresh, score }: Finalist): number =>
    merit(metric, (onFresh && fresh ? fresh : score).mean);
  const ranked = finalists.toSorted((a, b) => meritOf(b) - meritOf(a));
  if (!baseline) return ranked;
  const dummy = { standing: baseline, params: {}, score: baseline.row.metrics[metric.name] };
  return ranked.every(({ score }) => merit(metric, dummy.score.mean - score.mean) > 0)
    ? [dummy, ...ranked]
    : ranked;
}

export function tuningOf({ standing, study, fresh }: Finalist): Tuning[] {
  if (!study) return [];
  const { id, model } = standing.row;
  return [
    {
      id,
      model,
      gridSize: gridSize(gridFor(standing.contender)),
      trials: study.history(),
      best: study.best()?.number ?? 0,
      fresh,
    },
  ];
}
