import { z } from "zod";

/** How a second table is matched to the first. */
export const relatedSchema = z.strictObject({
  key: z.string(),
  /** The second table's name for the key, where that differs. */
  relatedKey: z.string().optional(),
  /** When each of its rows happened: its first date column, unless given. false counts every row. */
  time: z.union([z.string(), z.literal(false)]).optional(),
  /** When each of the table's rows is predicted: the run's time column, unless given. */
  asOf: z.string().optional(),
});

export type RelatedSettings = z.output<typeof relatedSchema>;
