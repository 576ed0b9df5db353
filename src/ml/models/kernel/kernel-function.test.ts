import { expect, test } from "vitest";
import { withArena } from "../../../math/kernels/arena.ts";
import { nearestRows } from "../../../math/nearest.ts";
import { Random } from "../../../math/random.ts";
import { dot } from "../../../math/statistics.ts";
import { largestGap } from "../../testing/fitting.ts";
import { KERNEL_NAMES, KernelMatrix, kernelDiagonal } from "./kernel-function.ts";

const COLUMNS = 7;
const random = new Random(1);
const matrixOf = (rows) => ({
  rows,
  columns: COLUMNS,
  values: new Float32Array(rows * COLUMNS).map(() => random.normal()),
});
const rowOf = ({ values }, row) => values.subarray(row * COLUMNS, (row + 1) * COLUMNS);

const squaredDistance = (a, b) => dot(a, a) + dot(b, b) - 2 * dot(a, b);
const PLAIN = {
  linear: dot,
  rbf: (a, b) => Math.exp(-0.1 * squaredDistance(a, b)),
  poly: (a, b) => (0.1 * dot(a, b) + 0.5) ** 3,
  sigmoid: (a, b) => Math.tanh(0.1 * dot(a, b) + 0.5),
};

function compared(kernel, known, queries) {
  const rows = [];
  withArena((arena) =>
    new KernelMatrix(arena, kernel, known, queries).forEachRow((query, address) => {
      rows[query] = [...arena.f32(address, known.rows)];
    }),
  );
  return rows;
}

// Neither count fills its last panel or block.
const [known, queries] = [matrixOf(37), matrixOf(19)];
const plainly = (measure) =>
  Array.from({ length: queries.rows * known.rows }, (_, at) =>
    measure(rowOf(queries, Math.floor(at / known.rows)), rowOf(known, at % known.rows)),
  );

test.each(KERNEL_NAMES)("the %s kernel matches its formula, and its diagonal the matrix's", (name) => {
  const kernel = { name, gamma: 0.1, degree: 3, coef0: 0.5 };
  expect(largestGap(compared(kernel, known, queries).flat(), plainly(PLAIN[name]))).toBeLessThan(3e-6);
  expect([...kernelDiagonal(kernel, known)]).toEqual(
    compared(kernel, known, known).map((row, at) => row[at]),
  );
});

test.each([5, 6, 30, 300])("distances are the same when %i of the columns are flags", (flags) => {
  const columns = flags + 2;
  const [rows, others] = [37, 19].map((count) => ({
    rows: count,
    columns,
    values: new Float32Array(count * columns).map((_, at) => random.below(at % columns < flags ? 2 : 9)),
  }));
  // A flag among the known rows, but not among the queries.
  others.values[1] = 3;
  const cellsOf = ({ values }, row) => values.subarray(row * columns, (row + 1) * columns);
  const plain = Array.from({ length: others.rows }, (_, query) =>
    Array.from({ length: rows.rows }, (_, row) =>
      squaredDistance(cellsOf(others, query), cellsOf(rows, row)),
    ),
  );
  expect(compared(undefined, rows, others)).toEqual(plain);
  expect([...nearestRows(rows, others, 1).indices]).toEqual(
    plain.map((each) => each.indexOf(Math.min(...each))),
  );
});

test("with no kernel, rows are compared by squared distance", () => {
  expect(largestGap(compared(undefined, known, queries).flat(), plainly(squaredDistance))).toBeLessThan(1e-5);
});

test.each(KERNEL_NAMES)("the %s kernel stays finite where f32 overflows", (name) => {
  const huge = { ...known, values: known.values.map((value) => value * 1e25) };
  expect(compared({ name, gamma: 1, degree: 3, coef0: 0 }, huge, huge).flat().every(Number.isFinite)).toBe(
    true,
  );
});
