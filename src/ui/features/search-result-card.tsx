import type { CatalogueEntry, FeatureSearchReport, GateResult } from "../../automl/features/report.ts";
import { counted, formatNumber, formatScore } from "../../format/index.ts";
import { type ColumnDef, DataTable } from "../controls/data-table.tsx";
import { DownloadButton, withoutExtension } from "../controls/download-button.tsx";
import { ExplainMetric, ModelName } from "../controls/explain.tsx";
import { Note, Notices } from "../controls/notices.tsx";
import { Card, Stat } from "../controls/surfaces.tsx";
import { useMetricLabel } from "../store/queries.ts";
import type { Workspace } from "../store/workspace.ts";
import { addFeatures } from "./actions.ts";
import { ENGINE_LABELS, METHOD_LABELS } from "./labels.ts";

const STATUS_LABELS: Record<CatalogueEntry["status"], string> = {
  selected: "Judged",
  duplicate: "Near-duplicate",
  leak: "Leak",
  "over the cap": "Ranked too low",
};

function BeforeAndAfter({ gate: { metric, higherIsBetter, before, after, gain } }: { gate: GateResult }) {
  const label = useMetricLabel()(metric);
  return (
    <dl className="stats">
      <Stat label="Before" value={formatScore(before.score)} note={<ModelName name={before.model} />} />
      <Stat label="After" value={formatScore(after.score)} note={<ModelName name={after.model} />} />
      <Stat
        label={`${higherIsBetter ? "Rise" : "Fall"} in ${label}`}
        help={<ExplainMetric name={metric} />}
        value={formatScore(gain.score)}
        note={`95% interval ${formatScore(gain.low)} to ${formatScore(gain.high)}`}
      />
    </dl>
  );
}

function catalogueColumns(namesInUse: readonly string[]): ColumnDef<CatalogueEntry>[] {
  return [
    {
      header: "Feature",
      rowHeader: true,
      className: "wide-cell feature",
      cell: ({ name, explanation }) => (
        <>
          {name}
          <small>{explanation}</small>
        </>
      ),
    },
    { header: "Formula", className: "formula", cell: ({ formula }) => <code>{formula}</code> },
    { header: "Engine", cell: ({ engine }) => ENGINE_LABELS[engine].label },
    { header: "Score", numeric: true, cell: ({ score }) => formatNumber(Number(score.toPrecision(3))) },
    {
      header: "Outcome",
      className: "feature",
      cell: ({ status, note }) => (
        <>
          <span className={status === "leak" ? "badge badge-fault" : "badge"}>{STATUS_LABELS[status]}</span>
          {status === "duplicate" && <small>{note}</small>}
        </>
      ),
    },
    {
      header: <span className="visually-hidden">Use</span>,
      numeric: true,
      cell: (entry) => {
        const isInUse = namesInUse.includes(entry.name);
        return (
          <button
            type="button"
            className={isInUse ? "badge badge-accent in-use" : "link"}
            aria-label={isInUse ? `In use: ${entry.name}` : `Use ${entry.name}`}
            aria-disabled={isInUse}
            onClick={() => addFeatures([entry])}
          >
            {isInUse ? "In use" : "Use"}
          </button>
        );
      },
    },
  ];
}

interface Props {
  workspace: Workspace;
  found: FeatureSearchReport;
}

export function SearchResultCard({ workspace: { table, config }, found }: Props) {
  const { catalogue, gate, method, summary, tried, warnings } = found;
  const candidates = Object.values(tried).reduce((total, count) => total + count, 0);
  const download = catalogue.length > 0 && (
    <DownloadButton
      label="Download the catalogue"
      fileName={`${withoutExtension(table.file.name)}-features.json`}
      make={async () => new Blob([JSON.stringify(found, null, 2)], { type: "application/json" })}
    />
  );
  return (
    <Card
      title={found.features.length > 0 ? "The new features help" : "No gain"}
      about={`${counted(candidates, "candidate")}, ranked by ${METHOD_LABELS[method].replace(/^[A-Z](?=[a-z])/, (letter) => letter.toLowerCase())}.`}
      actions={download}
    >
      {gate && <BeforeAndAfter gate={gate} />}
      <Note tone={gate?.passed ? "suggestion" : "info"}>{summary}</Note>
      <Notices tone="warning" notices={warnings.map((message) => ({ message }))} />
      {catalogue.length > 0 && (
        <DataTable
          label="Catalogue"
          flush
          rows={catalogue}
          columns={catalogueColumns(config.features?.map(({ name }) => name) ?? [])}
        />
      )}
    </Card>
  );
}
