import type { RunEvent, Stage } from "../../automl/events.ts";
import type { LeaderboardRow, PlanSummary, SpecSummary } from "../../automl/result.ts";
import type { Trial } from "../../ml/search/study.ts";

export interface LogLine {
  number: number;
  seconds: number;
  message: string;
  isWarning: boolean;
}

/** A run in progress, as reduced from its events. */
export interface LiveRun {
  stage: Stage;
  /** A run skips the stages that it does not need. */
  startedStages: Stage[];
  share: number;
  secondsLeft: number | null;
  plan?: PlanSummary;
  entries: SpecSummary[];
  rows: LeaderboardRow[];
  /** By leaderboard row, and then by number. */
  trials: Map<string, Map<number, Trial>>;
  log: LogLine[];
}

export function createLiveRun(): LiveRun {
  return {
    stage: "prepare",
    startedStages: [],
    share: 0,
    secondsLeft: null,
    entries: [],
    rows: [],
    trials: new Map(),
    log: [],
  };
}

export function logOf(events: readonly RunEvent[], firstNumber = 0): LogLine[] {
  return events
    .flatMap((event) => ("message" in event && event.message ? [{ ...event, message: event.message }] : []))
    .map(({ seconds, message, type }, at) => ({
      number: firstNumber + at,
      seconds,
      message,
      isWarning: type === "warning",
    }));
}

/** Parts that no event touches keep their identity, so that their charts are not drawn again. */
export function applyEvents(before: LiveRun, events: readonly RunEvent[]): LiveRun {
  const run = { ...before, log: [...before.log, ...logOf(events, before.log.length)] };
  for (const event of events) {
    if (event.type === "stage")
      Object.assign(run, { stage: event.stage, begun: [...run.startedStages, event.stage] });
    if (event.type === "plan") Object.assign(run, { plan: event.plan, entries: event.entries });
    if (event.type === "progress") Object.assign(run, { share: event.share, secondsLeft: event.secondsLeft });
    if (event.type === "row") run.rows = [...run.rows.filter(({ id }) => id !== event.row.id), event.row];
    if (event.type === "trial") {
      const trials = new Map(run.trials.get(event.id)).set(event.trial.number, event.trial);
      run.trials = new Map(run.trials).set(event.id, trials);
    }
  }
  return run;
}
