// The one store for what outlives a table. It imports only types, so it adds no screen's code to the first load.
import { create } from "zustand";
import type { SearchSettings } from "../../automl/feature-settings.ts";
import type { CompletionRequest, LanguageModel } from "../../llm/language-model.ts";
import type { ModelSettings } from "../../llm/providers/open.ts";
import type { ProviderInfo } from "../../llm/providers/provider.ts";
import type { Activity } from "./activity.ts";
import type { Problem } from "./problem.ts";
import type { Reveal } from "./route.ts";
import type { Theme } from "./theme.ts";

export type CacheStatus = "storing" | "stored" | "failed";

export interface LlmConnection {
  model: LanguageModel;
  /** Where requests go. Undefined for a model that runs in this browser. */
  url?: string;
}

export interface ProviderForm extends ModelSettings {
  /** A GGUF model. */
  file?: File;
}

export interface ConsentRequest {
  id: number;
  url: string;
  model: string;
  request: CompletionRequest;
  answer(isApproved: boolean): void;
}

interface AppState {
  screen: string;
  reveal?: Reveal;
  theme: Theme;
  activity?: Activity;
  /** The latest error. The next action clears it. */
  problem?: Problem;

  isSavingOn: boolean;
  /** The work from before a reload is being opened. */
  isRestoring?: boolean;
  /** A file that was just opened would not survive a reload yet. */
  isStoringFiles?: boolean;

  /** Absent where the browser or the address allows no service worker. */
  appCache?: CacheStatus;
  /** The language models' runtimes. Absent until they are requested. */
  runtimesCache?: CacheStatus;
  /** "elsewhere": another tab has accepted the update, and this one still runs the old version. */
  update?: "offered" | "elsewhere";
  isUpdateAccepted?: boolean;
  isUpdatePostponed?: boolean;
  /** Shows the browser's install prompt, where it has one. */
  install?: () => void;

  llmConnection?: LlmConnection;
  llmLoading?: { step: string; share?: number };
  llmProblem?: Problem;
  llmProvider?: ProviderInfo;
  /** By provider, so that no API key goes to another one. Never written to storage. */
  llmForms: Record<string, ProviderForm>;
  /** The dialog shows the first. */
  consentRequests: ConsentRequest[];

  featureSearchSettings: Partial<SearchSettings>;
  leaderboardColumns: string[];
  leaderboardSort?: { key: string; isReversed: boolean };
  /** Shared by all charts, as they mostly fail together. */
  chartRetries: number;
}

/** route.ts, theme.ts and saving.ts replace the first three values with the browser's at start-up. */
export const useApp = create<AppState>(() => ({
  screen: "start",
  theme: "light",
  isSavingOn: true,
  llmForms: {},
  consentRequests: [],
  featureSearchSettings: {},
  leaderboardColumns: [],
  chartRetries: 0,
}));
