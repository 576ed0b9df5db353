import { useMemo, useState } from "react";
import type { LeaderboardRow, Plan } from "../../experiment/result.ts";
import { FoldSpread, type Spread } from "../charts/fold-spread.tsx";
import { Checkbox } from "../controls/choices.tsx";
import { useMetricLabel } from "../store/queries.ts";

const FIRST_SHOWN = 15;
/** How far behind the best a model may lie, in the median model's distances, before it squeezes the rest into a dot. */
const FARTHEST = 10;

function leaders(ranked: Spread[]): Spread[] {
  const best = ranked.slice(0, FIRST_SHOWN);
  const behind = ({ mean }: Spread): number => Math.abs(mean - best[0].mean);
  const median = best[Math.floor(best.length / 2)];
  const limit = FARTHEST * (behind(median) + median.std) || Infinity;
  return ranked.filter((spread) => spread.isWinner || (best.includes(spread) && behind(spread) <= limit));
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
        spreads={showsAll ? all : first}
      />
      {all.length > first.length && (
        <Checkbox label={`Show all ${all.length} models`} checked={showsAll} onChange={setShowsAll} />
      )}
    </>
  );
}
