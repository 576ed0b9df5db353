// Listing, renaming and deleting: light enough for the main thread.
import { announce, type Change, change, database, ownedBy, STORES } from "./database.ts";
import { type Experiment, filesOf, MAX_NAME_LENGTH } from "./experiment.ts";
import { deleteUnusedFiles } from "./files.ts";

export type Listed = Omit<Experiment, "status"> & { status: Experiment["status"] | "interrupted" };

/** A job result up to this size is worth keeping after its run, to speed up later ones. */
export const SMALL_BYTES = 32 * 2 ** 10;

/** Held by the tab that runs the experiment, or has the draft. The browser frees it when that tab closes or crashes. */
export const lockOf = (id: string): string => `tabfit experiment ${id}`;

export async function heldLocks(): Promise<Set<string | undefined>> {
  return new Set((await navigator.locks.query()).held?.map(({ name }) => name));
}

/** Newest first. */
export async function listExperiments(): Promise<Listed[]> {
  const stored = await (await database()).getAll("experiments");
  const held = await heldLocks();
  return stored
    .map((each): Listed => {
      if (each.status !== "running" || held.has(lockOf(each.id))) return each;
      return { ...each, status: "interrupted" };
    })
    .sort((a, b) => b.startedAt - a.startedAt);
}

export async function renameExperiment(id: string, name: string): Promise<void> {
  await change(async (stores) => {
    const experiments = stores.objectStore("experiments");
    const experiment = await experiments.get(id);
    if (experiment) await experiments.put({ ...experiment, name: name.slice(0, MAX_NAME_LENGTH) });
  });
  announce();
}

/** Drops the large job results that no outcome needs, unless a run could still resume from them. */
export async function sweepLineage(stores: Change, lineage: string): Promise<void> {
  const parts = stores.objectStore("parts");
  const kin = (await stores.objectStore("experiments").getAll()).filter((each) => each.lineage === lineage);
  if (kin.length === 0) return parts.delete(ownedBy(lineage));
  if (kin.some(({ status }) => status === "running" || status === "cancelled")) return;
  const needed = new Set(kin.flatMap(({ pieces }) => pieces));
  const large = await parts
    .index("size")
    .getAllKeys(IDBKeyRange.bound([lineage, SMALL_BYTES], [lineage, []], true));
  await Promise.all(large.filter(([, name]) => !needed.has(name)).map((key) => parts.delete(key)));
}

/** With it goes whatever no other experiment or draft uses. A tab that is running it carries on in memory. */
export async function deleteExperiment(id: string): Promise<void> {
  await change(async (stores) => {
    const experiments = stores.objectStore("experiments");
    const doomed = await experiments.get(id);
    if (!doomed) return;
    await Promise.all([experiments.delete(id), stores.objectStore("parts").delete(ownedBy(id))]);
    await sweepLineage(stores, doomed.lineage);
    await deleteUnusedFiles(stores, filesOf(doomed));
  });
  announce({ deleted: id });
}

export async function deleteAllExperiments(): Promise<void> {
  await change((stores) => Promise.all(STORES.map((name) => stores.objectStore(name).clear())));
  announce({ deleted: "all" });
}
