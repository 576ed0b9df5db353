import { z } from "zod";
import { COLUMN_KINDS, DATE_ORDERS } from "./table.ts";

/** Everything that is detected when a file is read can be set here instead. */
export const readOptionsSchema = z.strictObject({
  format: z.string().optional(),
  /** A WHATWG encoding label, such as "utf-8" or "windows-1252". */
  encoding: z.string().optional(),
  separator: z.string().min(1).optional(),
  decimal: z.enum([".", ","]).optional(),
  /** The row that holds the column names, counted from 1 as in a spreadsheet; 0 for none. */
  headerRow: z.int().min(0).optional(),
  /** How many of the last rows, blank ones aside, are notes or totals and not data. */
  footerRows: z.int().min(0).optional(),
  /** False leaves subtotals, merged cells, a second header row and a second table as the file has them. */
  tidy: z.boolean().optional(),
  /** False lets one odd cell decide how its column is read. Only older stored experiments set it. */
  isolateOddCells: z.boolean().optional(),
  /** True keeps the formula guard's apostrophe. Only older stored experiments set it. */
  keepApostrophes: z.boolean().optional(),
  /** A workbook's sheet, a database's table or an archive's file. */
  sheet: z.string().optional(),
  /** A read-only SQL query, for SQLite files. */
  query: z.string().optional(),
  dateOrder: z.enum(DATE_ORDERS).optional(),
  /** Replaces the usual missing markers. An empty cell is always missing. */
  missing: z.array(z.string()).optional(),
  /** A list, not a record, because a column may be called `__proto__`. */
  kinds: z.array(z.strictObject({ column: z.string(), kind: z.enum(COLUMN_KINDS) })).optional(),
});

export type ReadOptions = z.infer<typeof readOptionsSchema>;

/** The settings a file was read with. One that does not apply to the format is absent. */
export interface Detected extends Omit<ReadOptions, "kinds" | "format"> {
  format: string;
  sheets?: string[];
}
