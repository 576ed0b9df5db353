import type { Cell } from "../../../data/cell.ts";
import type { Table } from "../../../data/table.ts";
import { writeRows } from "../../../data/writers/write-rows.ts";
import { sequence } from "../../../math/arrays.ts";
import {
  CLUSTER_CHUNK_ROWS,
  clusterSourceColumns,
  type FittedClusters,
} from "../../../ml/features/clusters/features.ts";
import { isNonZeroRow } from "../../../ml/features/clusters/unit-rows.ts";
import { vectorsAt } from "../../../ml/features/clusters/vectors.ts";
import { assignRows } from "./assignment.ts";

/** A CSV of every row's number, cluster and diagnostics. It holds nothing of the outcome. */
export function writeRowClusters(table: Table, fitted: FittedClusters): Promise<Blob> {
  const sources = clusterSourceColumns(table, fitted.columns);
  const all = sequence(table.rows);
  const assign = (rows: Int32Array) => {
    const x = vectorsAt(fitted.reduction, sources, rows);
    return { x, ...assignRows(fitted, x) };
  };
  function* batches(): Iterable<Cell[][]> {
    for (let first = 0; first < table.rows; first += CLUSTER_CHUNK_ROWS) {
      const { x, labels, diagnostics } = assign(all.subarray(first, first + CLUSTER_CHUNK_ROWS));
      yield Array.from(labels, (label, at) => [
        first + at + 1,
        ...(isNonZeroRow(x, at) ? [label + 1, ...diagnostics.map(({ values }) => values[at])] : []),
      ]);
    }
  }
  const names = assign(all.subarray(0, 1)).diagnostics.map(({ name }) =>
    name.toLowerCase().replace(" ", "_"),
  );
  return writeRows("csv", ["row", "cluster", ...names], batches());
}
