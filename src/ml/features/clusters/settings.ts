import { z } from "zod";
import { InputError } from "../../../data/input-error.ts";
import { quoteSome } from "../../../format/index.ts";

/** A full covariance costs clusters × dimensions² for every row of every step. */
const MAX_FULL_ENTRIES = 16_384;

export const clusterSettingsSchema = z
  .strictObject({
    /** Text columns, which are joined, or number columns that together are an embedding. */
    columns: z.array(z.string()).min(1),
    method: z.enum(["mixture", "kmeans"]).default("mixture"),
    count: z.int().min(2).max(50).default(8),
    /** What the vectors are reduced to before they are clustered. */
    dimensions: z.int().min(2).max(64).default(24),
    /** These two are for a mixture. */
    covariance: z.enum(["spherical", "diag", "full"]).default("diag"),
    logDensity: z.boolean().default(false),
  })
  .refine(
    ({ method, covariance, count, dimensions }) =>
      method !== "mixture" || covariance !== "full" || count * dimensions * dimensions <= MAX_FULL_ENTRIES,
    "A full covariance is too costly at this size. Choose fewer clusters or dimensions, or a diagonal one",
  );

export type ClusterSettings = z.output<typeof clusterSettingsSchema>;

/** A model asks new rows only for the columns that its run used. */
export function checkClusterSources(
  settings: ClusterSettings,
  used: readonly { name: string }[],
): ClusterSettings {
  const names = new Set(used.map(({ name }) => name));
  const lacking = settings.columns.filter((name) => !names.has(name));
  if (lacking.length === 0) return settings;
  throw new InputError(
    `The cluster features are made from ${quoteSome(lacking, 3)}, which the run does not use. Keep that, or remove the cluster features.`,
    "keep",
  );
}
