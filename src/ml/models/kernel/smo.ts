// Sequential minimal optimisation with second-order selection (Fan, Chen and Lin, 2005). Over signed coefficients β, it
// minimises ½ βᵀKβ − targetsᵀβ + epsilon Σ|β|, which covers all four support vector machines.
import { indicesWhere, take } from "../../../math/arrays.ts";
import { type Arena, roundUp, withArena } from "../../../math/kernels/arena.ts";
import { kernels } from "../../../math/kernels/module.ts";
import { RowCache } from "./row-cache.ts";

/** One coefficient for each row, with bounds that include zero. Solving changes them in place and keeps their sum. */
export interface DualBlock {
  coefficients: Float64Array;
  lows: Float64Array;
  highs: Float64Array;
}

/** β is the sum of the blocks. NuSVC and NuSVR have two, as they have two equality constraints. */
export interface DualProblem {
  targets: Float64Array;
  epsilon: number;
  blocks: DualBlock[];
}

export interface SolverLimits {
  tolerance: number;
  steps: number;
  cacheBytes: number;
  shrinking: boolean;
}

interface ResidentBlock extends DualBlock {
  upOffsets: number;
  downOffsets: number;
  /** The maximal violating pair: the row that gains most from rising, its gain, and the least loss from any falling. */
  upRow: number;
  gain: number;
  loss: number;
}

const MIN_ROWS_TO_SHRINK = 100;
/** A shrunken problem may have left out the wrong rows, so it only narrows the gap by this factor. */
const SHRUNKEN_PROGRESS = 0.1;
/** A problem's share of the cache; the rest is for the shrunken problems inside it. */
const CACHE_SHARE = 0.75;

export const sumOfBlocks = (blocks: readonly DualBlock[]): Float64Array =>
  blocks[0].coefficients.map((_, row) => blocks.reduce((total, block) => total + block.coefficients[row], 0));

export class SmoSolver {
  readonly blocks: ResidentBlock[];
  steps = 0;
  readonly #arena: Arena;
  readonly #rows: number;
  readonly #stride: number;
  readonly #epsilon: number;
  readonly #limits: SolverLimits;
  readonly #cache: RowCache;
  readonly #residuals: number;
  readonly #diagonal: number;
  /** The address of the kernels' results. */
  readonly #found: number;
  readonly #zeros: number;
  #view: Float64Array = new Float64Array(0);

  /** The problem's targets are taken as the residuals at its coefficients. */
  constructor(
    arena: Arena,
    { targets, epsilon, blocks }: DualProblem,
    diagonal: Float64Array,
    computeRow: (row: number, address: number) => void,
    limits: SolverLimits,
  ) {
    const rows = targets.length;
    const stride = roundUp(rows, 16);
    this.#arena = arena;
    this.#rows = rows;
    this.#stride = stride;
    this.#epsilon = epsilon;
    this.#limits = limits;
    this.#residuals = arena.put(targets, stride);
    this.#diagonal = arena.put(diagonal, stride);
    this.#found = arena.reserve(16);
    this.#zeros = arena.reserve(stride * 4);
    const filled = (value: number): number => arena.put(new Float64Array(stride).fill(value));
    this.blocks = blocks.map(({ coefficients, lows, highs }) => ({
      coefficients,
      lows,
      highs,
      upOffsets: filled(-Infinity),
      downOffsets: filled(Infinity),
      upRow: 0,
      gain: 0,
      loss: 0,
    }));
    for (const block of this.blocks) {
      for (let row = 0; row < rows; row++) this.#setCoefficient(block, row, block.coefficients[row]);
    }
    const maxBytes = limits.cacheBytes * CACHE_SHARE;
    this.#cache = new RowCache(arena, { rows, stride, maxBytes }, computeRow);
  }

