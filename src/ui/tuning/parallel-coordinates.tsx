import { formatScore } from "../../experiment/format.ts";
import type { Trial } from "../../ml/search/study.ts";
import { Scroller } from "../controls/surfaces.tsx";
import { formatTrial, splitName } from "./joint-names.ts";
import { type Axis, axisOf } from "./parameter-axes.ts";
import { meanOf } from "./trial-filter.ts";

const [TOP, BOTTOM, HEIGHT] = [48, 280, 292];
const LEAST_PITCH = 140;

interface Props {
  axes: Axis[];
  /** Complete ones only. */
  trials: Trial[];
  metric: string;
  higherIsBetter: boolean;
}

function Heading({ axis, x }: { axis: Axis; x: string }) {
  const { row, name } = splitName(axis.name);
  return (
    <>
      {row && (
        <text x={x} y={12} textAnchor="middle">
          {row.slice(0, 20)}
        </text>
      )}
      <text x={x} y={28} textAnchor="middle" className="axis-name">
        {name}
        {axis.isLog && " (log)"}
      </text>
    </>
  );
}

export function ParallelCoordinates({ axes: parameters, trials, metric, higherIsBetter }: Props) {
  const axes = [...parameters, axisOf(metric, trials, meanOf, "linear")];
  const xOf = (at: number): string => `${(100 * (at + 0.5)) / axes.length}%`;
  const yOf = (share: number): number => BOTTOM - share * (BOTTOM - TOP);
  // The best is drawn last, and so on top; the earlier of two equal trials is the better.
  const ordered = trials.toSorted(
    (a, b) => (meanOf(a) - meanOf(b)) * (higherIsBetter ? 1 : -1) || b.number - a.number,
  );
  return (
    <Scroller>
      <svg
        className="parallel"
        role="img"
        aria-label="Parallel coordinates of the full trials"
        height={HEIGHT}
        style={{ minWidth: axes.length * LEAST_PITCH }}
      >
        {ordered.map((trial, rank) => {
          const stops = axes.flatMap((axis, at) => {
            const share = axis.place(trial);
            return share === undefined ? [] : [{ x: xOf(at), y: yOf(share) }];
          });
          return (
            <g
              key={trial.number}
              className={rank === ordered.length - 1 ? "trial best" : "trial"}
              opacity={0.2 + 0.8 * ((rank + 1) / ordered.length) ** 2}
            >
              <title>{`Trial ${trial.number}: ${formatScore(meanOf(trial))}\n${formatTrial(trial)}`}</title>
              {stops.slice(1).map(({ x, y }, at) => (
                <line key={x} x1={stops[at].x} y1={stops[at].y} x2={x} y2={y} />
              ))}
            </g>
          );
        })}
        {axes.map((axis, at) => (
          <g key={axis.name} className="axis">
            <line x1={xOf(at)} x2={xOf(at)} y1={TOP} y2={BOTTOM} />
            <Heading axis={axis} x={xOf(at)} />
            {axis.ticks.map((tick) => (
              <text key={tick.at} x={xOf(at)} y={yOf(tick.at)} dx={6} dy={4}>
                {tick.text}
              </text>
            ))}
          </g>
        ))}
      </svg>
    </Scroller>
  );
}
