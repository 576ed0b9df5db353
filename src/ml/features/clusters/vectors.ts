// From a row's texts, or its embedding, to a short vector of unit length.
import type { Column, NumberColumn } from "../../../data/table.ts";
import { cellValue } from "../../../data/values.ts";
import { withArena } from "../../../math/kernels/arena.ts";
import { type DenseMatrix, ResidentMatrix } from "../../../math/matrix.ts";
import { principalAxes } from "../../../math/principal-axes.ts";
import { sparseTimesDense } from "../../../math/sparse.ts";
import { truncatedSvd } from "../../../math/sparse-svd.ts";
import { applyTfidf, type Tfidf } from "../text/tfidf.ts";
import { fitContentTerms } from "./content-terms.ts";
import { toUnitRows } from "./unit-rows.ts";

export type Reduction = { tfidf: Tfidf; axes: DenseMatrix } | { directions: Float64Array };

const MAX_TERMS = 4000;

/** A line for each cell that is not blank. */
export function joinedText(columns: readonly Column[], row: number): string {
  return columns.flatMap((column) => cellValue(column, row) ?? []).join("\n");
}

const textsAt = (columns: readonly Column[], rows: Int32Array): string[] =>
  Array.from(rows, (row) => joinedText(columns, row));

const holdsNumbers = (column: Column): column is NumberColumn => column.storage === "numbers";

function embeddingsAt(columns: readonly Column[], rows: Int32Array): DenseMatrix {
  const values = new Float32Array(rows.length * columns.length);
  columns.forEach((column, place) => {
    if (!holdsNumbers(column)) return;
    for (let at = 0; at < rows.length; at++) {
      const value = Math.fround(column.values[rows[at]]);
      if (Number.isFinite(value)) values[at * columns.length + place] = value;
    }
  });
  return toUnitRows({ rows: rows.length, columns: columns.length, values });
}

/** Neither kind is centred, so a blank row stays at zero and cosines keep their meaning. */
export function fitReduction(
  columns: readonly Column[],
  rows: Int32Array,
  dimensions: number,
  seed: number,
): Reduction {
  if (columns.every(holdsNumbers))
    return {
      directions: principalAxes(embeddingsAt(columns, rows), new Float64Array(columns.length), dimensions),
    };
  const texts = textsAt(columns, rows);
  const tfidf = fitContentTerms(texts, MAX_TERMS);
  return { tfidf, axes: truncatedSvd(applyTfidf(tfidf, texts), dimensions, seed).axes };
}

/** Zero for a row that is blank, or has no known word. */
export function vectorsAt(reduction: Reduction, columns: readonly Column[], rows: Int32Array): DenseMatrix {
  if ("tfidf" in reduction)
    return toUnitRows(sparseTimesDense(applyTfidf(reduction.tfidf, textsAt(columns, rows)), reduction.axes));
  const width = reduction.directions.length / columns.length;
  const projected = withArena((arena) =>
    new ResidentMatrix(arena, embeddingsAt(columns, rows)).dotRows(reduction.directions, width),
  );
  return toUnitRows({ rows: rows.length, columns: width, values: Float32Array.from(projected) });
}
