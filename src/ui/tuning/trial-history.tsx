import { percent } from "../../format/numbers.ts";
import { formatScore, formatSpread, scoreOrDash } from "../../format/scores.ts";
import { counted } from "../../format/text.ts";
import type { Trial, TrialState } from "../../ml/search/study.ts";
import { usePages } from "../controls/pager.tsx";
import { Card, Scroller } from "../controls/surfaces.tsx";
import { formatTrial } from "./joint-names.ts";

/** In the order in which they are listed. */
const STATES: Record<TrialState, [label: string, badge: string]> = {
  complete: ["Complete", "badge"],
  pruned: ["Pruned", "badge badge-caution"],
  running: ["Unfinished", "badge"],
  queued: ["Queued", "badge"],
  failed: ["Failed", "badge badge-fault"],
};

function describeScreening({ resource, folds }: NonNullable<Trial["screening"]>): string {
  return resource < 1 ? percent(resource) : counted(folds.length, "fold");
}

function TrialRow({ trial: { rank, number, state, score, screening, params, reason } }: { trial: Trial }) {
  const shown = score ?? screening;
  const [label, badge] = STATES[state];
  return (
    <tr className={rank === 1 ? "winner" : undefined}>
      <td className="rank">{rank ?? "–"}</td>
      <td className="number">{number}</td>
      <td>
        <span className={badge}>{label}</span>
      </td>
      <td className="number">
        {score && <strong>{formatScore(score.mean)}</strong>}
        {score && <span className="muted"> {formatSpread(score.std, score.mean)}</span>}
        {!score && screening && (
          <span className="muted">
            {formatScore(screening.mean)} on {describeScreening(screening)}
          </span>
        )}
      </td>
      <td className="roomy">
        <code>{formatTrial({ params })}</code>
        {reason && <p className="hint">{reason}</p>}
      </td>
      <td className="fold-scores hint figures">{shown?.folds.map(scoreOrDash).join(" · ")}</td>
    </tr>
  );
}

export function TrialHistory({
  trials,
  metric,
  higherIsBetter,
}: {
  trials: Trial[];
  metric: string;
  higherIsBetter: boolean;
}) {
  // Trials have no rank until the run ends.
  const placeOf = ({ state }: Trial): number => Object.keys(STATES).indexOf(state);
  const lossOf = ({ score, screening }: Trial): number =>
    ((score ?? screening)?.mean ?? 0) * (higherIsBetter ? -1 : 1);
  const ranked = trials.toSorted((a, b) => placeOf(a) - placeOf(b) || lossOf(a) - lossOf(b));
  const { shown, pager } = usePages(ranked, 25);
  return (
    <Card title="Trials, best first" about="Parameters that are not listed are as in trial 0.">
      <Scroller className="flush">
        <table aria-label="Trials">
          <thead>
            <tr>
              <th className="rank">#</th>
              <th className="number">Trial</th>
              <th>State</th>
              <th className="number">{metric}</th>
              <th>Parameters</th>
              <th>Fold scores</th>
            </tr>
          </thead>
          <tbody>
            {shown.map((trial) => (
              <TrialRow key={trial.number} trial={trial} />
            ))}
          </tbody>
        </table>
      </Scroller>
      {pager}
    </Card>
  );
}
