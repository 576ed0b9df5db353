import type { CatalogueEntry, Engineering, Gate } from "../../automl/features/report.ts";
import { formatNumber } from "../../format/numbers.ts";
import { formatScore } from "../../format/scores.ts";
import { counted } from "../../format/text.ts";
import { DownloadButton, withoutEnding } from "../controls/download-button.tsx";
import { ExplainMetric, ExplainModel } from "../controls/explain.tsx";
import { Note, Notices } from "../controls/notices.tsx";
import { Card, Scroller, Stat } from "../controls/surfaces.tsx";
import { useMetricLabel } from "../store/queries.ts";
import type { Workspace } from "../store/table.ts";
import { addFeatures } from "./store.ts";
import { ENGINE_WORDS, METHOD_LABELS } from "./wording.ts";

const STATUS_LABELS: Record<CatalogueEntry["status"], string> = {
  selected: "Judged",
  duplicate: "Near-duplicate",
  leak: "Leak",
  "over the cap": "Ranked too low",
};

function BeforeAndAfter({ gate: { metric, higherIsBetter, before, after, gain } }: { gate: Gate }) {
  const label = useMetricLabel()(metric);
  return (
    <dl className="stats">
      <Stat
        label="Before"
        value={formatScore(before.score)}
        note={
          <>
            {before.model}
            <ExplainModel name={before.model} />
          </>
        }
      />
      <Stat
        label="After"
        value={formatScore(after.score)}
        note={
          <>
            {after.model}
            <ExplainModel name={after.model} />
          </>
        }
      />
      <Stat
        label={`${higherIsBetter ? "Rise" : "Fall"} in ${label}`}
        help={<ExplainMetric name={metric} />}
        value={formatScore(gain.score)}
        note={`95% interval ${formatScore(gain.low)} to ${formatScore(gain.high)}`}
      />
    </dl>
  );
}

function Entry({ entry, isInUse }: { entry: CatalogueEntry; isInUse: boolean }) {
  const { name, explanation, formula, engine, score, status, note } = entry;
  return (
    <tr>
      <th scope="row" className="roomy feature">
        {name}
        <small>{explanation}</small>
      </th>
      <td className="formula">
        <code>{formula}</code>
      </td>
      <td>{ENGINE_WORDS[engine].label}</td>
      <td className="number">{formatNumber(Number(score.toPrecision(3)))}</td>
      <td className="feature">
        <span className={status === "leak" ? "badge badge-fault" : "badge"}>{STATUS_LABELS[status]}</span>
        {status === "duplicate" && <small>{note}</small>}
      </td>
      <td className="number">
        <button
          type="button"
          className={isInUse ? "badge badge-accent in-use" : "link"}
          aria-label={isInUse ? `In use: ${name}` : `Use ${name}`}
          aria-disabled={isInUse}
          onClick={() => addFeatures([entry])}
        >
          {isInUse ? "In use" : "Use"}
        </button>
      </td>
    </tr>
  );
}

export function FoundCard({
  workspace: { table, config },
  found,
}: {
  workspace: Workspace;
  found: Engineering;
}) {
  const { catalogue, gate, method, summary, tried, warnings } = found;
  const candidates = Object.values(tried).reduce((total, count) => total + count, 0);
  const download = catalogue.length > 0 && (
    <DownloadButton
      label="Download the catalogue"
      fileName={`${withoutEnding(table.file.name)}-features.json`}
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
        <Scroller className="flush">
          <table aria-label="Catalogue">
            <thead>
              <tr>
                <th>Feature</th>
                <th>Formula</th>
                <th>Engine</th>
                <th className="number">Score</th>
                <th>Outcome</th>
                <th>
                  <span className="unseen">Use</span>
                </th>
              </tr>
            </thead>
            <tbody>
              {catalogue.map((entry) => (
                <Entry
                  key={entry.name}
                  entry={entry}
                  isInUse={config.features?.some(({ name }) => name === entry.name) ?? false}
                />
              ))}
            </tbody>
          </table>
        </Scroller>
      )}
    </Card>
  );
}
