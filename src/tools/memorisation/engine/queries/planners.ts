import type { CheckName, CheckPlan, CheckSettings } from "../checks.ts";
import type { Excerpt } from "../excerpt.ts";
import { planCell } from "./cell-test.ts";
import { planNames, planSamples, planTitle, planTypical } from "./probes.ts";
import { planOpening, planRow, planToken } from "./row-tests.ts";

export const PLANNERS: Record<
  CheckName,
  (excerpt: Excerpt, settings: CheckSettings, fileName: string) => CheckPlan
> = {
  opening: planOpening,
  row: planRow,
  cell: planCell,
  token: planToken,
  names: planNames,
  typical: planTypical,
  title: planTitle,
  samples: planSamples,
};
