import { useMemo, useState } from "react";
import { withoutOutliers } from "../../automl/leading-rows.ts";
import type { LeaderboardRow, Plan } from "../../automl/result.ts";
import { FoldSpread, type ModelFoldScores } from "../charts/fold-spread.tsx";
import { Checkbox } from "../controls/choices.tsx";
import { useMetricLabel } from "../store/queries.ts";

const FIRST_SHOWN = 15;

function leaders(ranked: ModelFoldScores[]): ModelFoldScores[] {
  const near = withoutOutliers(ranked.slice(0, FIRST_SHOWN));
  return ranked.filter((spread) => spread.isWinner || near.includes(spread));
}

export function FoldChart({ plan, rows, winner }: { plan: Plan; rows: LeaderboardRow[]; winner?: string }) {
  const { metric, higherIsBetter } = plan;
  const labelOf = useMetricLabel();
  const [showsAll, setShowsAll] = useState(false);
  const [all, first] = useMemo(() => {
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
        models={showsAll ? all : first}
      />
      {all.length > first.length && (
        <Checkbox label={`Show all ${all.length} models`} checked={showsAll} onChange={setShowsAll} />
      )}
    </>
  );
}
