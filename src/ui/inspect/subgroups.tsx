import { useState } from "react";
import type { SubgroupScore, SubgroupScores } from "../../analysis/inspection/subgroup-scores.ts";
import type { PlanSummary } from "../../automl/result.ts";
import { formatCount, formatNumber, formatPercent, quote, scoreOrDash } from "../../format/index.ts";
import { ChartButton } from "../charts/chart-frame.tsx";
import { type SignedBar, signedBarsSpec } from "../charts/signed-bars.tsx";
import { type ColumnDef, DataTable } from "../controls/data-table.tsx";
import { MetricName } from "../controls/explain.tsx";
import { Card, Waiting } from "../controls/surfaces.tsx";
import { direction } from "../labels.ts";
import { useMetricLabel } from "../store/queries.ts";
import { namesAsOptions, Picker } from "./pickers.tsx";
import { type Inspected, useInspection } from "./use-inspection.ts";

/** A rule of thumb: with fewer rows, a group's score is mostly noise. */
const FEW_ROWS = 30;

const barsOf = (groups: readonly SubgroupScore[]): SignedBar[] =>
  groups.flatMap(({ name, score }) =>
    score === null ? [] : { name, value: score, text: scoreOrDash(score) },
  );

function groupColumns(
  { column, overall, groups }: SubgroupScores,
  plan: PlanSummary,
): ColumnDef<SubgroupScore>[] {
  const maxScore = Math.max(...[overall, ...groups].map(({ score }) => score ?? 0));
  const isBinary = plan.problem === "binary";
  const format = isBinary ? formatPercent : formatNumber;
  const mean = (header: string, field: "actual" | "predicted"): ColumnDef<SubgroupScore> => ({
    header,
    numeric: true,
    className: "clipped",
    cell: (group) => format(group[field] ?? Number.NaN),
  });
  const means = [
    mean(isBinary ? `Share of ${quote(plan.classes[1])}` : "Mean actual", "actual"),
    mean(isBinary ? "Mean probability" : "Mean predicted", "predicted"),
  ];
  return [
    {
      header: column,
      rowHeader: true,
      className: "clipped",
      tooltip: ({ name }) => name,
      cell: ({ name, rows }) => (
        <>
          {name} {rows < FEW_ROWS && <span className="badge">Few rows</span>}
        </>
      ),
    },
    { header: "Rows", numeric: true, cell: ({ rows }) => formatCount(rows) },
    {
      header: <MetricName name={plan.metric} />,
      numeric: true,
      cell: ({ score }) => <strong>{scoreOrDash(score)}</strong>,
    },
    {
      className: "score-bar",
      cell: ({ score }) => (
        <span style={{ width: `${(100 * Math.max(0, score ?? 0)) / (maxScore || 1)}%` }} />
      ),
    },
    {
      header: <MetricName name={plan.secondaryMetric} />,
      numeric: true,
      cell: ({ secondary }) => scoreOrDash(secondary),
    },
    ...(overall.actual === null ? [] : means),
  ];
}

export function SubgroupCard({ inspected }: { inspected: Inspected }) {
  const { result } = inspected;
  const labelOf = useMetricLabel();
  const { columns } = result;
  const first =
    columns.find(({ kind }) => kind === "categorical" || kind === "boolean") ??
    columns.find(({ used }) => used);
  const [column, setColumn] = useState(first?.column ?? result.target);
  const { data, error, isPlaceholderData } = useInspection(inspected, "subgroups", column);
  const names = new Set([...columns.map((each) => each.column), result.target]);
  return (
    <Card
      title="Scores by subgroup"
      about={`A group that scores well short of the rest is served worse (${labelOf(result.metric)}, ${direction(result.higherIsBetter)}).`}
      actions={
        <>
          <Picker label="Group by" value={column} options={namesAsOptions([...names])} onChange={setColumn} />
          {data && (
            <ChartButton
              spec={signedBarsSpec({
                label: `Scores by ${data.column}`,
                axis: labelOf(result.metric),
                bars: barsOf([...data.groups, data.overall]),
              })}
            />
          )}
        </>
      }
    >
      {data ? (
        <DataTable
          label="Scores by subgroup"
          flush
          busy={isPlaceholderData}
          rows={data.groups}
          footer={data.overall}
          columns={groupColumns(data, result)}
        />
      ) : (
        <Waiting error={error}>Scoring the groups…</Waiting>
      )}
    </Card>
  );
}
