import { messageOf } from "../../data/input-error.ts";
import { Registry } from "../../data/registry.ts";
import type { Random } from "../../math/random.ts";
import { type Grid, listCombinations } from "./grid.ts";
import type { ParamDefinitions, Params } from "./params.ts";
import type { FoldScores, Study, Trial } from "./study.ts";

/** One model's search. Its study already holds trial 0, complete. */
export interface Search {
  study: Study;
  /** The parameters that may change, and the grid points of those that have some. */
  space: ParamDefinitions;
  grid: Grid;
  /** Every parameter's value in trial 0. */
  defaults: Params;
  /** The most trials to add. */
  trials: number;
  pruneRatio: number;
  random: Random;
  signal: AbortSignal;
  /** Cross-validates with a share of the rows, and of the trees or epochs. */
  evaluate(params: Params, resource: number): Promise<FoldScores>;
}

/** A way to search. Its choices may depend on scores, but never on which evaluation finishes first. */
export interface Sampler {
  name: string;
  about: string;
  search(search: Search): Promise<void>;
}

export function defineSampler(sampler: Sampler): Sampler {
  return sampler;
}

export const SCREENING_RESOURCE = 0.3;

/** Evaluates a trial and tells the study: in full, which completes it, or else as a screening. */
export async function runTrial(
  { study, evaluate, signal }: Search,
  trial: Trial,
  resource = 1,
): Promise<void> {
  try {
    const scores = await evaluate(trial.params, resource);
    study.tell(
      trial,
      resource === 1 ? { state: "complete", score: scores } : { screening: { ...scores, resource } },
    );
  } catch (error) {
    signal.throwIfAborted();
    study.tell(trial, { state: "failed", reason: messageOf(error) });
  }
}

async function searchGrid(search: Search, pruneRatio: number): Promise<void> {
  const { study, grid, defaults, random } = search;
  for (const params of listCombinations(grid, defaults, search.trials, random)) study.enqueue(params);
  let trials: Trial[] = [];
  for (let trial = study.ask(); trial; trial = study.ask()) trials.push(trial);
  const kept = trials.length - Math.floor(trials.length * pruneRatio + 1e-9);
  if (kept < trials.length) {
    await Promise.all(trials.map((trial) => runTrial(search, trial, SCREENING_RESOURCE)));
    const screened = study.sorted(trials, "screening");
    for (const trial of screened.slice(kept)) study.tell(trial, { state: "pruned" });
    trials = screened.slice(0, kept);
  }
  await Promise.all(trials.map((trial) => runTrial(search, trial)));
}

export const samplers = new Registry<Sampler>("optimizer", [
  {
    name: "pruned-grid",
    about: "Screens the grid cheaply, drops the worst settings, and evaluates the rest in full.",
    search: (search) => searchGrid(search, search.pruneRatio),
  },
  { name: "grid", about: "Evaluates every setting in full.", search: (search) => searchGrid(search, 0) },
]);