  /** Brings the residuals up to date with these changes of the coefficients. */
  updateResiduals(changes: Float64Array): void {
    changes.forEach((change, row) => {
      if (change === 0) return;
      kernels.updateResiduals(this.#residuals, this.#stride, this.#cache.addressOf(row), this.#zeros, change);
    });
  }

  solve(): void {
    const { tolerance, steps, shrinking } = this.#limits;
    const interval = Math.max(MIN_ROWS_TO_SHRINK, this.#rows >> 1);
    let nextShrinking = shrinking && this.#rows >= MIN_ROWS_TO_SHRINK ? 2 * interval : Infinity;
    for (;;) {
      const block = this.#mostViolatingBlock();
      const gap = block.gain - block.loss;
      if (!(gap > tolerance) || this.steps >= steps) return;
      if (this.steps < nextShrinking) {
        if (!this.#step(block)) return;
      } else {
        this.#solveShrunken(Math.max(tolerance, gap * SHRUNKEN_PROGRESS));
        nextShrinking = this.steps + (interval >> 2);
      }
    }
  }

  /** All of the arena. Taking a view costs as much as a small step, so it is kept until the memory moves. */
  #memory(): Float64Array {
    if (this.#view.length === 0) this.#view = new Float64Array(kernels.memory.buffer);
    return this.#view;
  }

  #read(address: number, index: number): number {
    return this.#memory()[address / 8 + index];
  }

  #setCoefficient(block: ResidentBlock, row: number, value: number): void {
    const memory = this.#memory();
    const epsilon = this.#epsilon;
    block.coefficients[row] = value;
    memory[block.upOffsets / 8 + row] =
      value >= block.highs[row] ? -Infinity : value < 0 ? epsilon : -epsilon;
    memory[block.downOffsets / 8 + row] =
      value <= block.lows[row] ? Infinity : value > 0 ? -epsilon : epsilon;
  }

  #mostViolatingBlock(): ResidentBlock {
    let worst = this.blocks[0];
    for (const block of this.blocks) {
      const { upOffsets, downOffsets } = block;
      block.upRow = kernels.selectUpRow(this.#residuals, upOffsets, downOffsets, this.#stride, this.#found);
      block.gain = this.#read(this.#found, 0);
      block.loss = this.#read(this.#found, 1);
      if (block.gain - block.loss > worst.gain - worst.loss) worst = block;
    }
    return worst;
  }

  /** Moves weight from one row to another. False if rounding leaves no pair that improves anything. */
  #step(block: ResidentBlock): boolean {
    const { upRow, gain, coefficients, downOffsets } = block;
    const raised = this.#cache.addressOf(upRow);
    const residuals = this.#residuals;
    const downRow = kernels.selectDownRow(
      residuals,
      downOffsets,
      this.#diagonal,
      this.#stride,
      upRow,
      raised,
      gain,
      this.#found,
    );
    if (downRow < 0) return false;
    const [upValue, downValue] = [coefficients[upRow], coefficients[downRow]];
    // The slope changes where a coefficient crosses zero, so a step stops there too.
    const ceiling = upValue < 0 ? 0 : block.highs[upRow];
    const floor = downValue > 0 ? 0 : block.lows[downRow];
    const amount = Math.min(this.#read(this.#found, 0), ceiling - upValue, downValue - floor);
    this.#setCoefficient(block, upRow, amount === ceiling - upValue ? ceiling : upValue + amount);
    this.#setCoefficient(block, downRow, amount === downValue - floor ? floor : downValue - amount);
    kernels.updateResiduals(residuals, this.#stride, raised, this.#cache.addressOf(downRow), amount);
    this.steps++;
    return true;
  }

  /** LIBSVM's shrinking heuristic: solves without the rows that are stuck at a bound, if they are the majority. */
  #solveShrunken(tolerance: number): void {
    const active = indicesWhere(this.#rows, (row) => {
      const residual = this.#read(this.#residuals, row);
      return this.blocks.some(
        ({ upOffsets, downOffsets, gain, loss }) =>
          residual + this.#read(upOffsets, row) > loss || residual + this.#read(downOffsets, row) < gain,
      );
    });
    if (active.length * 2 > this.#rows) return;
    const before = sumOfBlocks(this.blocks);
    const pick = (address: number): Float64Array => take(this.#arena.f64(address, this.#rows), active);
    const blocks = this.blocks.map(({ coefficients, lows, highs }) => ({
      coefficients: take(coefficients, active),
      lows: take(lows, active),
      highs: take(highs, active),
    }));
    this.#cache.reserveAll();
    withArena((arena) => {
      const indices = arena.put(active);
      const { steps, cacheBytes } = this.#limits;
      const inner = new SmoSolver(
        arena,
        { targets: pick(this.#residuals), epsilon: this.#epsilon, blocks },
        pick(this.#diagonal),
        (row, out) => kernels.gatherCells(this.#cache.addressOf(active[row]), indices, active.length, out),
        { tolerance, steps: steps - this.steps, cacheBytes: cacheBytes * (1 - CACHE_SHARE), shrinking: true },
      );
      inner.solve();
      this.steps += inner.steps;
    });
    this.blocks.forEach((block, k) => {
      for (let at = 0; at < active.length; at++)
        this.#setCoefficient(block, active[at], blocks[k].coefficients[at]);
    });
    this.updateResiduals(sumOfBlocks(this.blocks).map((value, row) => value - before[row]));
  }
}
