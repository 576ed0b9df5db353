import { existsSync, readFileSync, renameSync } from "node:fs";
import { join } from "node:path";
import type { ConfigInput } from "../../src/experiment/config.ts";
import { askPython } from "../python.ts";

export interface BenchTable {
  name: string;
  path: string;
  config: ConfigInput;
}

type Kind = "classes" | "numbers" | "mixed" | "wide" | "many_classes";

/** Written on first use. The target is the last column, `y`. */
export function madeTable(kind: Kind, rows: number): BenchTable {
  const path = `bench/.work/${kind}-${rows}.csv`;
  if (!existsSync(path)) {
    askPython("native", "bench/speed/make_table.py", kind, `${path}.partial`, rows);
    renameSync(`${path}.partial`, path);
  }
  const task = kind === "numbers" ? "regression" : "classification";
  return { name: kind, path, config: { target: "y", task } };
}

const FREE_TEXT = ["restaurant_reviews.tsv", "banking77.csv"];

/** None without TABFIT_DATA. */
export function publicTables(...only: string[]): BenchTable[] {
  if (!process.env.TABFIT_DATA) return [];
  const folder = join(process.env.TABFIT_DATA, "tables");
  const listed: { file: string; target: string; task: string; drop: string[] }[] = JSON.parse(
    readFileSync(join(folder, "index.json"), "utf8"),
  );
  return listed
    .filter(({ file }) => !FREE_TEXT.includes(file))
    .map(
      ({ file, target, task, drop }): BenchTable => ({
        name: file.replace(".csv", ""),
        path: join(folder, file),
        config: { target, drop, task: task === "regression" ? task : "classification" },
      }),
    )
    .filter(({ name }) => only.length === 0 || only.includes(name));
}
