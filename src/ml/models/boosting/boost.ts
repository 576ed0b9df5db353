import { sequence } from "../../../math/arrays.ts";
import { clamp } from "../../../math/elementary.ts";
import { withArena } from "../../../math/kernels/arena.ts";
import { kernels } from "../../../math/kernels/module.ts";
import { deriveSeed, Random } from "../../../math/random.ts";
import type { BinnedMatrix } from "../../features/bins.ts";
import type { Split } from "../../splitting/splitter.ts";
import { type Target, taskOf } from "../../target.ts";
import { type DataShape, type FitContext, scaleByResource } from "../model.ts";
import { scoresToProbabilities } from "../scores.ts";
import { addTree, isSwept, type RowList, sumTrees, type Tree } from "../tree/tree.ts";
import type { Grower, Growth } from "./grower.ts";
import { Histograms, type NodeRows } from "./histograms.ts";
import { Loss } from "./loss.ts";

export interface Stopping {
  /** The share of rows set aside to watch. */
  share: number;
  /** Rounds without an improvement of `tolerance` before giving up. */
  patience: number;
  tolerance: number;
}

export interface BoostSettings {
  grower: Grower;
  growth: Growth;
  rounds: number;
  learningRate: number;
  /** The share of rows drawn for each round. */
  rowShare: number;
  stopping?: Stopping;
}

export interface BoostedTrees {
  classes: number;
  baselines: Float64Array;
  center: number;
  scale: number;
  /** For each output, a tree a round. */
  trees: Tree[][];
}

/** Where probabilities are near 0 or 1, Newton's step in log-odds has no bound of its own. */
const LARGEST_LOG_ODDS_STEP = 10;
/** Fewer watched rows would stop at random. */
const MIN_WATCHED_ROWS = 20;
const ROUNDS_WHEN_UNWATCHED = 100;
/** Up to this size the watched rows are missed, so the chosen number of rounds is run again on all. */
const MAX_ROWS_TO_RERUN = 10_000;

function leafValue({ gradient, hessian }: NodeRows, histograms: Histograms, { l1, l2 }: Growth): number {
  const pull = Math.max(0, Math.abs(gradient) / histograms.gradientScale - l1);
  const curvature = hessian / histograms.hessianScale + l2;
  return curvature > 0 ? (-Math.sign(gradient) * pull) / curvature : 0;
}

/** Boosts on the split's training rows. With test rows, keeps the rounds up to their lowest loss. */
function runRounds(
  x: BinnedMatrix,
  target: Target,
  settings: BoostSettings,
  split: Split,
  seed: number,
): BoostedTrees {
  return withArena((arena) => {
    const { stopping, learningRate, rowShare } = settings;
    const loss = new Loss(arena, target);
    const histograms = new Histograms(arena, x);
    const { l1, minGain } = settings.growth;
    const growth = { ...settings.growth, l1: l1 / loss.scale, minGain: minGain / loss.scale / loss.scale };
    const grow = settings.grower(histograms, growth);
    const [all, train, watched, thinned] = [sequence(x.rows), split.train, split.test, split.train].map(
      (rows) => ({
        address: arena.put(rows, rows.length + 1),
        count: rows.length,
      }),
    );
    const largestStep = target.task !== "regression" ? LARGEST_LOG_ODDS_STEP : Infinity;
    const trees: Tree[][] = Array.from(loss.baselines, () => []);
    const random = new Random(seed);
    const drawRows = (): RowList =>
      rowShare < 1
        ? {
            ...thinned,
            count: kernels.thinRows(train.address, train.count, rowShare, random.word(), thinned.address),
          }
        : train;
    const best = { loss: Infinity, rounds: 0 };
    for (let round = 1; round <= settings.rounds; round++) {
      loss.updateGradients();
      const drawn = drawRows();
      trees.forEach((ofOutput, output) => {
        const addresses = loss.addresses(output);
        const { root, histogram } = histograms.begin(drawn, addresses);
        const { leaves, nodes, masks } = grow(root, histogram, random);
        const values = new Float32Array(leaves.length);
        for (let leaf = 0; leaf < leaves.length; leaf++)
          values[leaf] =
            learningRate * clamp(leafValue(leaves[leaf], histograms, growth), -largestStep, largestStep);
        const tree = { nodes, masks, values };
        const reachesAll = rowShare < 1 || (watched.count > 0 && isSwept(tree, 1));
        if (!reachesAll) {
          leaves.forEach(({ start, count }, leaf) => {
            kernels.addToRows(addresses.scores, histograms.rowList + start * 4, count, values[leaf]);
          });
        }
        const others = reachesAll ? all : watched;
        if (others.count > 0) addTree(tree, 1, histograms.bins, others, addresses.scores);
        ofOutput.push(tree);
      });
      const now = stopping ? loss.meanOver(split.test) : -Infinity;
      if (!stopping || now < best.loss - stopping.tolerance)
        Object.assign(best, { loss: now, rounds: round });
      else if (round - best.rounds >= stopping.patience) break;
    }
    const { baselines, center, scale } = loss;
    return {
      classes: target.classes,
      baselines,
      center,
      scale,
      trees: trees.map((each) => each.slice(0, best.rounds)),
    };
  });
}

