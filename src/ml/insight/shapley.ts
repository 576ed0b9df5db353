// Shares out the gap between one row's prediction and the background's mean. An absent player's cells come
// from the background rows.

import { ascendingOrder, sequence } from "../../math/arrays.ts";
import type { Random } from "../../math/random.ts";
import { mean } from "../../math/statistics.ts";
import { predictionWidth } from "../target.ts";
import { answersOf } from "./answers.ts";
import type { Probe, Splice } from "./probe.ts";

export interface Game {
  probe: Probe;
  row: number;
  background: Int32Array;
  /** For each column, its player's number. Columns that share one come and go together. */
  playerOf: Int32Array;
  players: number;
  /** The class whose probability is shared out; 0 for a number. */
  output: number;
}

export interface Shares {
  baseline: number;
  /** One a player. With the baseline they add up to the row's prediction, whether exact or sampled. */
  contributions: number[];
}

/** Rows evenly spaced by their prediction, whose mean is far nearer that of all than a random few's would be. */
export async function chooseBackground(
  probe: Probe,
  candidates: Int32Array,
  size: number,
): Promise<Int32Array> {
  if (candidates.length <= size) return candidates;
  const order = ascendingOrder(answersOf(await probe(candidates.length, (at) => candidates[at])).values);
  return sequence(size).map((at) => candidates[order[Math.floor(((at + 0.5) / size) * order.length)]]);
}

async function outputsOf({ probe, output }: Game, count: number, splice: Splice): Promise<Float64Array> {
  const { classes, values } = await probe(count, splice);
  return Float64Array.from({ length: count }, (_, at) => values[at * predictionWidth(classes) + output]);
}

/** From every coalition: 2 ** players predictions for each background row. */
export async function exactShapley(game: Game): Promise<Shares> {
  const { row, background, playerOf, players } = game;
  const { length } = background;
  const outputs = await outputsOf(game, length << players, (at, column) =>
    (Math.floor(at / length) >> playerOf[column]) & 1 ? row : background[at % length],
  );
  const worth = Array.from({ length: 1 << players }, (_, coalition) =>
    mean(outputs.subarray(coalition * length, (coalition + 1) * length)),
  );
  // The chance that a player comes right after a given coalition of each size.
  const weights = [1 / players];
  for (let size = 1; size < players; size++) weights.push((weights[size - 1] * size) / (players - size));
  const contributions = new Array<number>(players).fill(0);
  worth.forEach((before, coalition) => {
    const absent = sequence(players).filter((player) => !((coalition >> player) & 1));
    for (const player of absent)
      contributions[player] += weights[players - absent.length] * (worth[coalition | (1 << player)] - before);
  });
  return { baseline: worth[0], contributions };
}

/** Walks from each background row to the row in `pairs` random orders, and in their reverses. */
export async function sampledShapley(game: Game, pairs: number, random: Random): Promise<Shares> {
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
