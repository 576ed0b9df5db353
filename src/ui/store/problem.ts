import { create } from "zustand";
import { InputError, messageOf } from "../../data/input-error.ts";
import type { Detected, ReadOptions } from "../../data/read-options.ts";

export interface Retry {
  options: ReadOptions;
  detected?: Detected;
  read(options: ReadOptions): void;
}

export interface Problem {
  title: string;
  message: string;
  setting?: string;
  /** For a refused file. */
  retry?: Retry;
}

/** The last thing that went wrong. The next action clears it. */
export const useProblem = create<{ problem?: Problem }>(() => ({}));

export function problemFrom(title: string, error: unknown): Problem {
  return {
    title,
    message: messageOf(error),
    setting: error instanceof InputError ? error.setting : undefined,
  };
}

export function reportProblem(title: string, error: unknown, retry?: Retry): void {
  const wasCancelled = error instanceof DOMException && error.name === "AbortError";
  if (!wasCancelled) useProblem.setState({ problem: { ...problemFrom(title, error), retry } });
}

export function clearProblem(): void {
  useProblem.setState({ problem: undefined });
}
