import { indicesWhere, take } from "../../../math/arrays.ts";
import { withArena } from "../../../math/kernels/arena.ts";
import { type DenseMatrix, takeRows } from "../../../math/matrix.ts";
import { type Target, taskOf, weightsOf } from "../../target.ts";
import { rowsByClass } from "../moments.ts";
import { putDotProducts } from "./expansion.ts";
import { type KernelFunction, KernelMatrix } from "./kernel-function.ts";

/** One SVM for each pair of classes. They share their support vectors, which are grouped by class. */
export interface OneVsOneSvm {
  kernel: KernelFunction;
  support: DenseMatrix;
  /** For each class, its support rows' coefficients against each other class in turn. */
  coefficients: Float64Array[];
  intercepts: Float64Array;
  steps: number;
}

/** Learns to score the rows whose sign is 1 above those whose sign is −1. */
type FitPair = (
  x: DenseMatrix,
  signs: Float64Array,
  weights: Float64Array,
) => { coefficients: Float64Array; intercept: number; steps: number };

export function fitOneVsOne(
  kernel: KernelFunction,
  x: DenseMatrix,
  target: Target,
  fitPair: FitPair,
): OneVsOneSvm {
  const { classes } = target;
  const weights = weightsOf(target);
  const members = rowsByClass(target);
  const against: Float64Array[][] = members.map(() => []);
  const intercepts: number[] = [];
  let steps = 0;
  for (let first = 0; first < classes; first++) {
    for (let second = first + 1; second < classes; second++) {
      const split = members[first].length;
      const rows = Int32Array.from([...members[first], ...members[second]]);
      const signs = new Float64Array(rows.length).fill(1).fill(-1, 0, split);
      const machine = fitPair(takeRows(x, rows), signs, take(weights, rows));
      against[first].push(machine.coefficients.subarray(0, split));
      against[second].push(machine.coefficients.subarray(split));
      intercepts.push(machine.intercept);
      steps += machine.steps;
    }
  }
  const used = against.map((lists) =>
    indicesWhere(lists[0].length, (at) => lists.some((list) => list[at] !== 0)),
  );
  return {
    kernel,
    support: takeRows(x, Int32Array.from(used.flatMap((places, label) => [...take(members[label], places)]))),
    coefficients: used.map((places, label) =>
      Float64Array.from(against[label].flatMap((list) => [...take(list, places)])),
    ),
    intercepts: Float64Array.from(intercepts),
    steps,
  };
}

/** Each class's wins, plus its summed margins squeezed within ±1/3, where they can only break ties. */
function countVotes(sums: Float64Array, intercepts: Float64Array, classes: number): Float64Array {
  const wins = new Float64Array(classes);
  const margins = new Float64Array(classes);
  for (let first = 0, pair = 0; first < classes; first++) {
    for (let second = first + 1; second < classes; second++, pair++) {
      const margin =
        sums[first * (classes - 1) + second - 1] + sums[second * (classes - 1) + first] + intercepts[pair];
      wins[margin > 0 ? second : first]++;
      margins[second] += margin;
      margins[first] -= margin;
    }
  }
  return wins.map((count, label) => count + margins[label] / (3 * (Math.abs(margins[label]) + 1)));
}

export function predictOneVsOne(
  { kernel, support, coefficients, intercepts }: OneVsOneSvm,
  x: DenseMatrix,
): Float64Array {
  const classes = coefficients.length;
  const isBinary = taskOf(classes) === "binary";
  const opponents = classes - 1;
  const decisions = new Float64Array(x.rows * (isBinary ? 1 : classes));
  withArena((arena) => {
    const multipliers = coefficients.map((vectors) => putDotProducts(arena, vectors, opponents));
    const out = arena.reserve(classes * opponents * 8);
    new KernelMatrix(arena, kernel, support, x).forEachRow((row, values) => {
      for (let label = 0, first = 0; label < classes; first += coefficients[label++].length / opponents) {
        multipliers[label](values + first * 4, out + label * opponents * 8);
      }
      const sums = arena.f64(out, classes * opponents);
      if (isBinary) decisions[row] = sums[0] + sums[1] + intercepts[0];
      else decisions.set(countVotes(sums, intercepts, classes), row * classes);
    });
  });
  return decisions;
}
