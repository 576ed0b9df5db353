// An experiment's name is the user's text, so buttons refer to it by `aria-describedby` and not in their accessible names.

import type { ListedExperiment } from "../../storage/experiment-list.ts";
import { Button } from "../controls/button.tsx";
import { openExperiment, resumeExperiment } from "../store/experiments.ts";
import { navigate } from "../store/route.ts";
import { useWorkspace } from "../store/workspace.ts";

const STATUSES: Record<ListedExperiment["status"], [label: string, tone: string]> = {
  running: ["In progress", "badge-accent"],
  interrupted: ["Interrupted", "badge-caution"],
  cancelled: ["Cancelled", ""],
  failed: ["Failed", "badge-fault"],
  finished: ["Finished", ""],
};

export const statusLabel = ({ status }: ListedExperiment): string => STATUSES[status][0];

export function formatStart({ startedAt }: ListedExperiment): string {
  return new Date(startedAt).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
}

export function StatusBadge({ experiment }: { experiment: ListedExperiment }) {
  return <span className={`badge ${STATUSES[experiment.status][1]}`}>{statusLabel(experiment)}</span>;
}

/** The element that holds its name must have the experiment's id. */
export function OpenButton({ experiment: { id, status } }: { experiment: ListedExperiment }) {
  const isCurrent = useWorkspace(({ experiment }) => experiment?.id === id);
  const isRunningHere = useWorkspace(({ live }) => live !== undefined) && isCurrent;
  if (status === "running" && !isRunningHere) return <span className="hint">In another tab</span>;
  const resumes = status === "interrupted" && !isRunningHere;
  const open = () => {
    if (isRunningHere) return navigate("leaderboard");
    return resumes ? resumeExperiment(id) : openExperiment(id);
  };
  return (
    <Button primary={resumes} label={resumes ? "Resume" : "Open"} aria-describedby={id} onClick={open} />
  );
}
