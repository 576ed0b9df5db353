import { useMemo, useState } from "react";
import { withoutOutliers } from "../../automl/outlier-rows.ts";
import type { LeaderboardRow, PlanSummary } from "../../automl/result.ts";
import { FoldSpread, type ModelFoldScores } from "../charts/fold-spread.tsx";
import { Checkbox } from "../controls/choices.tsx";
import { useMetricLabel } from "../store/queries.ts";

const MAX_LEADERS = 15;

function leaders(ranked: ModelFoldScores[]): ModelFoldScores[] {
  const inliers = withoutOutliers(ranked.slice(0, MAX_LEADERS));
  return ranked.filter((model) => model.isWinner || inliers.includes(model));
}

interface Props {
  plan: PlanSummary;
  rows: LeaderboardRow[];
  winner?: string;
}

export function FoldChart({ plan, rows, winner }: Props) {
  const { metric, higherIsBetter } = plan;
  const labelOf = useMetricLabel();
  const [showsAll, setShowsAll] = useState(false);
  const [all, leading] = useMemo(() => {
    const ranked = rows
      .filter(({ status }) => status === "ok")
      .map(({ id, metrics }) => ({ ...metrics[metric], name: id, isWinner: id === winner }))
      .sort((a, b) => (higherIsBetter ? b.mean - a.mean : a.mean - b.mean));
    return [ranked, leaders(ranked)];
  }, [rows, metric, higherIsBetter, winner]);
  return (
    <>
      <FoldSpread
        label="Each model's score on each fold"
        metric={labelOf(metric)}
        models={showsAll ? all : leading}
      />
      {all.length > leading.length && (
        <Checkbox label={`Show all ${all.length} models`} checked={showsAll} onChange={setShowsAll} />
      )}
    </>
  );
}
