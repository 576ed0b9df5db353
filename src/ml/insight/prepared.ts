// Follows a fitted pipeline's features back to the columns that they came from.
import { type Column, findColumn, type Table } from "../../data/table.ts";
import { encoders } from "../features/encoders/index.ts";
import type { Feature } from "../features/feature.ts";
import type { FittedFeatures } from "../features/pipeline.ts";

export interface Encoded extends Feature {
  column: Column;
}

/** The features as the encoders give them, before any step has changed their units. */
export function encodedFeatures({ columns }: FittedFeatures, table: Table, rows: Int32Array): Encoded[] {
  return columns.flatMap(({ name, encoder, state }) => {
    const column = findColumn(table, name);
    return column ? encoders[encoder].apply(state, column, rows).map((each) => ({ ...each, column })) : [];
  });
}
