import { wrap } from "comlink";
import type { Work } from "./work.worker.ts";

const worker = wrap<Work>(new Worker(new URL("./work.worker.ts", import.meta.url), { type: "module" }));

export type Perform = (name: keyof Work, rows: number) => ReturnType<Work[keyof Work]>;

const perform: Perform = (name, rows) => {
  const file = document.querySelector("input")?.files?.[0];
  if (!file) throw new Error("No file was chosen.");
  return worker[name](file, rows);
};

Object.assign(globalThis, { perform });
