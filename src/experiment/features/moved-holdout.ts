import { quoteSome } from "../../data/input-error.ts";
import type { Notice } from "../../data/table.ts";
import type { Fold } from "../../ml/evaluation/job.ts";
import type { FeatureSetting } from "./settings.ts";

/** A search reads the targets of its training rows. Under another split, some of those rows are in the holdout. */
export function movedHoldoutNotices(used: readonly FeatureSetting[], { key, testTable }: Fold): Notice[] {
  const names = used.filter(({ holdout = key }) => holdout !== key).map(({ name }) => name);
  if (testTable || names.length === 0) return [];
  return [
    {
      setting: "features",
      message: `The rows are split differently than when a search found ${quoteSome(names)}. Rows that helped to choose may now be in the holdout, which would flatter its score. Go back to that seed and split, or remove what was found and search again.`,
    },
  ];
}
