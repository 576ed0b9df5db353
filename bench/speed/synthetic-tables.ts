import { existsSync, renameSync } from "node:fs";
import type { BenchTable } from "../public-tables.ts";
import { askPython } from "../python.ts";

type Kind = "classes" | "numbers" | "mixed" | "wide" | "many_classes";

/** Written on first use. The target is the last column, `y`. */
export function syntheticTable(kind: Kind, rows: number): BenchTable {
  const path = `bench/.work/${kind}-${rows}.csv`;
  if (!existsSync(path)) {
    askPython("native", "bench/speed/make_table.py", kind, `${path}.partial`, rows);
    renameSync(`${path}.partial`, path);
  }
  const task = kind === "numbers" ? "regression" : "classification";
  return { name: kind, path, config: { target: "y", task } };
}
