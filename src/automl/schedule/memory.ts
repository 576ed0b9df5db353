// How much memory a run's workers and caches may take. A job runner sizes its own cache of prepared folds.
import type { Table } from "../../data/table.ts";
import { counted } from "../../format/index.ts";
import { estimateBytes } from "../../ml/evaluation/byte-cache.ts";

interface Machine {
  cores: number;
  /** What the page or the command may use in all. */
  bytes: number;
}

export interface PoolSize {
  workers: number;
  /** Says why, when memory allows fewer workers than the cores do. */
  shortage?: string;
}

const MEGABYTE = 2 ** 20;
/** Job results that an open table keeps, so that the next run can reuse fits. */
export const MEMO_BYTES = 512 * MEGABYTE;
/** Saving a model takes two more copies of it. From this size on, idle workers are released first. */
export const LARGE_MODEL_BYTES = 32 * MEGABYTE;
/** Beyond this, more workers mostly cost memory. */
export const MAX_DEFAULT_WORKERS = 8;
/** The browser or Node itself, and the results. */
const OTHER_BYTES = 400 * MEGABYTE;

/** A worker's copy of the table, and its working memory: the engine, its prepared folds and one fit. */
const workerBytes = (tableBytes: number): number =>
  tableBytes + Math.min(500 * MEGABYTE, 80 * MEGABYTE + 8 * tableBytes);

/** A tab takes under half of the device's memory, and 2.4 GB at most. A browser that does not tell counts as 8 GB. */
export function browserMachine({
  hardwareConcurrency,
  deviceMemory = 8,
}: {
  hardwareConcurrency: number;
  deviceMemory?: number;
}): Machine {
  return { cores: hardwareConcurrency, bytes: Math.min(deviceMemory * 450, 2400) * MEGABYTE };
}

/** The number asked for, or else as many as the cores and the memory allow. */
export function sizePool(table: Table, requested: number | undefined, { cores, bytes }: Machine): PoolSize {
  if (requested !== undefined) return { workers: requested };
  const byCores = Math.max(1, Math.min(cores, MAX_DEFAULT_WORKERS));
  const tableBytes = estimateBytes(table);
  const each = workerBytes(tableBytes);
  const workers = Math.max(1, Math.floor((bytes - OTHER_BYTES - tableBytes) / each));
  if (workers >= byCores) return { workers: byCores };
  return {
    workers,
    shortage: `To fit in memory, the run uses ${counted(workers, "worker")} instead of ${byCores}: each needs about ${Math.round(each / MEGABYTE)} MB. The result is the same.`,
  };
}
