// Listing, renaming and deleting: light enough for the main thread.
import { broadcastChange, openDatabase, ownedBy, transact, type WriteStores } from "./database.ts";
import { type Experiment, filesOf, MAX_NAME_LENGTH } from "./experiment.ts";
import { deleteUnusedFiles } from "./files.ts";

export type ListedExperiment = Omit<Experiment, "status"> & { status: Experiment["status"] | "interrupted" };

/** A job result up to this size stays stored after its run, to speed up later ones. */
export const MAX_SMALL_RESULT_BYTES = 32 * 2 ** 10;

/** Held by the tab that runs the experiment, or owns the draft. The browser frees it when that tab closes or crashes. */
export const lockName = (id: string): string => `tabfit experiment ${id}`;

export async function heldLocks(): Promise<Set<string | undefined>> {
  return new Set((await navigator.locks.query()).held?.map(({ name }) => name));
}

/** Newest first. */
export async function listExperiments(): Promise<ListedExperiment[]> {
  const stored = await (await openDatabase()).getAll("experiments");
  const held = await heldLocks();
  return stored
    .map((each): ListedExperiment => {
      if (each.status !== "running" || held.has(lockName(each.id))) return each;
      return { ...each, status: "interrupted" };
    })
    .sort((a, b) => b.startedAt - a.startedAt);
}

export async function renameExperiment(id: string, name: string): Promise<void> {
  await transact(async (stores) => {
    const experiment = await stores.experiments.get(id);
    if (experiment) await stores.experiments.put({ ...experiment, name: name.slice(0, MAX_NAME_LENGTH) });
  });
  broadcastChange();
}

/** Drops the large job results that no outcome needs, unless a run could still resume from them. */
export async function pruneLineage(stores: WriteStores, lineage: string): Promise<void> {
  const experiments = (await stores.experiments.getAll()).filter((each) => each.lineage === lineage);
  if (experiments.length === 0) return stores.parts.delete(ownedBy(lineage));
  if (experiments.some(({ status }) => status === "running" || status === "cancelled")) return;
  const needed = new Set(experiments.flatMap(({ pieces }) => pieces));
  const large = await stores.parts
    .index("size")
    .getAllKeys(IDBKeyRange.bound([lineage, MAX_SMALL_RESULT_BYTES], [lineage, []], true));
  await Promise.all(large.filter(([, name]) => !needed.has(name)).map((key) => stores.parts.delete(key)));
}

/** Also deletes the files and job results that nothing else uses. A tab that is running it carries on in memory. */
export async function deleteExperiment(id: string): Promise<void> {
  await transact(async (stores) => {
    const experiment = await stores.experiments.get(id);
    if (!experiment) return;
    await Promise.all([stores.experiments.delete(id), stores.parts.delete(ownedBy(id))]);
    await pruneLineage(stores, experiment.lineage);
    await deleteUnusedFiles(stores, filesOf(experiment));
  });
  broadcastChange({ deleted: id });
}

export async function deleteAllExperiments(): Promise<void> {
  await transact((stores) => Promise.all(Object.values(stores).map((store) => store.clear())));
  broadcastChange({ deleted: "all" });
}
