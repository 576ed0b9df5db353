// Follows a fitted pipeline's features back to the columns that they came from.
import type { Column, Table } from "../../data/table.ts";
import { sequence } from "../../math/arrays.ts";
import { encoders } from "../features/encoders/index.ts";
import type { Feature } from "../features/feature.ts";
import type { FittedFeatures } from "../features/pipeline.ts";

export interface EncodedFeature extends Feature {
  column: Column;
}

/** The features as the encoders give them, before any step has changed their units. */
export function encodedFeatures({ columns }: FittedFeatures, table: Table): EncodedFeature[] {
  const byName = new Map(table.columns.map((column) => [column.name, column]));
  const rows = sequence(table.rows);
  return columns.flatMap(({ name, encoder, state }) => {
    const column = byName.get(name);
    return column ? encoders[encoder].apply(state, column, rows).map((each) => ({ ...each, column })) : [];
  });
}
