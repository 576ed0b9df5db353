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
import type { GrowthLimits, TreeGrower } from "./grower.ts";
import { Histograms, type NodeRows } from "./histograms.ts";
import { BoostingLoss } from "./loss.ts";

interface EarlyStopping {
  /** The share of rows held out for validation. */
  share: number;
  /** Rounds without an improvement of `tolerance` before giving up. */
  patience: number;
  tolerance: number;
}

export interface BoostSettings {
  grower: TreeGrower;
  growth: GrowthLimits;
  rounds: number;
  learningRate: number;
  /** The share of rows drawn for each round. */
  subsample: number;
  stopping?: EarlyStopping;
}

export interface BoostedTrees {
  classes: number;
  baselines: Float64Array;
  center: number;
  scale: number;
  /** For each output, a tree a round. */
  trees: Tree[][];
}

/** Like XGBoost's `max_delta_step`. Near probabilities of 0 or 1, a Newton step in log-odds is unbounded. */
const MAX_LOG_ODDS_STEP = 10;
/** With fewer validation rows, early stopping is mostly noise. A rule of thumb. */
const MIN_VALIDATION_ROWS = 20;
const ROUNDS_WITHOUT_VALIDATION = 100;
/** Up to this size the validation rows are worth a second fit, so the chosen rounds are run again on all rows. */
const MAX_REFIT_ROWS = 10_000;

function leafValue(
  { gradient, hessian }: NodeRows,
  histograms: Histograms,
  { l1, l2 }: GrowthLimits,
): number {
  const shrunk = Math.max(0, Math.abs(gradient) / histograms.gradientScale - l1);
  const curvature = hessian / histograms.hessianScale + l2;
  return curvature > 0 ? (-Math.sign(gradient) * shrunk) / curvature : 0;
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
    const { stopping, learningRate, subsample } = settings;
    const loss = new BoostingLoss(arena, target);
    const histograms = new Histograms(arena, x);
    const { l1, minGain } = settings.growth;
    const growth = { ...settings.growth, l1: l1 / loss.scale, minGain: minGain / loss.scale / loss.scale };
    const grow = settings.grower(histograms, growth);
    const [all, train, validation, subsampled] = [sequence(x.rows), split.train, split.test, split.train].map(
      (rows) => ({
        address: arena.put(rows, rows.length + 1),
        count: rows.length,
      }),
    );
    const maxStep = target.task !== "regression" ? MAX_LOG_ODDS_STEP : Infinity;
    const trees: Tree[][] = Array.from(loss.baselines, () => []);
    const random = new Random(seed);
    const drawRows = (): RowList => {
      if (subsample >= 1) return train;
      const { address } = subsampled;
      const count = kernels.subsampleRows(train.address, train.count, subsample, random.word(), address);
      return { address, count };
    };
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
          values[leaf] = learningRate * clamp(leafValue(leaves[leaf], histograms, growth), -maxStep, maxStep);
        const tree = { nodes, masks, values };
        const updatesAllRows = subsample < 1 || (validation.count > 0 && isSwept(tree, 1));
        if (!updatesAllRows) {
          leaves.forEach(({ start, count }, leaf) => {
            kernels.addToRows(addresses.scores, histograms.rowList + start * 4, count, values[leaf]);
          });
        }
        const others = updatesAllRows ? all : validation;
        if (others.count > 0) addTree(tree, 1, histograms.bins, others, addresses.scores);
        ofOutput.push(tree);
      });
      const validationLoss = stopping ? loss.meanOver(split.test) : -Infinity;
      if (!stopping || validationLoss < best.loss - stopping.tolerance)
        Object.assign(best, { loss: validationLoss, rounds: round });
      else if (round - best.rounds >= stopping.patience) break;
    }
    const { baselines, center, scale } = loss;
    const bestTrees = trees.map((each) => each.slice(0, best.rounds));
    return { classes: target.classes, baselines, center, scale, trees: bestTrees };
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
  const unsplit = { train: sequence(x.rows), test: new Int32Array(0) };
  const onAllRows = (count: number): BoostedTrees =>
    runRounds(x, target, { ...settings, rounds: count, stopping: undefined }, unsplit, context.seed);
  if (!stopping) return onAllRows(rounds);
  const split = context.splitter.holdOut(stopping.share, deriveSeed(context.seed, "early stopping"));
  if (split.test.length < MIN_VALIDATION_ROWS || split.train.length === 0)
    return onAllRows(Math.min(rounds, ROUNDS_WITHOUT_VALIDATION));
  const stopped = runRounds(x, target, { ...settings, rounds }, split, context.seed);
  return x.rows > MAX_REFIT_ROWS ? stopped : onAllRows(stopped.trees[0].length);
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

const leafCount = (rows: number, { maxLeaves, maxDepth, minLeafRows }: GrowthLimits): number =>
  Math.max(2, Math.min(maxLeaves, 1 << Math.min(maxDepth, 20), rows / minLeafRows));

/** A rough estimate: early stopping comes later with more rows, a lower learning rate or smaller trees. */
export function usualRounds(rows: number, { growth, learningRate }: BoostSettings): number {
  const size = Math.min(31, leafCount(rows, growth));
  return ((3 + Math.sqrt(rows) / 16) / learningRate) * Math.sqrt(31 / size);
}

export function boostCost(
  { rows, columns, task, classes, pace = 1 }: DataShape,
  settings: BoostSettings,
): number {
  const { growth, rounds, stopping } = settings;
  const bestRounds = stopping ? Math.min(rounds, pace * usualRounds(rows, settings)) : rounds;
  const grown = stopping
    ? Math.min(rounds, bestRounds + stopping.patience) + (rows <= MAX_REFIT_ROWS ? bestRounds : 0)
    : rounds;
  // Deep trees fill only part of their levels, and on few rows a node has few bins.
  const leaves = Math.min(leafCount(rows, growth), 2 + Math.sqrt(rows) * (task !== "regression" ? 0.7 : 2));
  const depth = 32 - Math.clz32(leaves);
  const perTree =
    rows * (columns * 0.25 * depth + 14) + leaves * (columns * Math.min(rows, 128) * 2.2 + 2500);
  return grown * (task === "multiclass" ? classes : 1) * perTree;
}
