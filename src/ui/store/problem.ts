import { InputError, messageOf } from "../../data/input-error.ts";
import type { Detected, ReadOptions } from "../../data/read-options.ts";
import { useApp } from "./app.ts";

export interface Retry {
  options: ReadOptions;
  detected?: Detected;
  read(options: ReadOptions): void;
}

export interface Problem {
  title: string;
  message: string;
  setting?: string;
  /** For a refused file: the way to read it again with other options. */
  retry?: Retry;
}

export function problemFrom(title: string, error: unknown): Problem {
  return {
    title,
    message: messageOf(error),
    setting: error instanceof InputError ? error.setting : undefined,
  };
}

export function reportProblem(title: string, error: unknown, retry?: Retry): void {
  const wasCancelled = error instanceof DOMException && error.name === "AbortError";
  if (!wasCancelled) useApp.setState({ problem: { ...problemFrom(title, error), retry } });
}

export function clearProblem(): void {
  useApp.setState({ problem: undefined });
}
