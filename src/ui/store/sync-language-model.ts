import type { CompletionRequest, LanguageModel } from "../../llm/language-model.ts";
import { currentLanguageModel } from "./language-model.ts";
import { type OpenTable, onWorkspaceReset } from "./workspace.ts";

/** The model that each table's worker has. */
const handed = new WeakMap<OpenTable["worker"], LanguageModel | undefined>();

function attach({ worker }: OpenTable, languageModel: LanguageModel): Promise<void> {
  const waiting = new Map<number, AbortController>();
  const serve =
    <Reply>(send: (request: CompletionRequest, signal: AbortSignal) => Promise<Reply>) =>
    async (call: number, request: CompletionRequest): Promise<Reply> => {
      const stopping = new AbortController();
      waiting.set(call, stopping);
      // A worker that has been closed cannot abort its own calls.
      const stopWatching = onWorkspaceReset(() => stopping.abort());
      try {
        return await send(request, stopping.signal);
      } finally {
        waiting.delete(call);
        stopWatching();
      }
    };
  const { provider, model, timeoutSeconds } = languageModel;
  return worker.attachLanguageModel(
    { provider, model, timeoutSeconds },
    serve(async (request, signal) =>
      currentLanguageModel() === languageModel
        ? languageModel.approve?.(request, signal)
        : { failure: "It was switched off.", retryable: false },
    ),
    serve((request, signal) => languageModel.complete(request, signal)),
    (call) => waiting.get(call)?.abort(),
  );
}

/** Brings a table's worker up to date with the model that is switched on. */
export async function syncLanguageModel(table: OpenTable): Promise<void> {
  const languageModel = currentLanguageModel();
  if (languageModel === handed.get(table.worker)) return;
  await (languageModel ? attach(table, languageModel) : table.worker.detachLanguageModel());
  handed.set(table.worker, languageModel);
}
