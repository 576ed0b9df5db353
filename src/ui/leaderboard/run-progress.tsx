import { STAGES, type Stage } from "../../automl/events.ts";
import { formatProgress, formatSeconds } from "../../format/index.ts";
import { Icon } from "../controls/icon.tsx";
import { ProgressBar } from "../controls/surfaces.tsx";
import { STAGE_LABELS } from "../labels.ts";
import type { LiveRun } from "../store/live-run.ts";

function describeTimeLeft(seconds: number | null): string {
  if (seconds === null) return "estimating the time left";
  return seconds < 2 ? "nearly done" : `about ${formatSeconds(Math.round(seconds)).replace(".0", "")} left`;
}

interface Props {
  live: LiveRun;
}

export function RunProgress({ live: { stage, startedStages: begun, share, secondsLeft, log } }: Props) {
  const current = STAGES.indexOf(stage);
  const stateOf = (each: Stage, at: number) =>
    at >= current ? undefined : begun.includes(each) ? "done" : "skipped";
  return (
    <section className="card">
      <ol className="stages">
        {STAGES.map((each, at) => (
          <li key={each} className={stateOf(each, at)} aria-current={at === current ? "step" : undefined}>
            <span className="stage-mark">
              {stateOf(each, at) === "done" ? <Icon name="check" /> : at + 1}
            </span>
            {STAGE_LABELS[each]}
            {stateOf(each, at) === "skipped" && <span className="visually-hidden">, skipped</span>}
          </li>
        ))}
      </ol>
      <ProgressBar label="Share of the work done" share={share} />
      <div className="progress-notes hint">
        <span>{log.at(-1)?.message}</span>
        <span>
          {formatProgress(share)} · {describeTimeLeft(secondsLeft)}
        </span>
      </div>
    </section>
  );
}
