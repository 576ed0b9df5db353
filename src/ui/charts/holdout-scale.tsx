import "./holdout-scale.css";
import { formatScore } from "../../format/index.ts";
import type { Holdout } from "../../model/holdout.ts";
import { ChartFrame } from "./chart-frame.tsx";
import type { ChartSpec } from "./chart-spec.ts";
import { categoryYAxis } from "./figure.ts";

function holdoutSpec(score: number, low: number, high: number, baseline: number | null): ChartSpec {
  const scores = baseline === null ? [score] : [score, baseline];
  const names = ["This model", "Guessing"].slice(0, scores.length);
  return {
    label: "Holdout score, with its 95% interval",
    height: 160,
    draw: ({ palette, labelLength }) => ({
      data: [
        {
          type: "scatter",
          mode: "lines",
          x: [low, high],
          y: [0, 0],
          line: { color: palette.accent, width: 14 },
          opacity: 0.3,
        },
        {
          type: "scatter",
          mode: "text+markers",
          x: scores,
          y: [...scores.keys()],
          text: scores.map(formatScore),
          textposition: "top center",
          textfont: { color: palette.text },
          marker: { color: [palette.accent, palette.contrast], size: 12 },
        },
      ],
      layout: { xaxis: { title: { text: "Score" } }, yaxis: categoryYAxis(names, labelLength) },
    }),
    data: () => ({
      columns: ["Name", "Score", "95% interval from", "to"],
      rows: scores.map((each, at) => [names[at], each, ...(at === 0 ? [low, high] : [null, null])]),
    }),
  };
}

/** The holdout score with its interval, and the baseline's score, on a line that runs from worse to better. */
export function HoldoutScale({ holdout, higherIsBetter }: { holdout: Holdout; higherIsBetter: boolean }) {
  const { score, low, high, baseline } = holdout;
  if (score === null || low === null || high === null) return null;
  const [min, max] = [Math.min(low, baseline ?? low), Math.max(high, baseline ?? high)];
  // The ends are left free for the labels.
  const percentOf = (value: number): number => {
    const share = max > min ? (value - min) / (max - min) : 0.5;
    return 14 + 72 * (higherIsBetter ? share : 1 - share);
  };
  const [from, to] = [percentOf(low), percentOf(high)].sort((a, b) => a - b);
  const interval = `${formatScore(low)} to ${formatScore(high)}`;
  const guessing = baseline === null ? "" : `, against ${formatScore(baseline)} for guessing`;
  return (
    <ChartFrame spec={holdoutSpec(score, low, high, baseline)}>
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
    </ChartFrame>
  );
}
