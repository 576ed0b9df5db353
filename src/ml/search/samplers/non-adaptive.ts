// The samplers that choose their trials without looking at earlier scores.
import { Random } from "../../../math/random.ts";
import { gridSettings } from "../grid.ts";
import type { Trial } from "../study.ts";
import {
  defineSampler,
  drawPoint,
  runTrial,
  type Search,
  screenAndPrune,
  seededProposals,
  startNew,
} from "./sampler.ts";

const SCREENING_RESOURCE = 0.3;
/** Each rung of successive halving keeps a third of its trials for three times the resource. */
const HALVING_RUNGS = [1 / 9, 1 / 3];

const fromGrid = (search: Search): Trial[] =>
  startNew(search, gridSettings(search.space, search.defaults, new Random(search.seed)), search.trials);
const atRandom = (search: Search): Trial[] => {
  const proposals = seededProposals(search, (random) => drawPoint(search, random));
  return startNew(search, proposals, search.trials);
};

async function completeAll(search: Search, trials: readonly Trial[]): Promise<void> {
  await Promise.all(trials.map((trial) => runTrial(search, trial)));
}

/** A high prune ratio screens at a lower resource, or the screening would cost more than evaluating the survivors. */
const screeningFor = (pruneRatio: number): number => (pruneRatio > 0.6 ? 0.2 : SCREENING_RESOURCE);

export const prunedGrid = defineSampler({
  name: "pruned-grid",
  about: "Screens the grid cheaply, drops the worst settings, and evaluates the rest in full.",
  round: 4,
  rungs: (pruneRatio) => [
    [screeningFor(pruneRatio), pruneRatio > 0 ? 1 : 0],
    [1, 1 - pruneRatio],
  ],
  async search(search) {
    const trials = fromGrid(search);
    const survivors = trials.length - Math.floor(trials.length * search.pruneRatio + 1e-9);
    const resource = screeningFor(search.pruneRatio);
    await completeAll(search, await screenAndPrune(search, trials, survivors, resource));
  },
});

export const fullGrid = defineSampler({
  name: "grid",
  about: "Evaluates every setting of the grid in full.",
  search: (search) => completeAll(search, fromGrid(search)),
});

export const randomSearch = defineSampler({
  name: "random",
  about: "Draws settings at random from the ranges, and evaluates each in full.",
  search: (search) => completeAll(search, atRandom(search)),
});

export const halving = defineSampler({
  name: "halving",
  about:
    "Starts many random settings on a ninth of the rows, and twice keeps the best third for three times as many.",
  round: 9,
  rungs: () => [
    [1 / 9, 1],
    [1 / 3, 1 / 3],
    [1, 1 / 9],
  ],
  async search(search) {
    let trials = atRandom(search);
    for (const resource of HALVING_RUNGS)
      trials = await screenAndPrune(search, trials, Math.ceil(trials.length / 3), resource);
    await completeAll(search, trials);
  },
});
