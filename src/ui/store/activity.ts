import { useApp } from "./app.ts";
import { clearProblem } from "./problem.ts";
import { useWorkspace } from "./workspace.ts";

/** Reading, downloading or predicting: work that has progress and can be cancelled. Only one runs at a time. */
export interface Activity {
  label: string;
  share?: number;
  cancel(): void;
}

/** Whether the user has opened something, or begun to. Restoring their earlier work would then replace it. */
export const hasUserStarted = (): boolean =>
  Boolean(useApp.getState().activity ?? useWorkspace.getState().workspace);

/** Cancels the previous activity. The worker is closed if the work fails, and otherwise left to the caller. */
export async function runActivity<Result>(
  label: string,
  worker: { close(): void },
  work: (onProgress: (share: number) => void) => Promise<Result>,
): Promise<Result> {
  useApp.getState().activity?.cancel();
  clearProblem();
  const cancel = (): void => worker.close();
  const isCurrent = (): boolean => useApp.getState().activity?.cancel === cancel;
  useApp.setState({ activity: { label, cancel } });
  try {
    return await work((share) => {
      if (isCurrent()) useApp.setState({ activity: { label, share, cancel } });
    });
  } catch (error) {
    worker.close();
    throw error;
  } finally {
    if (isCurrent()) useApp.setState({ activity: undefined });
  }
}
