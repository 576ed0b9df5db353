// The public tables in the folder that TABFIT_DATA names.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { ConfigInput } from "../src/automl/config.ts";

export interface BenchTable {
  name: string;
  path: string;
  config: ConfigInput & { task: "classification" | "regression" };
}

export interface PublicTable extends BenchTable {
  /** The Python baseline's test loss. */
  baseline: number;
  isFreeText: boolean;
}

const FREE_TEXT = ["restaurant_reviews.tsv", "banking77.csv"];

/** Without TABFIT_DATA there are none, and it says so. */
export function everyPublicTable(): PublicTable[] {
  if (!process.env.TABFIT_DATA) {
    console.log("\nThe public tables need TABFIT_DATA, and were skipped.");
    return [];
  }
  const folder = join(process.env.TABFIT_DATA, "tables");
  const readJson = (name: string) => JSON.parse(readFileSync(join(folder, name), "utf8"));
  const listed: { file: string; target: string; task: string; drop: string[] }[] = readJson("index.json");
  const baselines: Record<string, { loss: number }> = readJson("baseline.json").tables;
  return listed.map(({ file, target, task, drop }) => ({
    name: file.replace(/\.\w+$/, ""),
    path: join(folder, file),
    config: { target, drop, task: task === "regression" ? task : "classification" },
    baseline: baselines[file].loss,
    isFreeText: FREE_TEXT.includes(file),
  }));
}

/** Those that are not free text, or only the named ones. */
export const publicTables = (...only: string[]): PublicTable[] =>
  everyPublicTable().filter(({ name, isFreeText }) => (only.length > 0 ? only.includes(name) : !isFreeText));

/** For the long benchmarks, which BENCH_TABLES can shorten. */
export const chosenTables = (): PublicTable[] =>
  publicTables(...(process.env.BENCH_TABLES?.split(",") ?? []));

export const sourceOf = ({ path }: BenchTable) => ({ name: path, blob: new Blob([readFileSync(path)]) });
