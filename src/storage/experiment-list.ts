// Listing, renaming and deleting: light enough for the main thread.
import {
  broadcastChange,
  openDatabase,
  ownedBy,
  STORES,
  transact,
  type WriteTransaction,
} from "./database.ts";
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
  await transact(async (transaction) => {
    const experiments = transaction.objectStore("experiments");
    const experiment = await experiments.get(id);
    if (experiment) await experiments.put({ ...experiment, name: name.slice(0, MAX_NAME_LENGTH) });
  });
  broadcastChange();
}

/** Drops the large job results that no outcome needs, unless a run could still resume from them. */
export async function pruneLineage(transaction: WriteTransaction, lineage: string): Promise<void> {
  const parts = transaction.objectStore("parts");
  const experiments = (await transaction.objectStore("experiments").getAll()).filter(
    (each) => each.lineage === lineage,
  );
  if (experiments.length === 0) return parts.delete(ownedBy(lineage));
  if (experiments.some(({ status }) => status === "running" || status === "cancelled")) return;
  const needed = new Set(experiments.flatMap(({ pieces }) => pieces));
  const large = await parts
    .index("size")
    .getAllKeys(IDBKeyRange.bound([lineage, MAX_SMALL_RESULT_BYTES], [lineage, []], true));
  await Promise.all(large.filter(([, name]) => !needed.has(name)).map((key) => parts.delete(key)));
}

/** Also deletes the files and job results that nothing else uses. A tab that is running it carries on in memory. */
export async function deleteExperiment(id: string): Promise<void> {
  await transact(async (transaction) => {
    const experiments = transaction.objectStore("experiments");
    const experiment = await experiments.get(id);
    if (!experiment) return;
    await Promise.all([experiments.delete(id), transaction.objectStore("parts").delete(ownedBy(id))]);
    await pruneLineage(transaction, experiment.lineage);
    await deleteUnusedFiles(transaction, filesOf(experiment));
  });
  broadcastChange({ deleted: id });
}

export async function deleteAllExperiments(): Promise<void> {
  await transact((transaction) => Promise.all(STORES.map((name) => transaction.objectStore(name).clear())));
  broadcastChange({ deleted: "all" });
}
