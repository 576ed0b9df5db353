import { counted, percent } from "../../format/index.ts";
import type { Drift, DriftKind } from "../../ml/insight/reliability/drift.ts";
import { barChartSpec } from "../charts/bar-chart.tsx";
import { ChartButton } from "../charts/chart-frame.tsx";
import { usePages } from "../controls/pager.tsx";
import { Card } from "../controls/surfaces.tsx";

const DRIFT_LABELS: Record<DriftKind, string> = {
  shift: "Shift",
  spread: "Spread",
  missing: "Missing share",
  categories: "Category mix",
  range: "Out of range",
};

function ShareBar({ label, share, isNew }: { label: string; share: number; isNew?: boolean }) {
  return (
    <>
      <span>{label}</span>
      <span className="drift-track">
        <span className={isNew ? "drift-now" : undefined} style={{ width: `${100 * share}%` }} />
      </span>
      <span className="number">{percent(share)}</span>
    </>
  );
}

export function DriftCard({ changes }: { changes: readonly Drift[] }) {
  const { shown, pager } = usePages(changes, 5);
  const columns = new Set(changes.map(({ column }) => column)).size;
  const bars = shown.flatMap(({ column, kind, before, now }) => {
    const name = `${column}, ${DRIFT_LABELS[kind].toLowerCase()}`;
    return [
      { name: `${name}: training`, value: before, text: percent(before), isReference: true },
      { name: `${name}: new`, value: now, text: percent(now) },
    ];
  });
  return (
    <Card
      title={`${counted(columns, "column has", "columns have")} drifted`}
      about="These rows are unlike the training rows, so the model's score and intervals may not hold for them."
      actions={<ChartButton spec={barChartSpec({ label: "Drift from the training rows", max: 1, bars })} />}
    >
      <ul className="drifts" aria-label="Drift">
        {shown.map(({ kind, message, before, now }) => (
          <li key={message}>
            <span className="badge badge-caution">{DRIFT_LABELS[kind]}</span>
            <p>{message}</p>
            <div className="drift-bars" aria-hidden="true">
              <ShareBar label="Training" share={before} />
              <ShareBar label="New" share={now} isNew />
            </div>
          </li>
        ))}
      </ul>
      {pager}
    </Card>
  );
}
