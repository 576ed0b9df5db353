import type { LanguageModel } from "../language-model.ts";

export const DEFAULT_TIMEOUT_SECONDS = 60;

export interface Endpoint {
  model: string;
  /** With no slash at the end. Empty for a provider that has no address. */
  url: string;
  /** Empty if there is none. */
  key: string;
}

export type Complete = LanguageModel["complete"];

export interface Provider {
  name: string;
  label?: string;
  about: string;
  /** The address unless the user gives another. */
  url?: string;
  needsUrl?: boolean;
  /** Applies only at the default address. A server that the user names may need no key. */
  needsKey?: boolean;
  /** The environment variables that the CLI reads. */
  keyVariable?: string;
  urlVariable?: string;
  exampleModel?: string;
  timeoutSeconds?: number;
  /** Whether it supports plain text completion (`isRaw`). */
  continuesText?: boolean;
  takesPictures?: boolean;
  /** Called before the first request, so it is the place to load an SDK. */
  connect(endpoint: Endpoint): Complete | Promise<Complete>;
}

export type ProviderInfo = Omit<Provider, "connect">;

export const defineProvider = (provider: Provider): Provider => provider;
