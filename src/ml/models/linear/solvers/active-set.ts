import { dot } from "../../../../math/statistics.ts";
import type { GramOperator } from "./gram-operator.ts";

/** A column is refused when those before it explain all but this share of its variance. */
const MIN_NEW_SHARE = 1e-9;

/** Linearly independent columns, with the Cholesky factor of their Gram matrix kept up to date. */
export class ActiveSet {
  readonly columns: number[] = [];
  readonly #entry: GramOperator["entry"];
  /** The lower triangle, row by row. */
  readonly #factor: Float64Array[] = [];

  constructor(entry: GramOperator["entry"]) {
    this.#entry = entry;
  }

  /** Adds the column unless it is a combination of the others. Says whether it did. */
  add(column: number): boolean {
    const size = this.columns.length;
    const line = this.#forward((other) => this.#entry(column, other));
    const whole = this.#entry(column, column);
    const rest = whole - dot(line, line);
    if (!(rest > MIN_NEW_SHARE * whole)) return false;
    line[size] = Math.sqrt(rest);
    this.#factor.push(line);
    this.columns.push(column);
    return true;
  }

  remove(column: number): void {
    const factor = this.#factor;
    const place = this.columns.indexOf(column);
    this.columns.splice(place, 1);
    factor.splice(place, 1);
    // Each later row is now one too long. Givens rotations fold the extra entry into the diagonal.
    for (let i = place; i < factor.length; i++) {
      const [a, b] = [factor[i][i], factor[i][i + 1]];
      const length = Math.sqrt(a * a + b * b);
      for (let k = i; k < factor.length; k++) {
        const line = factor[k];
        const first = line[i];
        line[i] = (a * first + b * line[i + 1]) / length;
        line[i + 1] = (a * line[i + 1] - b * first) / length;
      }
    }
  }

  /** Solves the active columns' Gram equations. Both vectors have an entry for every column of the table. */
  solve(rhs: Float64Array): Float64Array {
    const rest = this.#forward((column) => rhs[column]);
    const solution = new Float64Array(rhs.length);
    for (let i = this.columns.length - 1; i >= 0; i--) {
      const line = this.#factor[i];
      const solved = rest[i] / line[i];
      solution[this.columns[i]] = solved;
      for (let j = 0; j < i; j++) rest[j] -= solved * line[j];
    }
    return solution;
  }

  /** Forward substitution. The result has room for one more entry. */
  #forward(sideAt: (column: number) => number): Float64Array {
    const solved = new Float64Array(this.columns.length + 1);
    for (let i = 0; i < this.columns.length; i++) {
      const line = this.#factor[i];
      let rest = sideAt(this.columns[i]);
      for (let j = 0; j < i; j++) rest -= line[j] * solved[j];
      solved[i] = rest / line[i];
    }
    return solved;
  }
}
