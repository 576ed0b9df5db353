import { indicesWhere } from "./arrays.ts";
import { type Arena, roundUp } from "./kernels/arena.ts";
import type { DenseMatrix } from "./matrix.ts";

export const PANEL_ROWS = 16;
/** Packing fewer binary columns gains nothing, and with more their Hamming distance would overflow a byte. */
const [MIN_FLAGS, MAX_FLAGS] = [6, 248];

/** Known rows and queries in the arena, laid out as `assembly/panel.ts` describes. */
export interface Panels {
  known: number;
  queries: number;
  numbers: number;
  flagBytes: number;
  queryBytes: number;
}

function isFlag({ columns, values }: DenseMatrix, column: number): boolean {
  for (let at = column; at < values.length; at += columns)
    if (values[at] !== 0 && values[at] !== 1) return false;
  return true;
}

/** The columns that are binary in every matrix, and the others. A distance sums them in that order. */
export function splitFlagColumns(
  columns: number,
  matrices: readonly DenseMatrix[],
): Record<"flags" | "numbers", Int32Array> {
  const found = indicesWhere(
    columns,
    (column) => matrices.length > 0 && matrices.every((matrix) => isFlag(matrix, column)),
  );
  const flags = found.subarray(0, found.length < MIN_FLAGS ? 0 : MAX_FLAGS);
  return { flags, numbers: indicesWhere(columns, (column) => !flags.includes(column)) };
}

/** Writes groups of `height` rows: each number's column of f32, then each byte of flags' column. */
function pack(
  arena: Arena,
  { rows, columns, values }: DenseMatrix,
  numbers: Int32Array,
  flags: Int32Array,
  height: number,
  groupBytes: number,
): number {
  const size = Math.ceil(rows / height) * groupBytes;
  const address = arena.reserve(size);
  const [floats, bytes] = [arena.f32(address, size / 4), arena.u8(address, size)];
  for (let row = 0; row < rows; row++) {
    const [cells, group, lane] = [row * columns, Math.floor(row / height) * groupBytes, row % height];
    for (let at = 0; at < numbers.length; at++)
      floats[group / 4 + at * height + lane] = values[cells + numbers[at]];
    const first = group + numbers.length * height * 4 + lane;
    for (let at = 0; at < flags.length; at++)
      bytes[first + (at >> 3) * height] |= values[cells + flags[at]] << (at & 7);
  }
  return address;
}

/** For distances, columns of 0 and 1 become bits: one-hot tables are then several times smaller and quicker. */
export function putPanels(
  arena: Arena,
  known: DenseMatrix,
  queries: DenseMatrix,
  forDistances: boolean,
): Panels {
  const { flags, numbers } = splitFlagColumns(known.columns, forDistances ? [known, queries] : []);
  const flagBytes = Math.ceil(flags.length / 8);
  const queryBytes = numbers.length * 4 + roundUp(flagBytes, 4);
  return {
    known: pack(arena, known, numbers, flags, PANEL_ROWS, PANEL_ROWS * (numbers.length * 4 + flagBytes)),
    queries: pack(arena, queries, numbers, flags, 1, queryBytes),
    numbers: numbers.length,
    flagBytes,
    queryBytes,
  };
}
