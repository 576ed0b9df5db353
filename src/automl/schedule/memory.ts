import type { Table } from "../../data/table.ts";
import { counted } from "../../format/text.ts";
import { estimateBytes } from "../../ml/evaluation/byte-cache.ts";

export interface Machine {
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
/** Beyond this, more workers mostly cost memory. */
const MAX_DEFAULT_WORKERS = 8;
/** The browser or Node itself, and the results. */
const OTHER_BYTES = 400 * MEGABYTE;

/** A tab should leave most of the memory to others. A browser that does not tell is taken to have 8 GB. */
export function browserMachine({
  hardwareConcurrency,
  deviceMemory = 8,
}: {
  hardwareConcurrency: number;
  deviceMemory?: number;
}): Machine {
  return { cores: hardwareConcurrency, bytes: Math.min(deviceMemory * 450, 2400) * MEGABYTE };
}

/** The number asked for, or else as many as have a core and room: each holds the table, its folds and one fit. */
export function sizePool(table: Table, asked: number | undefined, { cores, bytes }: Machine): PoolSize {
  if (asked !== undefined) return { workers: asked };
  const wanted = Math.max(1, Math.min(cores, MAX_DEFAULT_WORKERS));
  const tableBytes = estimateBytes(table);
  const each = tableBytes + Math.min(500 * MEGABYTE, 80 * MEGABYTE + 8 * tableBytes);
  const workers = Math.max(1, Math.floor((bytes - OTHER_BYTES - tableBytes) / each));
  if (workers >= wanted) return { workers: wanted };
  return {
    workers,
    shortage: `To fit in memory, the run uses ${counted(workers, "worker")} instead of ${wanted}: each needs about ${Math.round(each / MEGABYTE)} MB. The result is the same.`,
  };
}
