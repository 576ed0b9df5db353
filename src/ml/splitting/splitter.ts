import { ascendingOrder, indicesWhere, sequence, take } from "../../math/arrays.ts";
import { deriveSeed, Random } from "../../math/random.ts";

/** Row numbers, ascending. */
export interface Split {
  train: Int32Array;
  test: Int32Array;
}

/** What every split of some rows must respect. Each array has an entry a row. */
interface RowStructure {
  /** Each part gets its share of every stratum. */
  strata?: Int32Array;
  /** A group is never on both sides. */
  groups?: Int32Array;
  /** Every test row is later than every training row. */
  times?: Float64Array;
}

/** The units that are assigned whole (groups, or else single rows), listed by stratum and shuffled within each. */
interface Units {
  ofRow: Int32Array;
  sizes: Int32Array;
  byStratum: Int32Array[];
}

/**
 * Splits rows 0 to `rows`. The holdout, the folds and the inner splits of models and encoders all use one, so they
 * all respect groups and time order. With too few groups or times, a side is empty or there are fewer folds.
 */
export class Splitter {
  readonly rows: number;
  readonly #structure: RowStructure;

  constructor(rows: number, structure: RowStructure = {}) {
    this.rows = rows;
    this.#structure = structure;
  }

  /** False when groups or time order tie rows to one another. */
  get rowsAreIndependent(): boolean {
    return !this.#structure.groups && !this.#structure.times;
  }

  /** A splitter of the listed rows, numbered from 0 again. */
  subset(rows: Int32Array): Splitter {
    const { strata, groups, times } = this.#structure;
    return new Splitter(rows.length, {
      strata: strata && take(strata, rows),
      groups: groups && take(groups, rows),
      times: times && take(times, rows),
    });
  }

  /** Sets aside about `share` of the rows. Every stratum keeps a row for training. */
  holdOut(share: number, seed: number): Split {
    const { times } = this.#structure;
    if (times) {
      const sorted = take(times, ascendingOrder(times));
      const cut = sorted[Math.min(this.rows - 1, Math.round(this.rows * (1 - share)))];
      const later = cut > sorted[0] ? cut : (sorted.find((time) => time > cut) ?? Infinity);
      return this.#splitInTime(times, later, Infinity, seed);
    }
    const { ofRow, sizes, byStratum } = this.#units(seed);
    const isTest = new Uint8Array(sizes.length);
    let deficit = 0;
    for (const units of byStratum) {
      for (const unit of units) deficit += sizes[unit] * share;
      for (const unit of units.subarray(1)) {
        if (sizes[unit] / 2 > deficit) continue;
        isTest[unit] = 1;
        deficit -= sizes[unit];
      }
    }
    if (!isTest.includes(1) && sizes.length > 1) isTest[byStratum[byStratum.length - 1].at(-1) ?? 0] = 1;
    return this.#splitWhere((row) => isTest[ofRow[row]] === 1);
  }

  /** Up to `count` splits whose test parts do not overlap. In time order the training part grows. */
  folds(count: number, seed: number): Split[] {
    const { times } = this.#structure;
    const folds = times ? this.#foldsInTime(times, count, seed) : this.#randomFolds(count, seed);
    return folds.filter(({ train, test }) => train.length > 0 && test.length > 0);
  }

  /** About `count` rows with every stratum in proportion, and none left without a row. */
  sample(count: number, seed: number): Int32Array {
    if (count >= this.rows) return sequence(this.rows);
    return new Splitter(this.rows, { strata: this.#structure.strata }).holdOut(1 - count / this.rows, seed)
      .train;
  }

  #randomFolds(count: number, seed: number): Split[] {
    const { ofRow, sizes, byStratum } = this.#units(seed);
    const foldOf = new Int32Array(sizes.length);
    const totals = new Float64Array(count);
    for (const units of byStratum) {
      // Large groups go first, so that small ones can even the folds out.
      if (this.#structure.groups) units.sort((a, b) => sizes[b] - sizes[a]);
      const shares = new Float64Array(count);
      for (const unit of units) {
        let smallest = 0;
        for (let fold = 1; fold < count; fold++) {
          if ((shares[fold] - shares[smallest] || totals[fold] - totals[smallest]) < 0) smallest = fold;
        }
        foldOf[unit] = smallest;
        shares[smallest] += sizes[unit];
        totals[smallest] += sizes[unit];
      }
    }
    return Array.from({ length: count }, (_, fold) => this.#splitWhere((row) => foldOf[ofRow[row]] === fold));
  }

  #foldsInTime(times: Float64Array, count: number, seed: number): Split[] {
    const sorted = take(times, ascendingOrder(times));
    const testRows = Math.max(1, Math.floor(this.rows / (count + 1)));
    const startOf = (fold: number): number =>
      sorted[Math.max(0, this.rows - (count - fold) * testRows)] ?? Infinity;
    return Array.from({ length: count }, (_, fold) =>
      this.#splitInTime(times, startOf(fold), startOf(fold + 1), deriveSeed(seed, fold)),
    );
  }

  #splitInTime(times: Float64Array, from: number, until: number, seed: number): Split {
    const train = indicesWhere(this.rows, (row) => times[row] < from);
    const test = indicesWhere(this.rows, (row) => times[row] >= from && times[row] < until);
    const { groups } = this.#structure;
    if (!groups) return { train, test };
    const without = (tested: Set<number>): Int32Array => train.filter((row) => !tested.has(groups[row]));
    const later = new Set(take(groups, test));
    const apart = without(later);
    if (apart.length * 2 >= train.length) return { train: apart, test };
    // Most groups span the cut, so test on the future of a third of them and train on the past of the rest.
    const tested = new Set(new Random(seed).sample(Int32Array.from(later), Math.ceil(later.size / 3)));
    return { train: without(tested), test: test.filter((row) => tested.has(groups[row])) };
  }

  #splitWhere(isTest: (row: number) => boolean): Split {
    return { train: indicesWhere(this.rows, (row) => !isTest(row)), test: indicesWhere(this.rows, isTest) };
  }

  #units(seed: number): Units {
    const { groups, strata } = this.#structure;
    const numbers = new Map<number, number>();
    const ofRow = groups
      ? groups.map((group) => numbers.get(group) ?? numbers.set(group, numbers.size).size - 1)
      : sequence(this.rows);
    const sizes = new Int32Array(groups ? numbers.size : this.rows);
    // A group's stratum is its rows' majority, by Boyer and Moore's vote.
    const stratumOf = new Int32Array(sizes.length);
    const lead = new Int32Array(sizes.length);
    for (let row = 0; row < this.rows; row++) {
      const unit = ofRow[row];
      sizes[unit]++;
      if (!strata) continue;
      if (lead[unit] === 0) stratumOf[unit] = strata[row];
      lead[unit] += stratumOf[unit] === strata[row] ? 1 : -1;
    }
    const lists = new Map<number, number[]>();
    for (const unit of new Random(seed).shuffle(sequence(sizes.length))) {
      const list = lists.get(stratumOf[unit]);
      if (list) list.push(unit);
      else lists.set(stratumOf[unit], [unit]);
    }
    // Small strata first: the large ones absorb their rounding.
    const byStratum = [...lists.values()]
      .sort((a, b) => a.length - b.length)
      .map((list) => Int32Array.from(list));
    return { ofRow, sizes, byStratum };
  }
}

/** Converts a split of the subset `rows` to the row numbers of the whole. */
export function toParentRows(rows: Int32Array, { train, test }: Split): Split {
  return { train: take(rows, train), test: take(rows, test) };
}
