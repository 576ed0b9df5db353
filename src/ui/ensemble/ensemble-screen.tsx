import { formatScore } from "../../experiment/format.ts";
import type { Best, Ensemble, RunResult } from "../../experiment/result.ts";
import { ENSEMBLE } from "../../experiment/row-names.ts";
import { formatParams } from "../../ml/search/params.ts";
import { ExplainMetric, ExplainModel } from "../controls/explain.tsx";
import { SettingLink } from "../controls/setting-link.tsx";
import { Card, Empty, ScreenHeading, Scroller, Stat } from "../controls/surfaces.tsx";
import { useMetricLabel } from "../store/queries.ts";
import { type EndedRun, useRun } from "../store/run.ts";
import { describeThreshold, direction, ENSEMBLE_METHODS, formatShare } from "../wording.ts";
import { Likeness } from "./likeness.tsx";

function whyNoEnsemble(isRunning: boolean, ended?: EndedRun): string {
  if (isRunning) return "It appears when the run ends.";
  if (!ended) return "Press Run. The models are then blended, which usually beats the best of them.";
  if (!ended.workspace.config.ensemble) return "The ensemble was off for this result. Turn it on in Setup.";
  if (ended.result.status === "cancelled") return "The run was cancelled before the models were blended.";
  return "There were not two models that gain from being blended.";
}

function Members({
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
          label="Blended"
          value={formatScore(score.mean)}
          note={
            <>
              {metric}, {direction(result.higherIsBetter)}
              <ExplainMetric name={result.metric} />
            </>
          }
        />
        <Stat
          label="One model instead"
          value={formatScore(singleScore.mean)}
          note="chosen and scored the same way"
        />
      </dl>
      <p className="hint">
        Each fold is scored with a blend fitted on the other folds.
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
                      <strong>{formatShare(weight)}</strong>
                    </td>
                  )}
                  <td>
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

function Finish({
  best: { calibrated, threshold, averaged },
  result: { task, problem, classes },
}: {
  best: Best;
  result: RunResult;
}) {
  const isClassifier = task === "classification";
  return (
    <Card
      title="The winner's finish"
      actions={isClassifier && <SettingLink setting="calibrate" label="Change the finish" />}
    >
      <dl className="terms">
        {isClassifier && (
          <div>
            <dt>Calibration</dt>
            <dd>{calibrated ? "Calibrated on out-of-fold predictions." : "Not calibrated."}</dd>
          </div>
        )}
        {problem === "binary" && (
          <div>
            <dt>Threshold</dt>
            <dd>
              {threshold === null
                ? "Not tuned: the likelier class is predicted."
                : describeThreshold(threshold, classes)}
            </dd>
          </div>
        )}
        <div>
          <dt>Fold averages</dt>
          <dd>
            {averaged.length > 0
              ? `In place of one refit, fold models are averaged for ${averaged.join("; ")}.`
              : "None."}
          </dd>
        </div>
      </dl>
    </Card>
  );
}

export function EnsembleScreen() {
  const { live, ended } = useRun();
  const result = live ? undefined : ended?.result;
  return (
    <>
      <ScreenHeading title="Ensemble" about="Several models, blended into one." />
      {result?.ensemble ? (
        <Members ensemble={result.ensemble} result={result} />
      ) : (
        <Empty icon="idea" title="No ensemble to show" about={whyNoEnsemble(live !== undefined, ended)} />
      )}
      {result?.best && <Finish best={result.best} result={result} />}
      {result?.similarity && <Likeness similarity={result.similarity} />}
    </>
  );
}
