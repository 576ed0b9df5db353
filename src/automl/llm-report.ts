// Part of a run's JSON, so fields may be added but never changed.

import type { Prose } from "../llm/prompts/prose.ts";
import type { Space } from "../ml/search/space.ts";

export interface Hypotheses {
  hypotheses: Prose[];
  /** Best first. */
  advice: Prose[];
}

/** A change that the checks made to a proposed search space. */
export interface Adjustment {
  parameter: string;
  action: "dropped" | "clamped";
  reason: string;
}

/** What became of asking for one leaderboard row's search space. */
export interface Proposal {
  id: string;
  model: string;
  /** The space that was searched. "own" is the user's, for which nothing is asked. */
  used: "proposed" | "built-in" | "own";
  /** Why the built-in space was used. */
  reason?: string;
  builtIn: Space;
  /** After its checks. */
  proposed: Space | null;
  adjustments: Adjustment[];
  /** Whether it comes from an earlier run's reply. */
  reused: boolean;
  /** Mean scores of trial 0 and of the best full trial from the proposal. null if there was none. */
  outcome: { defaults: number; best: number; trials: number; beatDefaults: boolean } | null;
}

export interface LanguageModelReport {
  provider: string | null;
  model: string | null;
  calls: number;
  promptTokens: number;
  completionTokens: number;
  totalTokens: number;
  /** Whether a built-in search space stood in for one that was asked for. */
  fallbackUsed: boolean;
  proposals: Proposal[];
  /** The models, quoted, for which it proposed a space unasked. */
  ignored: string[];
  /** These two are absent if it failed, and in the page, which asks for them on request. */
  summary?: Prose;
  hypotheses?: Hypotheses;
}

export const emptyLlmReport = (): LanguageModelReport => ({
  provider: null,
  model: null,
  calls: 0,
  promptTokens: 0,
  completionTokens: 0,
  totalTokens: 0,
  fallbackUsed: false,
  proposals: [],
  ignored: [],
});
