// The page and its workers share this database. Whatever must stay consistent changes in one transaction.
import { type DBSchema, type IDBPDatabase, type IDBPTransaction, openDB } from "idb";
import { InputError } from "../data/input-error.ts";
import type { Experiment, Looks } from "./experiment.ts";

const NAME = "tabfit";
const VERSION = 1;
/** Some browsers never answer, and a run must not wait for them. */
const OPENING_MILLISECONDS = 10_000;

export interface Part {
  /** A piece belongs to a lineage, a draft's record to `DRAFTS`, and any other part to an experiment. */
  owner: string;
  name: string;
  size: number;
  data: Uint8Array<ArrayBuffer> | Blob;
}

interface Stores extends DBSchema {
  experiments: { key: string; value: Experiment };
  parts: { key: [string, string]; value: Part; indexes: { size: [string, number] } };
  /** These two by the hash of a file's content. */
  files: { key: string; value: Part["data"] };
  looks: { key: string; value: Looks };
}

export const STORES = ["experiments", "parts", "files", "looks"] as const;
export type Change = IDBPTransaction<Stores, (typeof STORES)[number][], "readwrite">;

export const CHANNEL = "tabfit experiments";

let opening: Promise<IDBPDatabase<Stores>> | undefined;

const NEEDS_HTTPS = "Saving needs a page served over HTTPS or from localhost.";

const nameOf = (error: unknown): string => (error instanceof Error ? error.name : "");

export function explainFailure(error: unknown): string {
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

async function open(): Promise<IDBPDatabase<Stores>> {
  if (!isSecureContext) throw new InputError(NEEDS_HTTPS);
  const opened = openDB<Stores>(NAME, VERSION, {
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
      opening = undefined;
      void opened.then((database) => database.close());
    },
    terminated() {
      opening = undefined;
    },
  });
  const late = new Promise<never>((_, reject) => setTimeout(reject, OPENING_MILLISECONDS));
  return Promise.race([opened, late]);
}

export function database(): Promise<IDBPDatabase<Stores>> {
  opening ??= open().catch((error) => {
    opening = undefined;
    throw new InputError(explainFailure(error));
  });
  return opening;
}

/** All of it or none of it. `work` may await nothing but the transaction's own requests. */
export async function change<Outcome>(work: (change: Change) => Promise<Outcome>): Promise<Outcome> {
  const transaction = (await database()).transaction([...STORES], "readwrite");
  const done = transaction.done;
  done.catch(() => {});
  try {
    const outcome = await work(transaction);
    await done;
    return outcome;
  } catch (error) {
    // A request that is cut short says only that. The transaction knows why.
    const cause = transaction.error ?? error;
    try {
      transaction.abort();
    } catch {
      // It has ended already.
    }
    throw new InputError(explainFailure(cause));
  }
}

let blobSupport: Promise<boolean> | undefined;

/** A private window in Safari refuses any Blob, with an UnknownError. The trial write is rolled back. */
async function canStoreBlobs(): Promise<boolean> {
  const transaction = (await database()).transaction("files", "readwrite");
  const ended = transaction.done.catch(() => {});
  const refusal = await transaction.store
    .put(new Blob(["trial"]), "trial")
    .then(() => transaction.abort(), nameOf);
  await ended;
  return refusal !== "UnknownError";
}

/** The data in a form that this browser's database takes. */
export async function storable(data: Part["data"]): Promise<Part["data"]> {
  if (!(data instanceof Blob)) return data;
  blobSupport ??= canStoreBlobs();
  return (await blobSupport) ? data : new Uint8Array(await data.arrayBuffer());
}

/** `deleted` is an experiment's id, or "all". */
export type Announcement = { deleted: string } | null;

/** Tells every tab, this one included, that what is stored has changed. */
export function announce(announcement: Announcement = null): void {
  const channel = new BroadcastChannel(CHANNEL);
  channel.postMessage(announcement);
  channel.close();
}

/** An array sorts after every string and number. */
export const ownedBy = (owner: string): IDBKeyRange => IDBKeyRange.bound([owner], [owner, []]);

export function partOf(owner: string, name: string, data: Part["data"]): Part {
  return { owner, name, data, size: data instanceof Blob ? data.size : data.byteLength };
}
