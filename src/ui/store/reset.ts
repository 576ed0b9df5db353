import { removeTableQueries } from "./queries.ts";
import { writeTabExperiment } from "./saving.ts";
import { useWorkspace, type Workspace, type WorkspaceState } from "./workspace.ts";

let lastTableId = 0;

export const nextTableId = (): number => ++lastTableId;

/** All that outlives a table. */
function retainedState(state: WorkspaceState, { table }: Workspace): WorkspaceState {
  const { savedModel, prediction, predictionFiles, inspectedRow, shownStudy } = state;
  return {
    // A saved model needs no table, so it stays open with its predictions.
    ...(savedModel && { savedModel, prediction, predictionFiles }),
    ...(table.file === state.workspace?.table.file && { inspectedRow, shownStudy }),
  };
}

/** The only way to change the open table: replaces the whole state in one update, and closes the old workers. */
export function resetWorkspace(workspace: Workspace): void {
  const before = useWorkspace.getState();
  const retained = retainedState(before, workspace);
  useWorkspace.setState({ ...retained, workspace }, true);
  writeTabExperiment(undefined);
  if (!retained.prediction) before.prediction?.worker.close();

  const table = before.workspace?.table;
  if (!table) return;
  removeTableQueries(table);
  // A run that is cut short can be resumed, but one that has ended may still be writing its model.
  if (before.live || !before.pendingSave) table.worker.close();
  else void before.pendingSave.then(() => table.worker.close());
}
