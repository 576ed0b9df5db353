import type { Ensemble, RunResult } from "../../automl/result.ts";
import { ENSEMBLE } from "../../automl/row-names.ts";
import { formatScore, percent } from "../../format/index.ts";
import { formatParams } from "../../ml/search/params.ts";
import { DataTable } from "../controls/data-table.tsx";
import { ExplainMetric, ModelName } from "../controls/explain.tsx";
import { SettingLink } from "../controls/setting-link.tsx";
import { Card, Stat } from "../controls/surfaces.tsx";
import { direction, ENSEMBLE_LABELS } from "../labels.ts";
import { useMetricLabel } from "../store/queries.ts";

export function MembersCard({ ensemble, result }: { ensemble: Ensemble; result: RunResult }) {
  const { method, members, score, singleScore } = ensemble;
  const metric = useMetricLabel()(result.metric);
  const { label, about } = ENSEMBLE_LABELS[method];
  const isWeighted = members.some(({ weight }) => weight !== null);
  return (
    <Card
      title={`${label} ensemble of ${members.length}`}
      about={about}
      actions={<SettingLink setting="ensemble" label="Change the method" />}
    >
      <dl className="stats">
        <Stat
          label="Ensemble"
          value={formatScore(score.mean)}
          note={
            <>
              {metric}, {direction(result.higherIsBetter)}
              <ExplainMetric name={result.metric} />
            </>
          }
        />
        <Stat
          label="Best single model"
          value={formatScore(singleScore.mean)}
          note="chosen and scored the same way"
        />
      </dl>
      <p className="hint">
        Each fold is scored with an ensemble fitted on the other folds.
        {result.best && result.best.id !== ENSEMBLE && ` The winner is ${result.best.id}, not this ensemble.`}
      </p>
      <DataTable
        label="Members"
        flush
        rows={members.toSorted((a, b) => (b.weight ?? 0) - (a.weight ?? 0))}
        columns={[
          isWeighted && {
            header: "Weight",
            numeric: true,
            className: "shrink",
            cell: ({ weight }) => <strong>{percent(weight ?? 0)}</strong>,
          },
          { header: "Member", className: "wide-cell", cell: ({ id }) => <ModelName name={id} /> },
          {
            header: "Parameters",
            className: "wide-cell",
            cell: ({ params }) => <code>{formatParams(params)}</code>,
          },
        ]}
      />
    </Card>
  );
}
