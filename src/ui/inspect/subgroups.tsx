import { useState } from "react";
import type { SubgroupScore } from "../../analysis/inspection/subgroup-scores.ts";
import type { Plan } from "../../automl/result.ts";
import { formatCount, formatNumber, formatPercent } from "../../format/numbers.ts";
import { scoreOrDash } from "../../format/scores.ts";
import { quote } from "../../format/text.ts";
import { ChartButton } from "../charts/chart-frame.tsx";
import { type SignedBar, signedDrawing } from "../charts/signed-bars.tsx";
import { ExplainMetric } from "../controls/explain.tsx";
import { Card, Scroller, Waiting } from "../controls/surfaces.tsx";
import { useMetricLabel } from "../store/queries.ts";
import { direction } from "../wording.ts";
import { namesAsOptions, Picker } from "./pickers.tsx";
import { type Inspected, useView } from "./use-view.ts";

/** Below this, a group's score is mostly luck. */
const FEW_ROWS = 30;

const barsOf = (groups: readonly SubgroupScore[]): SignedBar[] =>
  groups.flatMap(({ name, score }) =>
    score === null ? [] : { name, value: score, text: scoreOrDash(score) },
  );

function GroupRow({ group, plan, longest }: { group: SubgroupScore; plan: Plan; longest: number }) {
  const { name, rows, score, secondary, actual, predicted } = group;
  const write = plan.problem === "binary" ? formatPercent : formatNumber;
  return (
    <tr>
      <th scope="row" className="clipped" title={name}>
        {name} {rows < FEW_ROWS && <span className="badge">Few rows</span>}
      </th>
      <td className="number">{formatCount(rows)}</td>
      <td className="number">
        <strong>{scoreOrDash(score)}</strong>
      </td>
      <td className="score-bar">
        <span style={{ width: `${(100 * Math.max(0, score ?? 0)) / (longest || 1)}%` }} />
      </td>
      <td className="number">{scoreOrDash(secondary)}</td>
      {actual !== null && <td className="number">{write(actual)}</td>}
      {predicted !== null && <td className="number">{write(predicted)}</td>}
    </tr>
  );
}

export function SubgroupCard({ inspected }: { inspected: Inspected }) {
  const { result } = inspected;
  const labelOf = useMetricLabel();
  const { columns } = result;
  const first =
    columns.find(({ kind }) => kind === "categorical" || kind === "boolean") ??
    columns.find(({ used }) => used);
  const [column, setColumn] = useState(first?.column ?? result.target);
  const { data, error, isPlaceholderData } = useView(inspected, "subgroups", column);
  const longest = Math.max(...(data ? [data.overall, ...data.groups] : []).map(({ score }) => score ?? 0));
  const means =
    result.problem === "binary"
      ? [`Share of ${quote(result.classes[1])}`, "Mean probability"]
      : ["Mean actual", "Mean predicted"];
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
              drawing={signedDrawing({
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
        <Scroller className="flush">
          <table aria-label="Scores by subgroup" aria-busy={isPlaceholderData}>
            <thead>
              <tr>
                <th className="clipped">{data.column}</th>
                <th className="number">Rows</th>
                <th className="number">
                  {labelOf(result.metric)}
                  <ExplainMetric name={result.metric} />
                </th>
                <td className="score-bar" />
                <th className="number">
                  {labelOf(result.secondaryMetric)}
                  <ExplainMetric name={result.secondaryMetric} />
                </th>
                {data.overall.actual !== null &&
                  means.map((heading) => (
                    <th key={heading} className="number clipped">
                      {heading}
                    </th>
                  ))}
              </tr>
            </thead>
            <tbody>
              {[...data.groups.entries()].map(([place, group]) => (
                <GroupRow key={place} group={group} plan={result} longest={longest} />
              ))}
            </tbody>
            <tfoot className="predicted">
              <GroupRow group={data.overall} plan={result} longest={longest} />
            </tfoot>
          </table>
        </Scroller>
      ) : (
        <Waiting error={error}>Scoring the groups…</Waiting>
      )}
    </Card>
  );
}
