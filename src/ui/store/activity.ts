import { create } from "zustand";
import { clearProblem } from "./problem.ts";

/** Reading, downloading or predicting: work that has progress and can be cancelled. One goes on at a time. */
export interface Activity {
  label: string;
  share?: number;
  cancel(): void;
}

export const useActivity = create<{ activity?: Activity }>(() => ({}));

/** Cancels the activity before it. The worker is closed if the work fails, and otherwise left to the caller. */
export async function perform<Outcome>(
  label: string,
  worker: { close(): void },
  work: (onProgress: (share: number) => void) => Promise<Outcome>,
): Promise<Outcome> {
  useActivity.getState().activity?.cancel();
  clearProblem();
  const cancel = (): void => worker.close();
  const isCurrent = (): boolean => useActivity.getState().activity?.cancel === cancel;
  useActivity.setState({ activity: { label, cancel } });
  try {
    return await work((share) => {
      if (isCurrent()) useActivity.setState({ activity: { label, share, cancel } });
    });
  } catch (error) {
    worker.close();
    throw error;
  } finally {
    if (isCurrent()) useActivity.setState({ activity: undefined });
  }
}
