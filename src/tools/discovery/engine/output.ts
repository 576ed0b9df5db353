// The filled-in values as files, and as a table to train on.

import { zipSync } from "fflate";
import type { ReadOptions } from "../../../data/read-options.ts";
import type { DataFile } from "../../../data/readers/reader.ts";
import type { Notice } from "../../../data/table.ts";
import { writeRows } from "../../../data/writers/write-rows.ts";
import { noticesNamingFile } from "../../../data/writers/writer.ts";
import { sleep } from "../../../llm/abortable.ts";
import type { FeatureValue, FilledItem } from "./fill.ts";
import type { Collection, FrameOptions } from "./items.ts";
import { RESERVED_COLUMNS, type SchemaFeature } from "./schema.ts";

/** Items, and their values so far under one schema. Stored in IndexedDB, so its field names are fixed. */
export interface FillJob {
  id: string;
  collection: Collection;
  features: SchemaFeature[];
  framing: FrameOptions;
  /** By the item's index. */
  filled: (FilledItem | undefined)[];
}

const BATCH_ROWS = 250;

export const isLabelled = ({ items }: Collection): boolean => items.some(({ label }) => label !== undefined);

/** Items that have not been asked about yet have no row. */
function outputRows({ collection, features, filled }: FillJob): { names: string[]; rows: FeatureValue[][] } {
  const { file, label, raw } = RESERVED_COLUMNS;
  const hasClass = isLabelled(collection);
  return {
    names: [file, ...(hasClass ? [label] : []), ...features.map(({ feature }) => feature), raw],
    rows: collection.items.flatMap((item, at) => {
      const result = filled[at];
      if (!result) return [];
      return [[item.file, ...(hasClass ? [item.label ?? null] : []), ...result.values, result.raw]];
    }),
  };
}

/** Lets the page draw between batches. */
async function* inBatches(rows: FeatureValue[][]): AsyncIterable<FeatureValue[][]> {
  for (let at = 0; at < rows.length; at += BATCH_ROWS) {
    if (at > 0) await sleep(0);
    yield rows.slice(at, at + BATCH_ROWS);
  }
}

export function mergedCsv(job: FillJob, notices?: Notice[]): Promise<Blob> {
  const { names, rows } = outputRows(job);
  return writeRows("csv", names, inBatches(rows), { notices });
}

/** A zip. Classes whose names a file system would confuse are numbered. */
export async function csvPerClass(job: FillJob, notices?: Notice[]): Promise<Blob> {
  const { names, rows } = outputRows(job);
  const files = new Map<string, [string, Uint8Array]>();
  for (const label of new Set(rows.map((row) => row[1]))) {
    const stem = String(label)
      .replace(/[^\p{L}\p{M}\p{N}_-]+/gu, "_")
      .slice(0, 60);
    let name = `${stem}_features.csv`;
    for (let copy = 2; files.has(name.toLowerCase()); copy++) name = `${stem}_features_${copy}.csv`;
    const fileNotices: Notice[] = [];
    const classRows = rows.filter((row) => row[1] === label);
    const csv = await writeRows("csv", names, inBatches(classRows), { notices: fileNotices });
    notices?.push(...noticesNamingFile({ name, notices: fileNotices }));
    files.set(name.toLowerCase(), [name, new Uint8Array(await csv.arrayBuffer())]);
  }
  const zip = zipSync(Object.fromEntries(files.values()), { level: 0 });
  return new Blob([zip as Uint8Array<ArrayBuffer>], { type: "application/zip" });
}

/** As JSON, which preserves each value's type, so that no text (such as "NA") is read as missing. */
export async function toDataFile(
  job: FillJob,
  stem: string,
): Promise<{ file: DataFile; options: ReadOptions }> {
  const { names, rows } = outputRows(job);
  const { collection, features } = job;
  const kinds = features.map(({ feature, type }) => ({ column: feature, kind: type }));
  // Folders called 1 to 30 are classes, but a label column may well hold amounts.
  if (isLabelled(collection) && collection.labelColumn === undefined)
    kinds.push({ column: RESERVED_COLUMNS.label, kind: "categorical" });
  return {
    file: { name: `${stem}.json`, blob: await writeRows("json", names, inBatches(rows)) },
    options: { kinds, missing: [] },
  };
}
