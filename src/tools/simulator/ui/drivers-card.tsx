import { counted, formatAlike } from "../../../format/index.ts";
import { barChartSpec } from "../../../ui/charts/bar-chart.tsx";
import { ChartButton } from "../../../ui/charts/chart-frame.tsx";
import { DataTable } from "../../../ui/controls/data-table.tsx";
import { ExplainMetric, ExplainModel } from "../../../ui/controls/explain.tsx";
import { Note } from "../../../ui/controls/notices.tsx";
import { Card, Waiting } from "../../../ui/controls/surfaces.tsx";
import { type Inspected, useInspection } from "../../../ui/inspect/use-inspection.ts";
import { useMetricLabel } from "../../../ui/store/queries.ts";
import { type RankedInputs, rankInputs } from "../engine/comparison.ts";
import { ARCHETYPE } from "../engine/config/constants.ts";
import type { CausalRole, GroundTruth } from "../engine/output/ground-truth.ts";

const ROLES: Record<CausalRole, [label: string, className: string]> = {
  driver: ["Drives it", "badge badge-accent"],
  indirect: ["Drives it indirectly", "badge"],
  effect: ["Follows it", "badge"],
  companion: ["Shares a cause", "badge"],
  unrelated: ["Unrelated", "hint"],
  planted: ["Planted", "badge badge-caution"],
};

function describeRanking({ expected, found, areDrivers }: RankedInputs): string {
  if (expected === 0) return "No input bears on it, so any importance here is chance.";
  const what = counted(expected, areDrivers ? "true driver" : "related metric");
  return `Found ${found} of ${what} in the top ${expected}.`;
}

function Ranking({ ranked, metric }: { ranked: RankedInputs; metric: string }) {
  const { inputs } = ranked;
  const write = formatAlike(inputs.map(({ importance }) => importance));
  const max = inputs[0]?.importance ?? 0;
  const bars = inputs.map(({ name, role, importance }) => ({
    name,
    value: Math.max(0, importance),
    text: `${write(importance)}, ${ROLES[role][0].toLowerCase()}`,
  }));
  return (
    <>
      <p className="simulator-verdict">
        <strong>{describeRanking(ranked)}</strong>
        <ChartButton spec={barChartSpec({ label: "Importance and truth", bars })} />
      </p>
      <DataTable
        label="Importance and truth"
        flush
        className="simulator-ranking"
        rows={inputs}
        columns={[
          { header: "Input", rowHeader: true, cell: ({ name }) => name },
          {
            header: "In truth",
            cell: ({ role }) => <span className={ROLES[role][1]}>{ROLES[role][0]}</span>,
          },
          {
            header: "Importance",
            numeric: true,
            cell: ({ importance }) => (
              <>
                <span className="simulator-bar">
                  <span style={{ width: `${importance > 0 ? (100 * importance) / max : 0}%` }} />
                </span>
                <span className="simulator-figure">{write(importance)}</span>
              </>
            ),
          },
        ]}
      />
      <p className="hint">
        How much worse {metric} gets when a column is shuffled, summed over each metric's columns. A metric
        that only shares a cause can still help to predict: importance is no proof of cause.
      </p>
    </>
  );
}

export function DriversCard({ inspected, truth }: { inspected: Inspected; truth: GroundTruth }) {
  const { data, error } = useInspection(inspected, "importance");
  const metric = useMetricLabel()(inspected.result.metric);
  return (
    <Card
      title={truth.target === ARCHETYPE ? "What shows the archetype" : `What drives ${truth.target}`}
      about={
        <>
          The permutation importance of {inspected.id}
          <ExplainModel name={inspected.id} /> by {metric}
          <ExplainMetric name={inspected.result.metric} />, beside the configuration.
        </>
      }
    >
      {!data ? (
        <Waiting error={error}>Shuffling each column…</Waiting>
      ) : data.columns.length === 0 ? (
        <Note>The tested rows are too few to give {metric}.</Note>
      ) : (
        <Ranking ranked={rankInputs(truth, data)} metric={metric} />
      )}
    </Card>
  );
}
