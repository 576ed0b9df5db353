import { wrap } from "comlink";
import type { Work } from "./work.worker.ts";

const worker = wrap<Record<keyof Work, (file: File, task: unknown) => unknown>>(
  new Worker(new URL("./work.worker.ts", import.meta.url), { type: "module" }),
);

function perform(name: keyof Work, task: unknown): unknown {
  const file = document.querySelector("input")?.files?.[0];
  if (!file) throw new Error("No file was chosen.");
  return worker[name](file, task);
}

export type Perform = typeof perform;

Object.assign(globalThis, { perform });