export function boost(
  x: BinnedMatrix,
  target: Target,
  settings: BoostSettings,
  context: FitContext,
): BoostedTrees {
  const { stopping } = settings;
  const rounds = scaleByResource(settings.rounds, context);
  const onAllRows = (count: number): BoostedTrees =>
    runRounds(
      x,
      target,
      { ...settings, rounds: count, stopping: undefined },
      { train: sequence(x.rows), test: new Int32Array(0) },
      context.seed,
    );
  if (!stopping) return onAllRows(rounds);
  const split = context.splitter.holdOut(stopping.share, deriveSeed(context.seed, "early stopping"));
  if (split.test.length < MIN_WATCHED_ROWS || split.train.length === 0)
    return onAllRows(Math.min(rounds, ROUNDS_WHEN_UNWATCHED));
  const stopped = runRounds(x, target, { ...settings, rounds }, split, context.seed);
  return x.rows > MAX_ROWS_TO_RERUN ? stopped : onAllRows(stopped.trees[0].length);
}

export function predictBoosted(
  { classes, baselines, center, scale, trees }: BoostedTrees,
  x: BinnedMatrix,
): Float64Array {
  const outputs = baselines.length;
  const scores = new Float64Array(x.rows * outputs);
  trees.forEach((ofOutput, output) => {
    const sums = sumTrees(ofOutput, 1, x);
    for (let row = 0; row < x.rows; row++)
      scores[row * outputs + output] = center + scale * (baselines[output] + sums[row]);
  });
  return taskOf(classes) === "regression" ? scores : scoresToProbabilities(scores, outputs);
}

const leafCount = (rows: number, { maxLeaves, maxDepth, minLeafRows }: Growth): number =>
  Math.max(2, Math.min(maxLeaves, 1 << Math.min(maxDepth, 20), rows / minLeafRows));

/** Early stopping comes later on more rows, at a lower rate, and with smaller trees. */
export function usualRounds(rows: number, { growth, learningRate }: BoostSettings): number {
  const size = Math.min(31, leafCount(rows, growth));
  return ((3 + Math.sqrt(rows) / 16) / learningRate) * Math.sqrt(31 / size);
}

export function boostCost(
  { rows, columns, task, classes, pace = 1 }: DataShape,
  settings: BoostSettings,
): number {
  const { growth, rounds, stopping } = settings;
  const kept = stopping ? Math.min(rounds, pace * usualRounds(rows, settings)) : rounds;
  const grown = stopping
    ? Math.min(rounds, kept + stopping.patience) + (rows <= MAX_ROWS_TO_RERUN ? kept : 0)
    : rounds;
  // Deep trees fill only part of their levels, and on few rows a node has few bins.
  const leaves = Math.min(leafCount(rows, growth), 2 + Math.sqrt(rows) * (task !== "regression" ? 0.7 : 2));
  const depth = 32 - Math.clz32(leaves);
  const perTree =
    rows * (columns * 0.25 * depth + 14) + leaves * (columns * Math.min(rows, 128) * 2.2 + 2500);
  return grown * (task === "multiclass" ? classes : 1) * perTree;
}
