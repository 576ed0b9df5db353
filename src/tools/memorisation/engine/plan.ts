import { planCell } from "./cell-test.ts";
import type { CheckName, Plan, Settings } from "./checks.ts";
import type { Excerpt } from "./excerpt.ts";
import { planNames, planSamples, planTitle, planTypical } from "./probes.ts";
import { planOpening, planRow, planToken } from "./row-tests.ts";

export const PLANNERS: Record<CheckName, (excerpt: Excerpt, settings: Settings, fileName: string) => Plan> = {
  opening: planOpening,
  row: planRow,
  cell: planCell,
  token: planToken,
  names: planNames,
  typical: planTypical,
  title: planTitle,
  samples: planSamples,
};
