import { counted, formatScore, percent, scoreOrDash } from "../../format/index.ts";
import type { Trial, TrialState } from "../../ml/search/study.ts";
import { type ColumnDef, DataTable } from "../controls/data-table.tsx";
import { Card } from "../controls/surfaces.tsx";
import { MeanScore } from "./mean-score.tsx";
import { formatTrialParams } from "./parameter-names.ts";
import type { TrialsProps } from "./trial-chart.tsx";

/** In the order in which they are listed. */
const STATES: Record<TrialState, [label: string, badge: string]> = {
  complete: ["Complete", "badge"],
  pruned: ["Pruned", "badge badge-caution"],
  running: ["Unfinished", "badge"],
  queued: ["Queued", "badge"],
  failed: ["Failed", "badge badge-fault"],
};

function describeScreening({ mean, resource, folds }: NonNullable<Trial["screening"]>): string {
  return `${formatScore(mean)} on ${resource < 1 ? percent(resource) : counted(folds.length, "fold")}`;
}

function trialColumns(metric: string): ColumnDef<Trial>[] {
  return [
    { header: "#", className: "rank", cell: ({ rank }) => rank ?? "–" },
    { header: "Trial", numeric: true, cell: (trial) => trial.number },
    { header: "State", cell: ({ state }) => <span className={STATES[state][1]}>{STATES[state][0]}</span> },
    {
      header: metric,
      numeric: true,
      cell: ({ score, screening }) =>
        score ? (
          <MeanScore {...score} />
        ) : (
          screening && <span className="muted">{describeScreening(screening)}</span>
        ),
    },
    {
      header: "Parameters",
      className: "wide-cell",
      cell: ({ params, reason }) => (
        <>
          <code>{formatTrialParams({ params })}</code>
          {reason && <p className="hint">{reason}</p>}
        </>
      ),
    },
    {
      header: "Fold scores",
      className: "fold-scores tabular-nums",
      cell: ({ score, screening }) => (
        <div className="hint">{(score ?? screening)?.folds.map(scoreOrDash).join(" · ")}</div>
      ),
    },
  ];
}

export function TrialHistory({ trials, metric, higherIsBetter }: TrialsProps) {
  // Trials have no rank until the run ends.
  const stateOrder = ({ state }: Trial): number => Object.keys(STATES).indexOf(state);
  const lossOf = ({ score, screening }: Trial): number =>
    ((score ?? screening)?.mean ?? 0) * (higherIsBetter ? -1 : 1);
  const ranked = trials.toSorted((a, b) => stateOrder(a) - stateOrder(b) || lossOf(a) - lossOf(b));
  return (
    <Card title="Trials, best first" about="Parameters that are not listed are as in trial 0.">
      <DataTable
        label="Trials"
        flush
        rows={ranked}
        columns={trialColumns(metric)}
        rowClassName={({ rank }) => rank === 1 && "winner"}
        pageSize={25}
      />
    </Card>
  );
}
