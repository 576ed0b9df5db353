import type { SubgroupScores } from "../../analysis/inspection/subgroup-scores.ts";
import type { PlanSummary } from "../../automl/result.ts";
import { formatCount, quote, scoreOrBlank, scoreOrDash } from "../../format/index.ts";
import type { Attempt } from "../analysis.ts";
import { aside, type Block, heading, present, table } from "../document/document.ts";
import { labelOf } from "./outcome.ts";

export function subgroupBlocks({ value, lacking }: Attempt<SubgroupScores[]>, plan: PlanSummary): Block[] {
  if (!value) return [aside(`Scores by subgroup were left out. ${lacking}`)];
  const means =
    plan.task === "regression" ? ["Mean actual", "Mean predicted"] : ["Share positive", "Mean probability"];
  return present([
    aside("From the training rows' out-of-fold predictions. A small group's score is uncertain."),
    ...value.flatMap(({ column, overall, groups }) => [
      heading(`By ${quote(column)}`),
      table(
        ["Group", "Rows", labelOf(plan.metric), labelOf(plan.secondaryMetric), ...means],
        [overall, ...groups].map((group) => [
          group.name,
          formatCount(group.rows),
          scoreOrDash(group.score),
          scoreOrDash(group.secondary),
          scoreOrBlank(group.actual),
          scoreOrBlank(group.predicted),
        ]),
        0,
      ),
    ]),
  ]);
}
