// Sequential minimal optimisation with second-order selection (Fan, Chen and Lin, 2005). Over signed
// coefficients β, it minimises ½ βᵀKβ − goalsᵀβ + epsilon Σ|β|, which covers all four support vector machines.
import { indicesWhere, take } from "../../../math/arrays.ts";
import { type Arena, roundUp, withArena } from "../../../math/kernels/arena.ts";
import { kernels } from "../../../math/kernels/module.ts";
import { RowCache } from "./row-cache.ts";

/** A coefficient a row, each within bounds that include zero. Solving changes them in place, and keeps their sum. */
export interface Part {
  coefficients: Float64Array;
  lows: Float64Array;
  highs: Float64Array;
}

/** β is the sum of the parts. The nu machines have two, since they fix two sums. */
export interface DualProblem {
  goals: Float64Array;
  epsilon: number;
  parts: Part[];
}

export interface SolverLimits {
  tolerance: number;
  steps: number;
  cacheBytes: number;
  shrinking: boolean;
}

interface ResidentPart extends Part {
  rises: number;
  falls: number;
  /** The row that gains most from rising, that gain, and the least that any row loses from falling. */
  riser: number;
  gain: number;
  loss: number;
}

const MIN_ROWS_TO_SHRINK = 100;
/** A shrunken problem may have left out the wrong rows, so it only narrows the gap by this factor. */
const SHRUNKEN_PROGRESS = 0.1;
/** A problem's share of the cache; the rest is for the shrunken problems inside it. */
const CACHE_SHARE = 0.75;

export const sumOfParts = (parts: readonly Part[]): Float64Array =>
  parts[0].coefficients.map((_, row) => parts.reduce((total, part) => total + part.coefficients[row], 0));

export class Solver {
  readonly parts: ResidentPart[];
  steps = 0;
  readonly #arena: Arena;
  readonly #rows: number;
  readonly #stride: number;
  readonly #epsilon: number;
  readonly #limits: SolverLimits;
  readonly #cache: RowCache;
  readonly #residuals: number;
  readonly #diagonal: number;
  /** Where the kernels leave what they find. */
  readonly #found: number;
  readonly #zeros: number;
  #view: Float64Array = new Float64Array(0);

