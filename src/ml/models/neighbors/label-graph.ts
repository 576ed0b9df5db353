// The affinity graph: each row is linked to its nearest neighbours, or to all rows by an RBF kernel.
import { tally, transpose } from "../../../math/arrays.ts";
import { type Arena, roundUp, withArena } from "../../../math/kernels/arena.ts";
import { kernels } from "../../../math/kernels/module.ts";
import type { DenseMatrix } from "../../../math/matrix.ts";
import { nearestRows } from "../../../math/nearest.ts";
import { sum } from "../../../math/statistics.ts";
import { putDotProducts } from "../kernel/expansion.ts";
import { KernelMatrix } from "../kernel/kernel-function.ts";

export type Affinity = { gamma: number } | { neighbors: number };

/** From a value for each row and class to the sums of those values over each row's links. */
type Propagate = (labels: Float64Array) => Float64Array;

/** Weaker links change nothing in f32, and would make slow subnormal numbers. */
const MIN_AFFINITY = 1e-12;

/** Turns squared distances into links relative to the nearest row's, so that they cannot all round to zero. */
function rbfAffinities(arena: Arena, address: number, rows: number, gamma: number, self = -1): Float32Array {
  const values = arena.f32(address, roundUp(rows, 4)).fill(Infinity, rows);
  if (self >= 0) values[self] = Infinity;
  let nearest = Infinity;
  for (let at = 0; at < rows; at++) if (values[at] < nearest) nearest = values[at];
  kernels.exponentialKernel(address, values.length, gamma, nearest);
  return values;
}

function sumOverNeighbors(
  indices: Int32Array,
  count: number,
  labels: Float64Array,
  classes: number,
  strength: (row: number, neighbor: number) => number,
): Float64Array {
  const sums = new Float64Array((indices.length / count) * classes);
  indices.forEach((neighbor, at) => {
    const row = Math.floor(at / count);
    const link = strength(row, neighbor);
    for (let k = 0; k < classes; k++) sums[row * classes + k] += link * labels[neighbor * classes + k];
  });
  return sums;
}

/** For each query and class, the sum of the known rows' labels, weighted by their links to the query. */
export function collectLabels(
  affinity: Affinity,
  known: DenseMatrix,
  labels: Float64Array,
  queries: DenseMatrix,
): Float64Array {
  const classes = labels.length / known.rows;
  if ("neighbors" in affinity) {
    const { indices } = nearestRows(known, queries, affinity.neighbors);
    return sumOverNeighbors(indices, affinity.neighbors, labels, classes, () => 1);
  }
  return withArena((arena) => {
    const multiply = putDotProducts(arena, transpose(labels, known.rows, classes), classes);
    const sums = arena.reserve(queries.rows * classes * 8);
    new KernelMatrix(arena, undefined, known, queries).forEachRow((row, distances) => {
      rbfAffinities(arena, distances, known.rows, affinity.gamma);
      multiply(distances, sums + row * classes * 8);
    });
    return arena.f64(sums, queries.rows * classes).slice();
  });
}

function knnPropagator(x: DenseMatrix, count: number, classes: number): Propagate {
  const { indices } = nearestRows(x, x, count);
  const others = indices.filter((neighbor, at) => neighbor !== Math.floor(at / count));
  const roots = tally(others, x.rows).map((degree) => Math.sqrt(degree || 1));
  const strength = (row: number, neighbor: number): number =>
    row === neighbor ? 0 : 1 / (roots[row] * roots[neighbor]);
  return (labels) => sumOverNeighbors(indices, count, labels, classes, strength);
}

function rbfPropagator(arena: Arena, x: DenseMatrix, gamma: number, classes: number): Propagate {
  const { rows } = x;
  const size = roundUp(rows, 4);
  const width = roundUp(classes, 8);
  const graph = arena.reserve(size * size * 4);
  const totals = new Float64Array(rows);
  new KernelMatrix(arena, undefined, x).forEachRow((row, distances) => {
    const links = rbfAffinities(arena, distances, rows, gamma, row);
    totals[row] = sum(links);
    arena.f32(graph + row * size * 4, size).set(links);
  });
  // A link over the root of both degrees is the geometric mean of its shares of each, which cannot underflow.
  const cells = arena.f32(graph, size * size);
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < i; j++) {
      const link = Math.sqrt((cells[i * size + j] * cells[j * size + i]) / (totals[i] * totals[j]));
      cells[i * size + j] = cells[j * size + i] = link > MIN_AFFINITY ? link : 0;
    }
  }
  const before = arena.reserve(size * width * 4);
  const after = arena.reserve(size * width * 4);
  const padded = (at: number): number => Math.floor(at / classes) * width + (at % classes);
  return (labels) => {
    const given = arena.f32(before, size * width);
    for (let at = 0; at < labels.length; at++) given[padded(at)] = labels[at] > MIN_AFFINITY ? labels[at] : 0;
    kernels.matrixProduct(graph, size, 1, before, after, size, size, width);
    const sums = arena.f32(after, size * width);
    return labels.map((_, at) => sums[padded(at)]);
  };
}

/** Multiplies labels by the normalised affinity matrix D^(−1/2) W D^(−1/2), whose diagonal is zero. */
export function graphPropagator(
  arena: Arena,
  affinity: Affinity,
  x: DenseMatrix,
  classes: number,
): Propagate {
  return "neighbors" in affinity
    ? knnPropagator(x, affinity.neighbors, classes)
    : rbfPropagator(arena, x, affinity.gamma, classes);
}
