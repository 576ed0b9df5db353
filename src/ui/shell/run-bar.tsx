import type { RunResult } from "../../automl/result.ts";
import { BASELINE, ENSEMBLE } from "../../automl/row-names.ts";
import { counted, formatProgress, formatSeconds } from "../../format/index.ts";
import type { TaskKind } from "../../ml/target.ts";
import { Button } from "../controls/button.tsx";
import { optionsOf } from "../controls/choices.tsx";
import { Icon } from "../controls/icon.tsx";
import { ProgressBar } from "../controls/surfaces.tsx";
import { STAGE_LABELS, TASK_LABELS } from "../labels.ts";
import { CopyLink } from "../offline/copy-link.tsx";
import { useApp } from "../store/app.ts";
import { useTaskGuess } from "../store/queries.ts";
import { screenNamed } from "../store/registry.ts";
import { cancelRun, setupHasChanged, startRun } from "../store/run.ts";
import { changeTask } from "../store/setup.ts";
import { useWorkspace, type Workspace } from "../store/workspace.ts";
import { SavingBadge } from "./saving-state.tsx";
import { TargetField } from "./target-field.tsx";

/** The other screens' work needs no run, so there its button is not the primary one. */
function isAboutRun(screen: string): boolean {
  const { group } = screenNamed(screen);
  return screen !== "start" && (group === undefined || group === "After a run");
}

function RunControls({ workspace, isBusy }: { workspace: Workspace; isBusy: boolean }) {
  const { table, config } = workspace;
  const guess = useTaskGuess(workspace).data;
  const isRunning = useWorkspace(({ live }) => live !== undefined);
  const isUpToDate = useWorkspace(
    ({ ended }) => ended?.result.status === "finished" && !setupHasChanged(ended, workspace),
  );
  const isNextStep = useApp(({ screen }) => isAboutRun(screen)) && !isUpToDate;
  const holdsLabels = table.columns.find(({ name }) => name === config.target)?.storage === "labels";
  const task = config.task ?? guess?.task ?? "";
  return (
    <div className="run-controls">
      <TargetField workspace={workspace} disabled={isBusy} />
      <div className="inline-field">
        <label htmlFor="run-task">Task</label>
        <select
          id="run-task"
          value={task}
          disabled={isBusy}
          title={guess && `Guessed: ${guess.task}. ${guess.reason}`}
          onChange={({ target }) => changeTask(target.value as TaskKind)}
        >
          {task === "" && <option value="">…</option>}
          {optionsOf(TASK_LABELS).map(([each, label]) => (
            <option key={each} value={each} disabled={holdsLabels && each === "regression"}>
              {label}
            </option>
          ))}
        </select>
      </div>
      <button
        type="button"
        className={isNextStep ? "button primary run-button" : "button run-button"}
        aria-disabled={isBusy || isRunning}
        onClick={() => isBusy || startRun()}
      >
        <Icon name="play" />
        Run
      </button>
    </div>
  );
}

function describeEnd({ status, seconds, best, leaderboard }: RunResult): string {
  const time = formatSeconds(seconds);
  if (status === "finished" && best?.id === BASELINE)
    return `Finished in ${time}. No model beat the baseline.`;
  if (status === "finished")
    return `Finished in ${time}. The winner is ${best?.id === ENSEMBLE ? "the ensemble" : best?.id}.`;
  const scored = leaderboard.filter((row) => row.status === "ok").length;
  return `Finished early: cancelled after ${time}, with ${counted(scored, "model")} scored.`;
}

function useRunStatus(workspace?: Workspace): string {
  return useWorkspace(({ live, ended, lastFailed, isCancelling }) => {
    if (live && isCancelling) return "Cancelling…";
    if (live) return `${STAGE_LABELS[live.stage]}…`;
    if (lastFailed) return "Stopped without a new result.";
    if (ended) return describeEnd(ended.result);
    return workspace ? "Check the target (the column to predict), then press Run." : "No table is open.";
  });
}

/** Announces each quarter only, so as not to flood a screen reader. */
function ProgressAnnouncer({ share = 0 }: { share?: number }) {
  const quarters = Math.floor(share * 4);
  return (
    <p className="visually-hidden" aria-live="polite">
      {quarters > 0 && quarters < 4 && `${quarters * 25}% done`}
    </p>
  );
}

/** The main job's controls and the page's one status line, the same on every screen. */
export function RunBar({ workspace }: { workspace?: Workspace }) {
  const activity = useApp((state) => state.activity);
  const runShare = useWorkspace(({ live }) => live?.share);
  const runStatus = useRunStatus(workspace);
  const share = activity ? activity.share : runShare;
  const cancel = activity?.cancel ?? (runShare === undefined ? undefined : cancelRun);
  return (
    <div className={workspace || activity ? "bar run-bar" : "visually-hidden"}>
      {workspace && <RunControls workspace={workspace} isBusy={activity !== undefined} />}
      <div className="run-status">
        {cancel && <span className="spinner" />}
        <p role="status">{activity ? `${activity.label}…` : runStatus}</p>
        {activity?.share !== undefined && (
          <span className="tabular-nums">{formatProgress(activity.share)}</span>
        )}
        {cancel && <Button label="Cancel" onClick={cancel} />}
        {workspace && <CopyLink workspace={workspace} />}
        {workspace && <SavingBadge />}
      </div>
      {cancel && <ProgressBar label="Progress" share={share} />}
      <ProgressAnnouncer share={share} />
    </div>
  );
}
