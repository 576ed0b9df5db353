import { formatScore } from "../../format/scores.ts";
import { selectors } from "../../ml/evaluation/selectors.ts";
import { merit } from "../../ml/metrics/metric.ts";
import type { RunPlan } from "../plan/index.ts";
import type { Selection } from "../result.ts";
import { BASELINE } from "../row-names.ts";
import type { RunState } from "./stage.ts";

/** Rates every trained model, and marks the best `topK` for tuning. */
export function selectRows({ config, metric }: RunPlan, { leaderboard, untuned }: RunState): Selection {
  const selector = selectors.get(config.selector);
  const rated = leaderboard
    .filter(({ id, model }) => model !== BASELINE && untuned.some((each) => each.id === id))
    .map((row) => {
      const { train, mean, std } = row.metrics[metric.name];
      const scores = {
        mean: merit(metric, mean),
        std,
        trainMean: train === undefined ? undefined : merit(metric, train),
      };
      const rating = merit(metric, selector.rate(scores, config));
      const penalty = selector.explain?.(scores, config, formatScore);
      const adjusted = penalty
        ? ` ${metric.higherIsBetter ? "less" : "plus"} ${penalty} gives ${formatScore(rating)}`
        : "";
      return { id: row.id, rating, reasoning: `${metric.label} ${formatScore(mean)}${adjusted}.` };
    });
  const rows = rated
    .sort((a, b) => merit(metric, b.rating - a.rating))
    .map((row, rank) => ({ ...row, selected: rank < config.topK }));
  return { selector: selector.name, about: selector.about, rows };
}

export const selectedRowIds = (plan: RunPlan, state: RunState): string[] =>
  selectRows(plan, state).rows.flatMap(({ id, selected }) => (selected ? id : []));
