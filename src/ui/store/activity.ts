import { useApp } from "./app.ts";
import { clearProblem } from "./problem.ts";

/** Reading, downloading or predicting: work that has progress and can be cancelled. One goes on at a time. */
export interface Activity {
  label: string;
  share?: number;
  cancel(): void;
}

/** Cancels the activity before it. The worker is closed if the work fails, and otherwise left to the caller. */
export async function runActivity<Outcome>(
  label: string,
  worker: { close(): void },
  work: (onProgress: (share: number) => void) => Promise<Outcome>,
): Promise<Outcome> {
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
