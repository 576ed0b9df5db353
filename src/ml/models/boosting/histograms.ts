import { sequence } from "../../../math/arrays.ts";
import { type Arena, roundUp } from "../../../math/kernels/arena.ts";
import { kernels } from "../../../math/kernels/module.ts";
import type { Random } from "../../../math/random.ts";
import { type BinnedMatrix, binCount } from "../../features/bins.ts";
import type { ResidentBins, RowList } from "../tree/tree.ts";

/** In fixed point. */
export interface GradientSums {
  gradient: number;
  hessian: number;
}

/** A node's rows, as a run of the row list. */
export interface NodeRows extends GradientSums {
  start: number;
  count: number;
}

const [SKIPPED, ORDERED, CATEGORICAL] = [0, 1, 2];

/** The binned matrix as boosting reads it, the list of rows being split, and a pool of gradient histograms. */
export class Histograms {
  readonly arena: Arena;
  readonly bins: ResidentBins;
  readonly columns: number;
  /** The number of entries in one histogram. */
  readonly entries: number;
  /** Where each column's entries begin, and where the last one's end. */
  readonly firstEntries: Int32Array;
  readonly offsets: number;
  /** A byte a column, for `findSplit`. */
  readonly modes: number;
  readonly rowList: number;
  /** Fixed-point units per unit of gradient and of hessian, for the tree being grown. */
  gradientScale = 1;
  hessianScale = 1;
  readonly #allModes: Uint8Array;
  readonly #columnOrder: Int32Array;
  readonly #slots: number;
  readonly #pairs: number;
  readonly #scales: number;
  readonly #scratch: number;
  readonly #free: number[] = [];

  constructor(arena: Arena, x: BinnedMatrix) {
    const { rows, columns, binnings } = x;
    this.firstEntries = new Int32Array(columns + 1);
    binnings.forEach((binning, column) => {
      this.firstEntries[column + 1] = this.firstEntries[column] + roundUp(binCount(binning), 4);
    });
    this.arena = arena;
    this.bins = { address: arena.put(x.bins), rows };
    this.columns = columns;
    this.entries = this.firstEntries[columns];
    this.offsets = arena.put(this.firstEntries);
    this.#allModes = Uint8Array.from(binnings, ({ categorical }) => (categorical ? CATEGORICAL : ORDERED));
    this.#columnOrder = sequence(columns);
    this.modes = arena.put(this.#allModes);
    this.rowList = arena.reserve((rows + 1) * 4);
    this.#scratch = arena.reserve((rows + 1) * 4);
    this.#pairs = arena.reserve(roundUp(rows, 4) * 8);
    this.#scales = arena.reserve(8);
    this.#slots = arena.reserve(rows * columns * 2);
    kernels.histogramSlots(this.bins.address, rows, columns, this.offsets, this.#slots);
  }

  /** Begins a tree on these rows, and returns its root with the root's histogram. */
  begin(
    rows: RowList,
    { gradients, hessians }: { gradients: number; hessians: number },
  ): { root: NodeRows; histogram: number } {
    const { arena } = this;
    kernels.quantize(gradients, hessians, roundUp(this.bins.rows, 4), this.#pairs, this.#scales);
    [this.gradientScale, this.hessianScale] = arena.f32(this.#scales, 2);
    arena.i32(this.rowList, rows.count).set(arena.i32(rows.address, rows.count));
    const histogram = this.#build(0, rows.count);
    return { root: { start: 0, count: rows.count, ...this.sumBins(histogram, 0, 256) }, histogram };
  }

  /** The sums of a column's first `bins` bins. */
  sumBins(histogram: number, column: number, bins: number): GradientSums {
    const first = this.firstEntries[column];
    const entries = this.arena.i32(
      histogram + first * 16,
      Math.min(bins, this.firstEntries[column + 1] - first) * 4,
    );
    let [gradient, hessian] = [0, 0];
    for (let at = 0; at < entries.length; at += 4) {
      gradient += entries[at];
      hessian += entries[at + 1];
    }
    return { gradient, hessian };
  }

  /** Reorders a node's rows by a table of sides, and returns its two children. */
  divide(node: NodeRows, column: number, sides: number, leftSums: GradientSums): [NodeRows, NodeRows] {
    const cells = this.bins.address + column * this.bins.rows;
    const count = kernels.partition(cells, sides, this.rowList + node.start * 4, node.count, this.#scratch);
    const { gradient, hessian } = leftSums;
    return [
      { start: node.start, count, gradient, hessian },
      {
        start: node.start + count,
        count: node.count - count,
        gradient: node.gradient - gradient,
        hessian: node.hessian - hessian,
      },
    ];
  }

  /** Both children's histograms. Only the smaller child's rows are read; the parent's becomes the larger's. */
  forChildren(parent: number, left: NodeRows, right: NodeRows): [number, number] {
    const smaller = left.count <= right.count ? left : right;
    const built = this.#build(smaller.start, smaller.count);
    kernels.subtractHistogram(parent, built, this.entries);
    return smaller === left ? [built, parent] : [parent, built];
  }

  release(histogram: number): void {
    this.#free.push(histogram);
  }

  /** Draws a share of the columns, or of those listed, and lets splits use only these. It reorders the list. */
  allowColumns(share: number, random: Random, from: Int32Array = this.#columnOrder): Int32Array {
    const count = Math.max(1, Math.round(from.length * share));
    const drawn = share < 1 ? random.shuffle(from, count).subarray(0, count) : from;
    const modes = this.arena.u8(this.modes, this.columns).fill(SKIPPED);
    for (let at = 0; at < count; at++) modes[drawn[at]] = this.#allModes[drawn[at]];
    return drawn;
  }

  #build(start: number, count: number): number {
    const histogram = this.#free.pop() ?? this.arena.reserve(this.entries * 16);
    const rows = this.rowList + start * 4;
    kernels.buildHistogram(this.#slots, this.columns, this.offsets, this.#pairs, rows, count, histogram);
    return histogram;
  }
}
