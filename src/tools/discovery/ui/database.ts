// IndexedDB storage for the schema and each role's latest job. Each item's values are written as they arrive.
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
const keyRangeOf = (role: ItemRole): IDBKeyRange => IDBKeyRange.bound([role, 0], [role, Infinity]);

let connection: Promise<IDBPDatabase<Stores>> | undefined;

function database(): Promise<IDBPDatabase<Stores>> {
  connection ??= openDB<Stores>(NAME, VERSION, {
    upgrade(created) {
      for (const name of STORES) created.createObjectStore(name);
    },
    blocking() {
      void connection?.then((opened) => opened.close());
      connection = undefined;
    },
  });
  return connection;
}

/** Opening it would create it. */
const exists = async (): Promise<boolean> => (await indexedDB.databases()).some(({ name }) => name === NAME);

export async function storeFeatures(features: SchemaFeature[]): Promise<void> {
  await (await database()).put("schema", features, "features");
}

/** Replaces the role's previous job. */
export async function storeJob(role: ItemRole, { filled, ...job }: FillJob): Promise<void> {
  const transaction = (await database()).transaction(["jobs", "filled"], "readwrite");
  const values = transaction.objectStore("filled");
  await Promise.all([
    transaction.objectStore("jobs").put(job, role),
    values.delete(keyRangeOf(role)),
    ...filled.map((each, at) => each && values.put({ ...each, job: job.id, at }, [role, at])),
    transaction.done,
  ]);
}

/** Resolves to false, and writes nothing, if the job has been deleted or replaced by another tab. */
export async function storeFilled(
  role: ItemRole,
  job: string,
  at: number,
  filled: FilledItem,
): Promise<boolean> {
  const transaction = (await database()).transaction("filled", "readwrite");
  const write = async (): Promise<boolean> => {
    const isOurs = (await transaction.store.get(keyRangeOf(role)))?.job === job;
    if (isOurs) await transaction.store.put({ ...filled, job, at }, [role, at]);
    return isOurs;
  };
  return (await Promise.all([write(), transaction.done]))[0];
}

type Jobs = Partial<Record<ItemRole, FillJob>>;

export async function readStoredWork(): Promise<{ features?: SchemaFeature[]; jobs: Jobs }> {
  if (!(await exists())) return { jobs: {} };
  const transaction = (await database()).transaction([...STORES]);
  const jobs: Jobs = {};
  for (const role of ITEM_ROLES) {
    const job = await transaction.objectStore("jobs").get(role);
    if (!job) continue;
    const filled: FillJob["filled"] = job.collection.items.map(() => undefined);
    for (const { job: _id, at, ...each } of await transaction.objectStore("filled").getAll(keyRangeOf(role)))
      filled[at] = each;
    jobs[role] = { ...job, filled };
  }
  return { features: await transaction.objectStore("schema").get("features"), jobs };
}

export async function deleteStoredWork(): Promise<void> {
  if (!(await exists())) return;
  const opened = await database();
  await Promise.all(STORES.map((name) => opened.clear(name)));
}
