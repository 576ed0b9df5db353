import { formatScore } from "../../format/scores.ts";
import { selectors } from "../../ml/evaluation/selectors.ts";
import { merit } from "../../ml/metrics/metric.ts";
import type { RunPlan } from "../plan/index.ts";
import type { Selection } from "../result.ts";
import { BASELINE } from "../row-names.ts";
import type { Standing } from "./compare.ts";

/** Rates every trained model, and marks the best `topK` for tuning. */
export function selectRows(board: readonly Standing[], { config, metric }: RunPlan): Selection {
  const selector = selectors.get(config.selector);
  const rated = board
    .filter(({ row, spec }) => spec && row.status === "ok" && row.model !== BASELINE)
    .map(({ row }) => {
      const { train, mean, std } = row.metrics[metric.name];
      const standing = {
        mean: merit(metric, mean),
        std,
        trainMean: train === undefined ? undefined : merit(metric, train),
      };
      const rating = merit(metric, selector.rate(standing, config));
      const charge = selector.explain?.(standing, config, formatScore);
      const adjusted = charge
        ? ` ${metric.higherIsBetter ? "less" : "plus"} ${charge} gives ${formatScore(rating)}`
        : "";
      return { id: row.id, rating, reasoning: `${metric.label} ${formatScore(mean)}${adjusted}.` };
    });
  const rows = rated
    .sort((a, b) => merit(metric, b.rating - a.rating))
    .map((row, place) => ({ ...row, selected: place < config.topK }));
  return { selector: selector.name, about: selector.about, rows };
}
