import { forgetTrainedModel } from "./prediction.ts";
import { forgetTable } from "./queries.ts";
import { forgetRuns, useRun } from "./run.ts";
import { setCurrent, useSaving } from "./saving.ts";
import { useWorkspace, type Workspace } from "./table.ts";

let lastTableId = 0;

export const nextTableId = (): number => ++lastTableId;

export function replaceWorkspace(workspace: Workspace): void {
  const before = useWorkspace.getState().workspace?.table;
  const { live, saving } = useRun.getState();
  useWorkspace.setState({ workspace });
  forgetRuns();
  forgetTrainedModel();
  setCurrent(undefined);
  useSaving.setState({ notice: undefined, hasFailed: false });
  if (!before) return;
  forgetTable(before);
  // A run that is cut short can be resumed, but one that has ended may still be writing its model.
  if (live || !saving) before.worker.close();
  else void saving.then(() => before.worker.close());
}
