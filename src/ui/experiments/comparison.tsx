import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { askOnce, startExperimentsWorker } from "../../../workers/browser/client.ts";
import type { ListedExperiment } from "../../storage/experiment-list.ts";
import { ExplainModel } from "../controls/explain.tsx";
import { Note } from "../controls/notices.tsx";
import { Card, Scroller, Waiting } from "../controls/surfaces.tsx";
import { useMetricLabel } from "../store/queries.ts";
import {
  areComparable,
  type ComparisonColumn,
  type ComparisonRow,
  differingSettings,
  modelRows,
  resultRows,
} from "./comparison-rows.ts";

function Section({ title, rows, ofModels }: { title: string; rows: ComparisonRow[]; ofModels?: boolean }) {
  if (rows.length === 0) return null;
  return (
    <tbody>
      <tr>
        <th scope="rowgroup" colSpan={rows[0].cells.length + 1} className="eyebrow">
          {title}
        </th>
      </tr>
      {rows.map(({ label, cells, best }) => (
        <tr key={label}>
          <th scope="row">
            {label}
            {ofModels && <ExplainModel name={label} />}
          </th>
          {cells.map((cell, at) => (
            <td key={at}>
              {cell} {best?.includes(at) && <span className="badge badge-accent">Best</span>}
            </td>
          ))}
        </tr>
      ))}
    </tbody>
  );
}

function SideBySide({ sides }: { sides: ComparisonColumn[] }) {
  const labelOf = useMetricLabel();
  return (
    <>
      {!areComparable(sides) && (
        <Note tone="warning">
          These were not scored by one metric on the same rows, so a better figure need not mean a better
          model.
        </Note>
      )}
      <Scroller className="flush">
        <table className="comparison tabular-nums" aria-label="Comparison">
          <thead>
            <tr>
              <td />
              {sides.map(({ experiment: { id, name } }) => (
                <th key={id} scope="col">
                  {name}
                </th>
              ))}
            </tr>
          </thead>
          <Section title="Result" rows={resultRows(sides, labelOf)} />
          <Section title="Settings that differ" rows={differingSettings(sides)} />
          <Section title="Models, cross-validated" rows={modelRows(sides)} ofModels />
        </table>
      </Scroller>
    </>
  );
}

export function ComparisonCard({ experiments }: { experiments: ListedExperiment[] }) {
  const { data: sides, error } = useQuery({
    queryKey: ["comparison", experiments.map(({ id, name, status }) => [id, name, status])],
    queryFn: () =>
      askOnce(startExperimentsWorker(), (worker) =>
        Promise.all(
          experiments.map(async (experiment) => ({
            experiment,
            ...(await worker.loadForComparison(experiment.id)),
          })),
        ),
      ),
    placeholderData: keepPreviousData,
    gcTime: 0,
  });
  return (
    <Card
      title="Side by side"
      about="Picking among experiments by the holdout score makes that score optimistic."
    >
      {sides ? <SideBySide sides={sides} /> : <Waiting error={error}>Reading the results…</Waiting>}
    </Card>
  );
}