  /** The problem's goals are taken as the residuals at its coefficients. */
  constructor(
    arena: Arena,
    { goals, epsilon, parts }: DualProblem,
    diagonal: Float64Array,
    computeRow: (row: number, address: number) => void,
    limits: SolverLimits,
  ) {
    const rows = goals.length;
    const stride = roundUp(rows, 16);
    this.#arena = arena;
    this.#rows = rows;
    this.#stride = stride;
    this.#epsilon = epsilon;
    this.#limits = limits;
    this.#residuals = arena.put(goals, stride);
    this.#diagonal = arena.put(diagonal, stride);
    this.#found = arena.reserve(16);
    this.#zeros = arena.reserve(stride * 4);
    const filled = (value: number): number => arena.put(new Float64Array(stride).fill(value));
    this.parts = parts.map(({ coefficients, lows, highs }) => ({
      coefficients,
      lows,
      highs,
      rises: filled(-Infinity),
      falls: filled(Infinity),
      riser: 0,
      gain: 0,
      loss: 0,
    }));
    for (const part of this.parts) {
      for (let row = 0; row < rows; row++) this.#place(part, row, part.coefficients[row]);
    }
    this.#cache = new RowCache(
      arena,
      { rows, stride, mostBytes: limits.cacheBytes * CACHE_SHARE },
      computeRow,
    );
  }

  /** Brings the residuals up to date with these changes of the coefficients. */
  absorb(changes: Float64Array): void {
    changes.forEach((change, row) => {
      if (change === 0) return;
      kernels.shiftResiduals(this.#residuals, this.#stride, this.#cache.addressOf(row), this.#zeros, change);
    });
  }

  solve(): void {
    const { tolerance, steps, shrinking } = this.#limits;
    const interval = Math.max(MIN_ROWS_TO_SHRINK, this.#rows >> 1);
    let nextShrinking = shrinking && this.#rows >= MIN_ROWS_TO_SHRINK ? 2 * interval : Infinity;
    for (;;) {
      const part = this.#worstPart();
      const gap = part.gain - part.loss;
      if (!(gap > tolerance) || this.steps >= steps) return;
      if (this.steps < nextShrinking) {
        if (!this.#step(part)) return;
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

  #place(part: ResidentPart, row: number, value: number): void {
    const memory = this.#memory();
    const epsilon = this.#epsilon;
    part.coefficients[row] = value;
    memory[part.rises / 8 + row] = value >= part.highs[row] ? -Infinity : value < 0 ? epsilon : -epsilon;
    memory[part.falls / 8 + row] = value <= part.lows[row] ? Infinity : value > 0 ? -epsilon : epsilon;
  }

  #worstPart(): ResidentPart {
    let worst = this.parts[0];
    for (const part of this.parts) {
      part.riser = kernels.findExtremes(this.#residuals, part.rises, part.falls, this.#stride, this.#found);
      part.gain = this.#read(this.#found, 0);
      part.loss = this.#read(this.#found, 1);
      if (part.gain - part.loss > worst.gain - worst.loss) worst = part;
    }
    return worst;
  }

  /** Moves weight from one row to another. False if rounding leaves no pair that improves anything. */
  #step(part: ResidentPart): boolean {
    const { riser, gain, coefficients, falls } = part;
    const raised = this.#cache.addressOf(riser);
    const residuals = this.#residuals;
    const faller = kernels.findPartner(
      residuals,
      falls,
      this.#diagonal,
      this.#stride,
      riser,
      raised,
      gain,
      this.#found,
    );
    if (faller < 0) return false;
    const [rising, falling] = [coefficients[riser], coefficients[faller]];
    // The slope changes where a coefficient crosses zero, so a step stops there too.
    const ceiling = rising < 0 ? 0 : part.highs[riser];
    const floor = falling > 0 ? 0 : part.lows[faller];
    const amount = Math.min(this.#read(this.#found, 0), ceiling - rising, falling - floor);
    this.#place(part, riser, amount === ceiling - rising ? ceiling : rising + amount);
    this.#place(part, faller, amount === falling - floor ? floor : falling - amount);
    kernels.shiftResiduals(residuals, this.#stride, raised, this.#cache.addressOf(faller), amount);
    this.steps++;
    return true;
  }

  /** Leaves out the rows that sit at a bound and are pushed against it, if they are the greater part. */
  #solveShrunken(tolerance: number): void {
    const active = indicesWhere(this.#rows, (row) => {
      const residual = this.#read(this.#residuals, row);
      return this.parts.some(
        ({ rises, falls, gain, loss }) =>
          residual + this.#read(rises, row) > loss || residual + this.#read(falls, row) < gain,
      );
    });
    if (active.length * 2 > this.#rows) return;
    const before = sumOfParts(this.parts);
    const pick = (address: number): Float64Array => take(this.#arena.f64(address, this.#rows), active);
    const parts = this.parts.map(({ coefficients, lows, highs }) => ({
      coefficients: take(coefficients, active),
      lows: take(lows, active),
      highs: take(highs, active),
    }));
    this.#cache.claim();
    withArena((arena) => {
      const indices = arena.put(active);
      const { steps, cacheBytes } = this.#limits;
      const inner = new Solver(
        arena,
        { goals: pick(this.#residuals), epsilon: this.#epsilon, parts },
        pick(this.#diagonal),
        (row, out) => kernels.gatherCells(this.#cache.addressOf(active[row]), indices, active.length, out),
        { tolerance, steps: steps - this.steps, cacheBytes: cacheBytes * (1 - CACHE_SHARE), shrinking: true },
      );
      inner.solve();
      this.steps += inner.steps;
    });
    this.parts.forEach((part, k) => {
      for (let at = 0; at < active.length; at++) this.#place(part, active[at], parts[k].coefficients[at]);
    });
    this.absorb(sumOfParts(this.parts).map((value, row) => value - before[row]));
  }
}
