// What survives a reload: the schema, and the latest job of each kind. Each item's values are written as they come.
import { type DBSchema, type IDBPDatabase, openDB } from "idb";
import type { FilledItem } from "../engine/fill.ts";
import type { FillJob } from "../engine/output.ts";
import type { SchemaFeature } from "../engine/schema.ts";

export const ITEM_ROLES = ["training", "new"] as const;
export type ItemRole = (typeof ITEM_ROLES)[number];

const NAME = "tabfit-discovery";
const VERSION = 1;

interface Stores extends DBSchema {
  schema: { key: "features"; value: SchemaFeature[] };
  jobs: { key: ItemRole; value: Omit<FillJob, "filled"> };
  filled: { key: [ItemRole, number]; value: FilledItem & { job: string; at: number } };
}

const STORES = ["schema", "jobs", "filled"] as const;
const valuesOf = (role: ItemRole): IDBKeyRange => IDBKeyRange.bound([role, 0], [role, Infinity]);

let opening: Promise<IDBPDatabase<Stores>> | undefined;

function database(): Promise<IDBPDatabase<Stores>> {
  opening ??= openDB<Stores>(NAME, VERSION, {
    upgrade(created) {
      for (const name of STORES) created.createObjectStore(name);
    },
    blocking() {
      void opening?.then((opened) => opened.close());
      opening = undefined;
    },
  });
  return opening;
}

/** Opening it would create it. */
const exists = async (): Promise<boolean> => (await indexedDB.databases()).some(({ name }) => name === NAME);

export async function storeFeatures(features: SchemaFeature[]): Promise<void> {
  await (await database()).put("schema", features, "features");
}

/** Takes the place of the role's last job. */
export async function storeJob(role: ItemRole, { filled, ...job }: FillJob): Promise<void> {
  const change = (await database()).transaction(["jobs", "filled"], "readwrite");
  const values = change.objectStore("filled");
  await Promise.all([
    change.objectStore("jobs").put(job, role),
    values.delete(valuesOf(role)),
    ...filled.map((each, at) => each && values.put({ ...each, job: job.id, at }, [role, at])),
    change.done,
  ]);
}

/** Resolves to false, and writes nothing, if the job has been deleted or another tab's has taken its place. */
export async function storeFilled(
  role: ItemRole,
  job: string,
  at: number,
  filled: FilledItem,
): Promise<boolean> {
  const change = (await database()).transaction("filled", "readwrite");
  const write = async (): Promise<boolean> => {
    const isOurs = (await change.store.get(valuesOf(role)))?.job === job;
    if (isOurs) await change.store.put({ ...filled, job, at }, [role, at]);
    return isOurs;
  };
  return (await Promise.all([write(), change.done]))[0];
}

export async function readStoredWork(): Promise<{
  features?: SchemaFeature[];
  jobs: Partial<Record<ItemRole, FillJob>>;
}> {
  if (!(await exists())) return { jobs: {} };
  const reading = (await database()).transaction([...STORES]);
  const jobs: Partial<Record<ItemRole, FillJob>> = {};
  for (const role of ITEM_ROLES) {
    const job = await reading.objectStore("jobs").get(role);
    if (!job) continue;
    const filled: FillJob["filled"] = job.collection.items.map(() => undefined);
    for (const { job: _id, at, ...each } of await reading.objectStore("filled").getAll(valuesOf(role)))
      filled[at] = each;
    jobs[role] = { ...job, filled };
  }
  return { features: await reading.objectStore("schema").get("features"), jobs };
}

export async function deleteStoredWork(): Promise<void> {
  if (!(await exists())) return;
  const opened = await database();
  await Promise.all(STORES.map((name) => opened.clear(name)));
}
