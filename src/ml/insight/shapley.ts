// Interventional Shapley values, which attribute the difference between one row's prediction and the background's
// mean. Columns outside a coalition take their cells from the background rows.

import { ascendingOrder, sequence } from "../../math/arrays.ts";
import type { Random } from "../../math/random.ts";
import { mean } from "../../math/statistics.ts";
import { predictionWidth } from "../target.ts";
import { pointPredictions } from "./point-predictions.ts";
import type { Probe, Splice } from "./probe.ts";

interface ShapleyGame {
  probe: Probe;
  row: number;
  background: Int32Array;
  /** For each column, its player's number. Columns that share one come and go together. */
  playerOf: Int32Array;
  players: number;
  /** The class whose probability is explained; 0 for regression. */
  output: number;
}

interface ShapleyValues {
  baseline: number;
  /** One per player. With the baseline they add up to the row's prediction, whether exact or sampled. */
  contributions: number[];
}

/** A sample stratified by prediction, whose mean is far nearer the overall mean than a small random sample's. */
export async function chooseBackground(
  probe: Probe,
  candidates: Int32Array,
  size: number,
): Promise<Int32Array> {
  if (candidates.length <= size) return candidates;
  const order = ascendingOrder(
    pointPredictions(await probe(candidates.length, (at) => candidates[at])).values,
  );
  return sequence(size).map((at) => candidates[order[Math.floor(((at + 0.5) / size) * order.length)]]);
}

async function outputsOf(
  { probe, output }: ShapleyGame,
  count: number,
  splice: Splice,
): Promise<Float64Array> {
  const { classes, values } = await probe(count, splice);
  return Float64Array.from({ length: count }, (_, at) => values[at * predictionWidth(classes) + output]);
}

/** From every coalition: 2 ** players predictions for each background row. */
export async function exactShapley(game: ShapleyGame): Promise<ShapleyValues> {
  const { row, background, playerOf, players } = game;
  const { length } = background;
  const outputs = await outputsOf(game, length << players, (at, column) =>
    (Math.floor(at / length) >> playerOf[column]) & 1 ? row : background[at % length],
  );
  const coalitionValues = Array.from({ length: 1 << players }, (_, coalition) =>
    mean(outputs.subarray(coalition * length, (coalition + 1) * length)),
  );
  // The chance that a player comes right after a given coalition of each size.
  const weights = [1 / players];
  for (let size = 1; size < players; size++) weights.push((weights[size - 1] * size) / (players - size));
  const contributions = new Array<number>(players).fill(0);
  coalitionValues.forEach((before, coalition) => {
    const absent = sequence(players).filter((player) => !((coalition >> player) & 1));
    for (const player of absent)
      contributions[player] +=
        weights[players - absent.length] * (coalitionValues[coalition | (1 << player)] - before);
  });
  return { baseline: coalitionValues[0], contributions };
}

/** Antithetic permutation sampling: for each background row, `pairs` random orders and their reverses. */
export async function sampledShapley(
  game: ShapleyGame,
  pairs: number,
  random: Random,
): Promise<ShapleyValues> {
  const { row, background, playerOf, players } = game;
  // For each walk, the step at which each player joins.
  const walks = Array.from({ length: pairs * background.length }, () =>
    random.shuffle(sequence(players)),
  ).flatMap((steps) => [steps, steps.map((step) => players - 1 - step)]);
  const stops = players + 1;
  const outputs = await outputsOf(game, walks.length * stops, (at, column) => {
    const walk = Math.floor(at / stops);
    return walks[walk][playerOf[column]] < at % stops ? row : background[(walk >> 1) % background.length];
  });
  const gainOf = (walk: number, step: number): number =>
    outputs[walk * stops + step + 1] - outputs[walk * stops + step];
  return {
    baseline: mean(walks.map((_, walk) => outputs[walk * stops])),
    contributions: Array.from({ length: players }, (_, player) =>
      mean(walks.map((steps, walk) => gainOf(walk, steps[player]))),
    ),
  };
}
