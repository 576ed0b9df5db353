// A search reads the targets of its training rows. Under another split, some of those rows are in the holdout.

import type { Notice } from "../../data/table.ts";
import { quoteSome } from "../../format/index.ts";
import type { Fold } from "../../ml/evaluation/job.ts";
import type { FeatureSetting } from "../feature-settings.ts";

export const MOVED_HOLDOUT_REMEDY =
  "Go back to that seed and split, or remove what was found and search again.";

export function foundUnderAnotherSplit(used: readonly FeatureSetting[], { key, testTable }: Fold): string[] {
  return testTable ? [] : used.filter(({ holdout = key }) => holdout !== key).map(({ name }) => name);
}

export function describeMovedHoldout(names: string[]): string {
  return `The rows are split differently than when a search found ${quoteSome(names)}. Rows that helped to choose may now be in the holdout, which would flatter its score.`;
}

export function movedHoldoutNotices(names: string[]): Notice[] {
  if (names.length === 0) return [];
  return [{ setting: "features", message: `${describeMovedHoldout(names)} ${MOVED_HOLDOUT_REMEDY}` }];
}
