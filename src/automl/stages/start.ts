// Sets up the progress bar and the time reserve, and runs the leakage guard.
import { sum } from "../../math/statistics.ts";
import { outlineSearch } from "../plan/searches.ts";
import { workOf } from "../schedule/cost.ts";
import { planPortfolio } from "./portfolio.ts";
import type { RunStage } from "./stage.ts";
import { fixedReserve } from "./time-reserve.ts";

/** The finalists are not known yet, so the upper quartile of the models' costs stands in for theirs. */
const typical = (costs: number[]): number => costs.toSorted((a, b) => a - b)[Math.floor(costs.length * 0.75)];

export const prepareRun: RunStage = (plan, context) => {
  const { specs, folds, config } = plan;
  const { reporter, clock } = context;
  const costs = specs.map((spec) => workOf({ spec }, folds));
  const searches = specs.map((spec) => outlineSearch(spec, plan));
  const searchCost = typical(searches.map(({ trials, trialSeconds }) => trials * trialSeconds));
  reporter.expect("compare", sum(costs));
  reporter.expect("portfolio", sum(planPortfolio(specs, plan).map(({ work }) => work)));
  if (config.tune) reporter.expect("tune", Math.min(config.topK, specs.length - 1) * searchCost);
  reporter.expect("holdout", (typical(costs) / folds.length) * (config.ensemble ? 12 : 3));
  if (clock) clock.reserve = fixedReserve(plan, context);
  context.checkLeakage(plan, reporter);
  return {};
};
