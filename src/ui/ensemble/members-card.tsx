import type { Ensemble, RunResult } from "../../automl/result.ts";
import { ENSEMBLE } from "../../automl/row-names.ts";
import { percent } from "../../format/numbers.ts";
import { formatScore } from "../../format/scores.ts";
import { formatParams } from "../../ml/search/params.ts";
import { ExplainMetric, ExplainModel } from "../controls/explain.tsx";
import { SettingLink } from "../controls/setting-link.tsx";
import { Card, Scroller, Stat } from "../controls/surfaces.tsx";
import { useMetricLabel } from "../store/queries.ts";
import { direction, ENSEMBLE_METHODS } from "../wording.ts";

export function MembersCard({
  ensemble: { method, members, score, singleScore },
  result,
}: {
  ensemble: Ensemble;
  result: RunResult;
}) {
  const metric = useMetricLabel()(result.metric);
  const { label, about } = ENSEMBLE_METHODS[method];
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
      <Scroller className="flush">
        <table aria-label="Members">
          <thead>
            <tr>
              {isWeighted && <th className="rank">Weight</th>}
              <th>Member</th>
              <th>Parameters</th>
            </tr>
          </thead>
          <tbody>
            {members
              .toSorted((a, b) => (b.weight ?? 0) - (a.weight ?? 0))
              .map(({ id, weight, params }) => (
                <tr key={id}>
                  {weight !== null && (
                    <td className="number">
                      <strong>{percent(weight)}</strong>
                    </td>
                  )}
                  <td className="roomy">
                    {id}
                    <ExplainModel name={id} />
                  </td>
                  <td className="roomy">
                    <code>{formatParams(params)}</code>
                  </td>
                </tr>
              ))}
          </tbody>
        </table>
      </Scroller>
    </Card>
  );
}
