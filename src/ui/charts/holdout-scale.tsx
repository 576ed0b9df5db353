import "./holdout-scale.css";
import { formatScore } from "../../experiment/format.ts";
import type { Holdout } from "../../experiment/result.ts";

/** The holdout score with its interval, and guessing, on a line that runs from worse to better. */
export function HoldoutScale({ holdout, higherIsBetter }: { holdout: Holdout; higherIsBetter: boolean }) {
  const { score, low, high, baseline } = holdout;
  if (score === null || low === null || high === null) return null;
  const [least, most] = [Math.min(low, baseline ?? low), Math.max(high, baseline ?? high)];
  // The ends are left free for the labels.
  const percentOf = (value: number): number => {
    const share = most > least ? (value - least) / (most - least) : 0.5;
    return 14 + 72 * (higherIsBetter ? share : 1 - share);
  };
  const [from, to] = [percentOf(low), percentOf(high)].sort((a, b) => a - b);
  const interval = `${formatScore(low)} to ${formatScore(high)}`;
  const guessing = baseline === null ? "" : `, against ${formatScore(baseline)} for guessing`;
  return (
    <div
      className="scale"
      role="img"
      aria-label={`Holdout score ${formatScore(score)}, 95% interval ${interval}${guessing}`}
    >
      <span className="scale-end">worse</span>
      <div className="scale-line">
        <span className="scale-interval" style={{ left: `${from}%`, width: `${to - from}%` }} />
        {baseline !== null && (
          <span className="scale-mark scale-guess" style={{ left: `${percentOf(baseline)}%` }}>
            <span>
              Guessing <strong>{formatScore(baseline)}</strong>
            </span>
          </span>
        )}
        <span className="scale-mark scale-score" style={{ left: `${percentOf(score)}%` }}>
          <span>
            This model <strong>{formatScore(score)}</strong>
          </span>
        </span>
      </div>
      <span className="scale-end">better</span>
    </div>
  );
}
