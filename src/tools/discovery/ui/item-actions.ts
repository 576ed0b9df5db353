// From the open table, or chosen files, to items.

import { askOnce, startToolWorker, toolService } from "../../../../workers/browser/client.ts";
import { InputError } from "../../../data/input-error.ts";
import { clearProblem, reportProblem } from "../../../ui/store/problem.ts";
import { onWorkspaceReset, useWorkspace, type Workspace } from "../../../ui/store/workspace.ts";
import { type ChosenFile, isSystemFile, withClasses } from "../engine/folders.ts";
import type { Collection } from "../engine/items.ts";
import type { DiscoveryService } from "../service.ts";
import type { FoldersService } from "../worker-service.ts";
import { ITEM_ROLES, type ItemRole } from "./database.ts";
import { type DiscoverySettings, type ItemSource, updateRole, useDiscovery } from "./store.ts";

const readers = new Map<ItemRole, { close(): void }>();

/** Its text columns if it has any, or else whole rows. */
function defaultColumns({ table, config }: Workspace, labelColumn?: string): string[] {
  const usable = table.columns.filter(
    ({ name, kind }) => name !== labelColumn && kind !== "id" && !config.drop.includes(name),
  );
  const texts = usable.filter(({ kind }) => kind === "text");
  return (texts.length > 0 ? texts : usable).map(({ name }) => name);
}

/** New items are presented in the same way as the training items. */
function trainingCollection(): Collection | undefined {
  const { job, collection } = useDiscovery.getState().training;
  return job?.collection ?? collection;
}

async function collect(role: ItemRole, source: ItemSource): Promise<Collection> {
  const { settings } = useDiscovery.getState();
  const isLabelled = role === "training";
  const training = isLabelled ? undefined : trainingCollection();
  const shown = source.shown ?? training?.columns?.shown;
  if (source.kind === "files") {
    const worker = startToolWorker<FoldersService>("discovery");
    readers.set(role, worker);
    const options = {
      shown,
      isLabelled,
      labelColumn: training?.labelColumn,
      isRowAnItem: source.isRowAnItem,
    };
    return askOnce(worker, () => worker.collectFiles(source.files, options, settings));
  }
  const { workspace } = useWorkspace.getState();
  if (workspace?.table.id !== source.tableId)
    throw new InputError("Their table is no longer open. Choose the items again.");
  const labelColumn = source.labelColumn ?? training?.labelColumn;
  const options = { shown: shown ?? defaultColumns(workspace, labelColumn), labelColumn, isLabelled };
  return toolService<DiscoveryService>(workspace.table.worker, "discovery").collect(options, settings);
}

export async function setSource(role: ItemRole, source: ItemSource | undefined): Promise<void> {
  readers.get(role)?.close();
  clearProblem();
  if (!source) return updateRole(role, { source, collection: undefined, isReading: false });
  const isCurrent = (): boolean => useDiscovery.getState()[role].source === source;
  updateRole(role, { source, isReading: true });
  try {
    const collection = await collect(role, source);
    if (isCurrent()) updateRole(role, { collection, isReading: false });
  } catch (error) {
    if (!isCurrent()) return;
    updateRole(role, { source: undefined, collection: undefined, isReading: false });
    reportProblem("The items could not be read", error);
  }
}

/** Folders add up, as a browser's dialog chooses only one at a time. */
export function addFiles(role: ItemRole, chosen: ChosenFile[]): void {
  const { source, ...roleState } = useDiscovery.getState()[role];
  const visible = chosen.filter(({ path }) => !isSystemFile(path));
  if (visible.length === 0) {
    reportProblem("Nothing was added", new InputError("The folder holds no files. Choose another."));
    return;
  }
  const before = source?.kind === "files" && roleState.collection?.items.length !== 0 ? source : undefined;
  const added = role === "training" ? withClasses(visible) : visible;
  const files = [...new Map([...(before?.files ?? []), ...added].map((file) => [file.path, file])).values()];
  const { isRowAnItem = true } = (role === "new" && trainingCollection()) || {};
  setSource(role, { isRowAnItem, ...before, kind: "files", files });
}

export function updateDiscoverySettings(role: ItemRole, changes: Partial<DiscoverySettings>): void {
  useDiscovery.setState(({ settings }) => ({ settings: { ...settings, ...changes } }));
  if (!("maxItems" in changes || "seed" in changes)) return;
  const { source } = useDiscovery.getState()[role];
  if (source) setSource(role, { ...source });
}

// Items outlive their table, but cannot be resampled without it.
onWorkspaceReset(() => {
  for (const role of ITEM_ROLES) {
    const { source } = useDiscovery.getState()[role];
    if (source?.kind === "table") updateRole(role, { source: undefined, isReading: false });
  }
});
