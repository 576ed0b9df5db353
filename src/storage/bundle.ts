import { z } from "zod";
import { InputError } from "../data/input-error.ts";
import { copyBlob } from "./content-hash.ts";
import {
  broadcastChange,
  createPart,
  listPartNames,
  openDatabase,
  type PartData,
  putParts,
  readPart,
  type StoredPart,
  toStorable,
  transact,
  type WriteStores,
} from "./database.ts";
import {
  type Experiment,
  filesOf,
  hasOutcome,
  mergeScoredWinners,
  PART,
  type ScoredWinners,
} from "./experiment.ts";
import { putNewFiles } from "./files.ts";
import { readOutcome, type StoredRun } from "./stored-run/outcome.ts";
import { damagedExperiment, unpack } from "./stored-run/packing.ts";

/** A whole experiment, whether in the database, in a file or in memory. Its parts are read one at a time. */
export interface Bundle {
  experiment: Experiment;
  scoredWinners: ScoredWinners;
  names: string[];
  read(name: string): Promise<PartData | undefined>;
}

const isPiece = (name: string): boolean => name.startsWith(PART.piece(""));
const isFile = (name: string): boolean => name.startsWith(PART.file(""));

export async function bytesOfPart(data: PartData | undefined): Promise<Uint8Array | undefined> {
  return data instanceof Blob ? new Uint8Array(await data.arrayBuffer()) : data;
}

export const readPartBytes = async (bundle: Bundle, name: string): Promise<Uint8Array | undefined> =>
  bytesOfPart(await bundle.read(name));

export async function readPartBlob(bundle: Bundle, name: string): Promise<Blob> {
  const data = await bundle.read(name);
  if (!data) throw damagedExperiment();
  return data instanceof Blob ? data : new Blob([data]);
}

export async function readBundleOutcome(bundle: Bundle): Promise<StoredRun | undefined> {
  if (!hasOutcome(bundle.experiment)) return undefined;
  return readOutcome(await readPartBytes(bundle, PART.outcome));
}

export async function readBundleNotes(bundle: Bundle): Promise<Map<string, unknown>> {
  const notes = new Map<string, unknown>();
  const prefix = PART.note("");
  for (const name of bundle.names.filter((each) => each.startsWith(prefix)))
    notes.set(
      name.slice(prefix.length),
      unpack<{ value: unknown }>(await readPartBytes(bundle, name), z.object({})).value,
    );
  return notes;
}

const deletedError = (): InputError => new InputError("This experiment has been deleted from this browser.");

export async function loadBundle(id: string): Promise<Bundle> {
  const database = await openDatabase();
  const experiment = await database.get("experiments", id);
  if (!experiment) throw deletedError();
  const { lineage, status, pieces, table } = experiment;
  return {
    experiment,
    scoredWinners: (await database.get("looks", table.hash)) ?? [],
    names: [
      ...new Set(filesOf(experiment).map(({ hash }) => PART.file(hash))),
      ...(await listPartNames(id)),
      ...(status === "finished" ? pieces : await listPartNames(lineage)),
    ],
    read: async (name) => {
      if (isFile(name)) return (await openDatabase()).get("files", name.slice(PART.file("").length));
      const data = await readPart(isPiece(name) ? lineage : id, name);
      if (!data && !(await (await openDatabase()).getKey("experiments", id))) throw deletedError();
      return data;
    },
  };
}

export async function addScoredWinners(
  stores: WriteStores,
  hash: string,
  winners: ScoredWinners,
): Promise<void> {
  await stores.looks.put(mergeScoredWinners((await stores.looks.get(hash)) ?? [], winners), hash);
}

/** Stores it under a new id and lineage, so that an imported file cannot overwrite another experiment or supply its job results. */
export async function storeBundle(bundle: Bundle): Promise<string> {
  const experiment = { ...bundle.experiment, id: crypto.randomUUID(), lineage: crypto.randomUUID() };
  const { id, lineage, table } = experiment;
  const copy = async (name: string): Promise<PartData> =>
    toStorable(await copyBlob(await readPartBlob(bundle, name)));
  const files = new Map<string, PartData>();
  for (const { hash } of filesOf(experiment)) files.set(hash, await copy(PART.file(hash)));
  const parts: StoredPart[] = [];
  for (const name of bundle.names.filter((each) => !isFile(each)))
    parts.push(createPart(isPiece(name) ? lineage : id, name, await copy(name)));
  await transact(async (stores) => {
    await putNewFiles(stores, files);
    await addScoredWinners(stores, table.hash, bundle.scoredWinners);
    await putParts(stores, parts);
    await stores.experiments.put(experiment);
  });
  broadcastChange();
  return id;
}
