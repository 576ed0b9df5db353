import { useMemo, useState } from "react";
import type { LeaderboardRow, Plan } from "../../experiment/result.ts";
import { FoldSpread } from "../charts/fold-spread.tsx";
import { Checkbox } from "../controls/choices.tsx";
import { useMetricLabel } from "../store/queries.ts";

const FIRST_SHOWN = 15;

export function FoldChart({ plan, rows, winner }: { plan: Plan; rows: LeaderboardRow[]; winner?: string }) {
  const { metric, higherIsBetter } = plan;
  const labelOf = useMetricLabel();
  const [showsAll, setShowsAll] = useState(false);
  const scored = useMemo(
    () =>
      rows
        .filter(({ status }) => status === "ok")
        .map(({ id, metrics }) => ({ ...metrics[metric], name: id, isWinner: id === winner }))
        .sort((a, b) => (higherIsBetter ? b.mean - a.mean : a.mean - b.mean)),
    [rows, metric, higherIsBetter, winner],
  );
  const spreads = useMemo(() => (showsAll ? scored : scored.slice(0, FIRST_SHOWN)), [scored, showsAll]);
  return (
    <>
      <FoldSpread label="Each model's score on each fold" metric={labelOf(metric)} spreads={spreads} />
      {scored.length > FIRST_SHOWN && (
        <Checkbox label={`Show all ${scored.length} models`} checked={showsAll} onChange={setShowsAll} />
      )}
    </>
  );
}
