// Embeds texts in batches, each only once, with the retries of any other request.
import { InputError } from "../../data/input-error.ts";
import { counted } from "../../format/index.ts";
import { mixBits } from "../../math/hash.ts";
import { sleep } from "../abortable.ts";
import { attemptRequest, MAX_RETRY_SECONDS, RETRY_SECONDS } from "../ask.ts";
import type { LlmFailure } from "../language-model.ts";

/** One attempt: a vector for each text, in order. */
export type Embed = (texts: string[], signal: AbortSignal) => Promise<number[][] | LlmFailure>;

export interface Embedder {
  embed: Embed;
  batchTexts: number;
  timeoutSeconds: number;
}

interface VectorCache {
  get(text: string): Float32Array | undefined;
  set(text: string, vector: Float32Array): void;
}

/**
 * Reduces a vector by the hashing trick (a count sketch), and scales it to unit length. That roughly preserves
 * cosines, and is fitted to nothing. Saved models depend on these signs.
 */
export function reduceByHashing(vector: Float32Array, dimensions: number): Float32Array {
  const reduced = vector.slice(0, dimensions);
  for (let at = dimensions; at < vector.length; at++)
    reduced[at % dimensions] += mixBits(at) & 1 ? vector[at] : -vector[at];
  const length = Math.hypot(...reduced) || 1;
  return reduced.map((entry) => entry / length);
}

async function embedBatch(embedder: Embedder, texts: string[], signal: AbortSignal): Promise<Float32Array[]> {
  const { embed, timeoutSeconds } = embedder;
  const tooSlow = `There was no answer within ${counted(timeoutSeconds, "second")}.`;
  for (let tries = 0; ; tries++) {
    const outcome = await attemptRequest((stop) => embed(texts, stop), timeoutSeconds, tooSlow, signal);
    if (Array.isArray(outcome)) return outcome.map((vector) => Float32Array.from(vector));
    const { failure, retryable, retryAfterSeconds: wait = RETRY_SECONDS[tries] } = outcome;
    if (!retryable || tries === RETRY_SECONDS.length || wait > MAX_RETRY_SECONDS)
      throw new InputError(failure);
    await sleep(wait, signal);
  }
}

interface EmbedOptions {
  dimensions: number;
  cache: VectorCache;
  /** Called at most once, with the indices of the texts that are not cached. */
  open(missing: number[]): Promise<Embedder>;
  signal: AbortSignal;
  onProgress(share: number): void;
}

/** A vector of at most `dimensions` for each text. What arrived before a failure stays in the cache. */
export async function embedTexts(
  texts: readonly string[],
  { dimensions, cache, open, signal, onProgress }: EmbedOptions,
): Promise<Float32Array[]> {
  const vectors: Float32Array[] = new Array(texts.length);
  const missing: number[] = [];
  let width: number | undefined;
  texts.forEach((text, at) => {
    const known = cache.get(text);
    width ??= known?.length;
    if (known) vectors[at] = reduceByHashing(known, dimensions);
    else missing.push(at);
  });
  if (missing.length === 0) return vectors;
  const embedder = await open(missing);
  for (let first = 0; first < missing.length; first += embedder.batchTexts) {
    signal.throwIfAborted();
    onProgress(first / missing.length);
    const indices = missing.slice(first, first + embedder.batchTexts);
    const batchTexts = indices.map((at) => texts[at]);
    const batch = await embedBatch(embedder, batchTexts, signal);
    width ??= batch[0]?.length;
    const isValid = (vector: Float32Array): boolean =>
      vector.length === width && vector.every(Number.isFinite);
    if (batch.length !== indices.length || !width || !batch.every(isValid))
      throw new InputError(
        "The reply did not hold one vector of the same length for each text. Check that this is an embedding model.",
      );
    indices.forEach((at, index) => {
      cache.set(texts[at], batch[index]);
      vectors[at] = reduceByHashing(batch[index], dimensions);
    });
  }
  return vectors;
}
