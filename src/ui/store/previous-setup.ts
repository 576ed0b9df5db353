// The setup that the next file inherits, if it turns out to be a copy of the same table.
import type { TableSetup } from "./carry-over.ts";
import { readDraft } from "./draft-record.ts";
import { useWorkspace, type Workspace } from "./workspace.ts";

let pendingSetup: TableSetup | undefined;

/** After a reload that could not bring back the table, its setup waits for the user to open it again. */
export function setPendingSetup(setup: TableSetup): void {
  pendingSetup = setup;
}

function setupOf({ table, config, testFile, benchmarkFile, relatedFile }: Workspace): TableSetup {
  const { file, columns, options } = table;
  return {
    file: { name: file.name, size: file.blob.size },
    columns: columns.map(({ name }) => name),
    options,
    config,
    testFile,
    benchmarkFile,
    relatedFile,
  };
}

export function previousSetup(): TableSetup | undefined {
  const { workspace } = useWorkspace.getState();
  // Deleting the draft also discards the pending setup.
  return workspace ? setupOf(workspace) : readDraft() && pendingSetup;
}
