// The interface between providers and the features that use them. It loads no provider's code.
import type { z } from "zod";

export interface Picture {
  mediaType: string;
  base64: string;
}

export interface Message {
  role: "system" | "user" | "assistant";
  text: string;
  /** Only in a user's message. They follow its text. */
  pictures?: Picture[];
}

export interface CompletionRequest {
  /** What it is for, in words for the user: "Search spaces". */
  purpose: string;
  messages: Message[];
  /** The JSON Schema of the reply, for providers that can enforce one. */
  schema?: Record<string, unknown>;
  maxTokens: number;
  /** The provider's own choice, unless given. */
  sampling?: { temperature: number; seed: number };
  /** Its one message is a text to continue, with no chat template around it. */
  isRaw?: boolean;
  /** What the user must know before agreeing to it. It is not sent. */
  warning?: string;
}

export interface Completion {
  text: string;
  promptTokens: number;
  completionTokens: number;
  /** It stopped at `maxTokens`. */
  isCutOff?: boolean;
}

export interface LlmFailure {
  /** Names the cause and the remedy. It never contains an API key. */
  failure: string;
  retryable: boolean;
  retryAfterSeconds?: number;
}

/** Requests and replies are plain data, so a model in one thread can serve a run in another. */
export interface LanguageModel {
  provider: string;
  model: string;
  timeoutSeconds?: number;
  /** Whether it supports plain text completion (`isRaw`). */
  continuesText?: boolean;
  /** Whether pictures can be sent to it. A server's model may still be unable to see them. */
  takesPictures?: boolean;
  /** Waits for the user's consent, before the timeout starts. It resolves with a failure if the user declines. */
  approve?(request: CompletionRequest, signal?: AbortSignal): Promise<LlmFailure | undefined>;
  /** One attempt. It resolves with a failure instead of rejecting, unless the signal fires. */
  complete(request: CompletionRequest, signal?: AbortSignal): Promise<Completion | LlmFailure>;
}

export interface Prompt {
  purpose: string;
  system: string;
  user: string;
  pictures?: Picture[];
  warning?: string;
  maxTokens?: number;
}

export interface Usage {
  provider: string;
  model: string;
  calls: number;
  promptTokens: number;
  completionTokens: number;
  totalTokens: number;
}

export type Answer<Value> = { value: Value } | { failure: string };

export interface LlmClient {
  readonly usage: Usage;
  /** Repairs, validates and retries. It rejects only when the signal fires. */
  ask<Value>(schema: z.ZodType<Value>, prompt: Prompt, signal?: AbortSignal): Promise<Answer<Value>>;
  /** The same for a reply in plain text, which is taken as it comes. */
  askText(request: CompletionRequest, signal?: AbortSignal): Promise<Answer<string>>;
}

/** `LlmClient.ask`, with the caller's own signal and limits. */
export type Ask = <Value>(schema: z.ZodType<Value>, prompt: Prompt) => Promise<Answer<Value>>;

export function mapAnswer<From, To>(answer: Answer<From>, change: (value: From) => To): Answer<To> {
  return "value" in answer ? { value: change(answer.value) } : answer;
}
