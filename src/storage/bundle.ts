import { z } from "zod";
import { InputError } from "../data/input-error.ts";
import { copyOf } from "./content.ts";
import { announce, type Change, change, database, ownedBy, type Part, partOf, storable } from "./database.ts";
import { type Experiment, filesOf, joinLooks, type Looks, PART } from "./experiment.ts";
import { addFile } from "./files.ts";
import { type Outcome, readOutcome } from "./stored-run/outcome.ts";
import { damagedExperiment, unpack } from "./stored-run/packing.ts";

/** A whole experiment, whether in the database, in a file or in memory. Its parts are read one at a time. */
export interface Bundle {
  experiment: Experiment;
  looks: Looks;
  names: string[];
  read(name: string): Promise<Part["data"] | undefined>;
}

const isPiece = (name: string): boolean => name.startsWith(PART.piece(""));
const isFile = (name: string): boolean => name.startsWith(PART.file(""));

export async function bytesOfPart(data: Part["data"] | undefined): Promise<Uint8Array | undefined> {
  return data instanceof Blob ? new Uint8Array(await data.arrayBuffer()) : data;
}

export const bytesIn = async (bundle: Bundle, name: string): Promise<Uint8Array | undefined> =>
  bytesOfPart(await bundle.read(name));

export async function blobIn(bundle: Bundle, name: string): Promise<Blob> {
  const data = await bundle.read(name);
  if (!data) throw damagedExperiment();
  return data instanceof Blob ? data : new Blob([data]);
}

/** Absent unless its run has ended. */
export async function outcomeIn(bundle: Bundle): Promise<Outcome | undefined> {
  const { status } = bundle.experiment;
  if (status !== "finished" && status !== "cancelled") return undefined;
  return readOutcome(await bytesIn(bundle, PART.outcome));
}

export async function readNotes(bundle: Bundle): Promise<Map<string, unknown>> {
  const notes = new Map<string, unknown>();
  const prefix = PART.note("");
  for (const name of bundle.names.filter((each) => each.startsWith(prefix)))
    notes.set(
      name.slice(prefix.length),
      unpack<{ value: unknown }>(await bytesIn(bundle, name), z.object({})).value,
    );
  return notes;
}

const deleted = (): InputError => new InputError("This experiment has been deleted from this browser.");

export async function storedBundle(id: string): Promise<Bundle> {
  const stored = await database();
  const experiment = await stored.get("experiments", id);
  if (!experiment) throw deleted();
  const { lineage, status, pieces, table } = experiment;
  const namesOf = async (owner: string): Promise<string[]> =>
    (await stored.getAllKeys("parts", ownedBy(owner))).map(([, name]) => name);
  return {
    experiment,
    looks: (await stored.get("looks", table.hash)) ?? [],
    names: [
      ...new Set(filesOf(experiment).map(({ hash }) => PART.file(hash))),
      ...(await namesOf(id)),
      ...(status === "finished" ? pieces : await namesOf(lineage)),
    ],
    read: async (name) => {
      if (isFile(name)) return (await database()).get("files", name.slice(PART.file("").length));
      const part = await (await database()).get("parts", [isPiece(name) ? lineage : id, name]);
      if (!part && !(await (await database()).getKey("experiments", id))) throw deleted();
      return part?.data;
    },
  };
}

export async function addLooks(stores: Change, hash: string, looks: Looks): Promise<void> {
  const store = stores.objectStore("looks");
  await store.put(joinLooks((await store.get(hash)) ?? [], looks), hash);
}

/** Under a new id and lineage, so that nothing from a file can overwrite or feed another experiment. */
export async function storeBundle(bundle: Bundle): Promise<string> {
  const experiment = { ...bundle.experiment, id: crypto.randomUUID(), lineage: crypto.randomUUID() };
  const { id, lineage, table } = experiment;
  const copy = async (name: string): Promise<Part["data"]> =>
    storable(await copyOf(await blobIn(bundle, name)));
  const files = new Map<string, Part["data"]>();
  for (const { hash } of filesOf(experiment)) files.set(hash, await copy(PART.file(hash)));
  const parts: Part[] = [];
  for (const name of bundle.names.filter((each) => !isFile(each)))
    parts.push(partOf(isPiece(name) ? lineage : id, name, await copy(name)));
  await change(async (stores) => {
    for (const [hash, content] of files) await addFile(stores, hash, content);
    await addLooks(stores, table.hash, bundle.looks);
    await Promise.all(parts.map((part) => stores.objectStore("parts").put(part)));
    await stores.objectStore("experiments").put(experiment);
  });
  announce();
  return id;
}
