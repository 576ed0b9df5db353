import { messageOf } from "../../../data/input-error.ts";
import { deriveSeed, Random } from "../../../math/random.ts";
import type { Params } from "../params.ts";
import { drawValue, fillSpace, type Space, sameValue } from "../space.ts";
import { foldScores, OutOfTime, type Study, type Trial } from "../study.ts";

/** A request for more trials. The study holds trial 0, complete, and any others made so far. */
export interface Search {
  study: Study;
  space: Space;
  /** Every parameter's value in trial 0. */
  defaults: Params;
  /** The most trials to add. */
  trials: number;
  pruneRatio: number;
  seed: number;
  /** How many folds there are. */
  folds: number;
  signal: AbortSignal;
  /** The listed folds' scores, with a share of the rows and of the trees or epochs. null where a fold gives none. */
  evaluate(params: Params, resource: number, folds: readonly number[]): Promise<(number | null)[]>;
}

/** A way to search. Its choices may depend on scores, but never on which evaluation finishes first. */
export interface Sampler {
  name: string;
  about: string;
  /** How many trials to ask for at a time under a time budget. */
  round?: number;
  /** The work of an average trial, as the resource level and the share of trials evaluated at it. Without it, one in full. */
  rungs?(pruneRatio: number): [resource: number, share: number][];
  search(search: Search): Promise<void>;
}

export function defineSampler(sampler: Sampler): Sampler {
  return sampler;
}

/** Runs a trial's work, and records a failure in the trial instead of throwing it. */
export async function catchTrialFailure(
  { study, signal }: Search,
  trial: Trial,
  work: () => Promise<void>,
): Promise<void> {
  try {
    await work();
  } catch (error) {
    signal.throwIfAborted();
    study.tell(trial, { state: error instanceof OutOfTime ? "pruned" : "failed", reason: messageOf(error) });
  }
}

/** Evaluates a trial on every fold and tells the study: in full, which completes it, or else as a screening. */
export function runTrial(search: Search, trial: Trial, resource = 1): Promise<void> {
  return catchTrialFailure(search, trial, async () => {
    const scores = foldScores(await search.evaluate(trial.params, resource, [...Array(search.folds).keys()]));
    search.study.tell(
      trial,
      resource === 1 ? { state: "complete", score: scores } : { screening: { ...scores, resource } },
    );
  });
}

/** Screens the trials, prunes all but the best, and returns those. */
export async function screenAndPrune(
  search: Search,
  trials: Trial[],
  survivors: number,
  resource: number,
): Promise<Trial[]> {
  if (survivors >= trials.length) return trials;
  await Promise.all(trials.map((trial) => runTrial(search, trial, resource)));
  const screened = search.study.sorted(
    trials.filter(({ state }) => state === "running"),
    "screening",
  );
  for (const trial of screened.slice(survivors)) search.study.tell(trial, { state: "pruned" });
  return screened.slice(0, survivors);
}

/** Starts up to `count` of the proposals, passing over those that the study has tried. */
export function startNew({ study, defaults }: Search, proposals: Iterable<Params>, count: number): Trial[] {
  const keyOf = (params: Params): string =>
    JSON.stringify(
      Object.entries(params)
        .filter(([name, value]) => !sameValue(value, defaults[name]))
        .sort(),
    );
  const tried = new Set(study.trials.map(({ params }) => keyOf(params)));
  const started: Trial[] = [];
  if (count <= 0) return started;
  for (const params of proposals) {
    if (tried.has(keyOf(params))) continue;
    tried.add(keyOf(params));
    study.enqueue(params);
    const trial = study.ask();
    if (trial && started.push(trial) === count) break;
  }
  return started;
}

/** After this many repeats in a row, a space is taken to be used up. */
const MAX_REPEATS = 50;

/** Proposals seeded by their trial's number, so that continuing a study keeps its earlier trials. */
export function* seededProposals(
  { study, seed }: Search,
  propose: (random: Random, repeats: number) => Params,
): Generator<Params> {
  for (let number = study.trials.length, repeats = 0; repeats < MAX_REPEATS; ) {
    yield propose(new Random(deriveSeed(seed, number, repeats)), repeats);
    repeats = study.trials.length > number ? 0 : repeats + 1;
    number = study.trials.length;
  }
}

export function drawPoint({ space, defaults }: Search, random: Random): Params {
  return fillSpace(space, defaults, (dimension) => drawValue(dimension, random));
}
