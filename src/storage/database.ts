// The page and its workers share this database. Whatever must stay consistent changes in one transaction.
import { type DBSchema, type IDBPDatabase, type IDBPObjectStore, openDB } from "idb";
import { InputError } from "../data/input-error.ts";
import type { Experiment, ScoredWinners } from "./experiment.ts";

const NAME = "tabfit";
const VERSION = 1;
/** In some browsers opening never settles, and a run must not wait for ever. A rule of thumb. */
const OPEN_TIMEOUT_MILLISECONDS = 10_000;

export type PartData = Uint8Array<ArrayBuffer> | Blob;

export interface StoredPart {
  /** A lineage for a job result, `DRAFTS_OWNER` for a draft's record, and an experiment's id for any other part. */
  owner: string;
  name: string;
  size: number;
  data: PartData;
}

interface Schema extends DBSchema {
  experiments: { key: string; value: Experiment };
  parts: { key: [string, string]; value: StoredPart; indexes: { size: [string, number] } };
  /** This store and the next are keyed by the hash of a file's content. */
  files: { key: string; value: PartData };
  looks: { key: string; value: ScoredWinners };
}

const STORES = ["experiments", "parts", "files", "looks"] as const;
type StoreName = (typeof STORES)[number];
/** The stores, all in one read-write transaction. */
export type WriteStores = { [Name in StoreName]: IDBPObjectStore<Schema, StoreName[], Name, "readwrite"> };

export const STORAGE_CHANNEL = "tabfit experiments";

let connection: Promise<IDBPDatabase<Schema>> | undefined;

const NEEDS_HTTPS = "Saving needs a page served over HTTPS or from localhost.";

const nameOf = (error: unknown): string => (error instanceof Error ? error.name : "");

export function describeStorageError(error: unknown): string {
  if (error instanceof InputError) return error.message;
  if (!isSecureContext) return NEEDS_HTTPS;
  if (nameOf(error) === "QuotaExceededError")
    return "This browser's storage is full. Delete some experiments to make room.";
  if (nameOf(error) === "VersionError")
    return "The experiments in this browser were saved by a newer Tabfit, and are left as they are. Update Tabfit to use them.";
  // Storage itself fails only with a DOMException.
  if (error instanceof Error && !(error instanceof DOMException))
    return `The work could not be saved (${error.message}).`;
  return "This browser's storage is unavailable, as it can be in a private window or where site data is blocked.";
}

async function connect(): Promise<IDBPDatabase<Schema>> {
  if (!isSecureContext) throw new InputError(NEEDS_HTTPS);
  const opened = openDB<Schema>(NAME, VERSION, {
    upgrade(database) {
      database.createObjectStore("experiments", { keyPath: "id" });
      database
        .createObjectStore("parts", { keyPath: ["owner", "name"] })
        .createIndex("size", ["owner", "size"]);
      database.createObjectStore("files");
      database.createObjectStore("looks");
    },
    // A newer release in another tab wants to upgrade it.
    blocking() {
      connection = undefined;
      void opened.then((database) => database.close());
    },
    terminated() {
      connection = undefined;
    },
  });
  const timeout = new Promise<never>((_, reject) => setTimeout(reject, OPEN_TIMEOUT_MILLISECONDS));
  return Promise.race([opened, timeout]);
}

export function openDatabase(): Promise<IDBPDatabase<Schema>> {
  connection ??= connect().catch((error) => {
    connection = undefined;
    throw new InputError(describeStorageError(error));
  });
  return connection;
}

/** Runs `work` in one transaction over all stores. It may await only that transaction's requests, or it would commit early. */
export async function transact<Result>(work: (stores: WriteStores) => Promise<Result>): Promise<Result> {
  const transaction = (await openDatabase()).transaction([...STORES], "readwrite");
  const done = transaction.done;
  done.catch(() => {});
  try {
    const stores = Object.fromEntries(STORES.map((name) => [name, transaction.objectStore(name)]));
    const result = await work(stores as WriteStores);
    await done;
    return result;
  } catch (error) {
    // An aborted request reports only an AbortError. The transaction holds the cause.
    const cause = transaction.error ?? error;
    try {
      transaction.abort();
    } catch {
      // It has already committed or aborted.
    }
    throw new InputError(describeStorageError(cause));
  }
}

let blobSupport: Promise<boolean> | undefined;

/** A private window in Safari refuses any Blob, with an UnknownError. The trial write is rolled back. */
async function canStoreBlobs(): Promise<boolean> {
  const transaction = (await openDatabase()).transaction("files", "readwrite");
  const ended = transaction.done.catch(() => {});
  const refusal = await transaction.store
    .put(new Blob(["trial"]), "trial")
    .then(() => transaction.abort(), nameOf);
  await ended;
  return refusal !== "UnknownError";
}

/** The data in a form that this browser's database takes. */
export async function toStorable(data: PartData): Promise<PartData> {
  if (!(data instanceof Blob)) return data;
  blobSupport ??= canStoreBlobs();
  return (await blobSupport) ? data : new Uint8Array(await data.arrayBuffer());
}

/** `deleted` is an experiment's id, or "all". */
export type StorageChange = { deleted: string } | null;

/** Tells every tab, this one included, that what is stored has changed. */
export function broadcastChange(change: StorageChange = null): void {
  const channel = new BroadcastChannel(STORAGE_CHANNEL);
  channel.postMessage(change);
  channel.close();
}

/** The keys of one owner's parts. In IndexedDB an array sorts after every string and number. */
export const ownedBy = (owner: string): IDBKeyRange => IDBKeyRange.bound([owner], [owner, []]);

export function createPart(owner: string, name: string, data: PartData): StoredPart {
  return { owner, name, data, size: data instanceof Blob ? data.size : data.byteLength };
}

export async function readPart(owner: string, name: string): Promise<PartData | undefined> {
  return (await (await openDatabase()).get("parts", [owner, name]))?.data;
}

export async function listPartNames(owner: string): Promise<string[]> {
  return (await (await openDatabase()).getAllKeys("parts", ownedBy(owner))).map(([, name]) => name);
}

export function putParts(stores: WriteStores, parts: readonly StoredPart[]): Promise<unknown> {
  return Promise.all(parts.map((part) => stores.parts.put(part)));
}
