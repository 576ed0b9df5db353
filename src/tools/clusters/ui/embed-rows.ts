// Adds an embedding to a file's rows: for training and for prediction alike.
import { startToolWorker } from "../../../../workers/browser/client.ts";
import { holdUpdates } from "../../../browser/work-lock.ts";
import { InputError, messageOf } from "../../../data/input-error.ts";
import { counted, quote } from "../../../format/index.ts";
import { unlessAborted } from "../../../llm/abortable.ts";
import { embedTexts } from "../../../llm/embeddings/embed-texts.ts";
import {
  describeEmbedding,
  type Embedding,
  type RowsFile,
} from "../../../llm/embeddings/embedding-columns.ts";
import { GGUF } from "../../../llm/providers/index.ts";
import { resolveEndpoint } from "../../../llm/providers/open.ts";
import type { Endpoint } from "../../../llm/providers/provider.ts";
import { ByteCache } from "../../../ml/evaluation/byte-cache.ts";
import { requestConsent } from "../../../ui/language-model/consent.ts";
import { checkUrlAllowed } from "../../../ui/language-model/open-connection.ts";
import { isInBrowser } from "../../../ui/language-model/provider-form.ts";
import { runActivity } from "../../../ui/store/activity.ts";
import type { EmbeddingsService } from "../worker-service.ts";
import { describeCost } from "./cost.ts";
import { EMBEDDERS, embedderDraftOf, modelName } from "./embedder-draft.ts";
import { openEmbedder, SERVER_BATCH_TEXTS } from "./open-embedder.ts";

const vectorCache = new ByteCache<Float32Array>(128 * 2 ** 20);

function settingsFor(embedding: Embedding) {
  const provider = EMBEDDERS.find(({ name }) => name === embedding.provider);
  if (!provider)
    throw new InputError(`This Tabfit cannot make embeddings with ${quote(embedding.provider)}.`);
  const draft = embedderDraftOf(provider);
  if (provider === GGUF && (!draft.file || modelName(draft.file.name) !== embedding.model))
    throw new InputError(`Choose the GGUF file ${embedding.model ? quote(embedding.model) : "of a model"}.`);
  const endpoint = resolveEndpoint(provider, { ...draft, model: embedding.model });
  checkUrlAllowed(endpoint.url);
  return { provider, draft, endpoint };
}

async function requireConsent(
  { url, model }: Endpoint,
  purpose: string,
  texts: string[],
  estimate: string,
  signal: AbortSignal,
): Promise<void> {
  const requests = counted(Math.ceil(texts.length / SERVER_BATCH_TEXTS), "request");
  const request = {
    purpose,
    warning: `${counted(texts.length, "text")} will be sent, in ${requests}; the first is shown. ${estimate}`,
    messages: [{ role: "user" as const, text: texts.slice(0, SERVER_BATCH_TEXTS).join("\n\n") }],
    maxTokens: 0,
  };
  if (await requestConsent(url, model, request, signal))
    throw new DOMException("Nothing was sent.", "AbortError");
}

let consentRequests = 0;

/** A model's vectors may be shorter than `embedding.dimensions`. Rows that have the embedding come back as they are. */
export async function embedRows(rows: RowsFile, embedding: Embedding): Promise<RowsFile> {
  const worker = startToolWorker<EmbeddingsService>("clusters");
  const finished = new AbortController();
  const { signal } = finished;
  const close = (): void => {
    finished.abort();
    worker.close();
  };
  const work = async (onProgress: (share: number) => void): Promise<RowsFile> => {
    const found = await worker.texts(rows, embedding);
    if (!found) return rows;
    const { texts, tokens, textIndices } = found;
    const { provider, draft, endpoint } = settingsFor(embedding);
    const origin = JSON.stringify([provider.name, endpoint.url, endpoint.model, draft.file?.lastModified]);
    const vectors = await embedTexts(texts, {
      dimensions: embedding.dimensions,
      cache: {
        get: (text) => vectorCache.get(origin + text),
        set: (text, vector) => vectorCache.set(origin + text, vector),
      },
      signal,
      onProgress,
      async open(missing) {
        if (!isInBrowser(provider)) {
          const total = missing.reduce((sum, at) => sum + tokens[at], 0);
          const estimate = `That is about ${counted(total, "token")}. ${describeCost([total, draft.price])}`;
          // Each has a cost of its own, so no earlier consent covers it.
          const purpose = `Embeddings ${++consentRequests}: ${rows.file.name}`;
          await requireConsent(
            endpoint,
            purpose,
            missing.map((at) => texts[at]),
            estimate,
            signal,
          );
        }
        return openEmbedder(provider, endpoint, draft.file, signal, onProgress);
      },
    });
    return worker.write(
      rows,
      { ...embedding, dimensions: vectors[0]?.length ?? embedding.dimensions },
      vectors,
      textIndices,
    );
  };
  try {
    return await runActivity(`Embedding ${rows.file.name}`, { close }, (onProgress) =>
      holdUpdates(unlessAborted(work(onProgress), signal)),
    );
  } catch (error) {
    if (!(error instanceof InputError) || !rows.schema) throw error;
    throw new InputError(
      `The model needs embeddings of ${describeEmbedding(embedding)}. ${messageOf(error)}`,
    );
  } finally {
    close();
  }
}
