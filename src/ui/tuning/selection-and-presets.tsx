import type { RunResult } from "../../automl/result.ts";
import { counted } from "../../format/index.ts";
import { formatParams } from "../../ml/search/params.ts";
import { DataTable } from "../controls/data-table.tsx";
import { MetricName, ModelName } from "../controls/explain.tsx";
import { SettingLink } from "../controls/setting-link.tsx";
import { Disclosure } from "../controls/surfaces.tsx";
import { MeanScore } from "./mean-score.tsx";

export function SelectionReasons({ result: { selection } }: { result: RunResult }) {
  if (selection.rows.length === 0) return null;
  return (
    <Disclosure title="Finalists" about={selection.about.replace(/\.$/, "")}>
      <DataTable
        label="Selection"
        rows={selection.rows}
        columns={[
          { header: "#", className: "rank", cell: (_, index) => index + 1 },
          {
            header: "Model",
            cell: ({ id, selected }) => (
              <>
                <ModelName name={id} /> {selected && <span className="badge badge-accent">Selected</span>}
              </>
            ),
          },
          { header: "Reasoning", className: "wide-cell", cell: (row) => row.reasoning },
        ]}
      />
      <p>
        <SettingLink setting="selector" label="Change how they are chosen" />
      </p>
    </Disclosure>
  );
}

export function Portfolio({ result: { portfolio, metric, higherIsBetter } }: { result: RunResult }) {
  if (portfolio.length === 0) return null;
  const ranked = portfolio.toSorted((a, b) => (a.score.mean - b.score.mean) * (higherIsBetter ? -1 : 1));
  return (
    <Disclosure
      title="Presets"
      about={`${counted(portfolio.length, "set")} of parameters known to be strong on many tables, tried before any search`}
    >
      <DataTable
        label="Presets"
        rows={ranked}
        columns={[
          { header: "Preset", cell: ({ id }) => <ModelName name={id} /> },
          {
            header: <MetricName name={metric} />,
            numeric: true,
            cell: ({ score }) => <MeanScore {...score} />,
          },
          {
            header: "Parameters",
            className: "wide-cell",
            cell: ({ params }) => <code>{formatParams(params)}</code>,
          },
        ]}
      />
    </Disclosure>
  );
}
