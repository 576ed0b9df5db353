import type { CompletionRequest, LanguageModel } from "../../llm/language-model.ts";
import { currentLanguageModel } from "./language-model.ts";
import { type OpenTable, onWorkspaceReset } from "./workspace.ts";

/** The model that each table's worker has. */
const attached = new WeakMap<OpenTable["worker"], LanguageModel | undefined>();

function attach({ worker }: OpenTable, languageModel: LanguageModel): Promise<void> {
  const pendingCalls = new Map<number, AbortController>();
  const serve =
    <Reply>(send: (request: CompletionRequest, signal: AbortSignal) => Promise<Reply>) =>
    async (call: number, request: CompletionRequest): Promise<Reply> => {
      const controller = new AbortController();
      pendingCalls.set(call, controller);
      // A worker that has been closed cannot abort its own calls.
      const unsubscribe = onWorkspaceReset(() => controller.abort());
      try {
        return await send(request, controller.signal);
      } finally {
        pendingCalls.delete(call);
        unsubscribe();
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
    (call) => pendingCalls.get(call)?.abort(),
  );
}

/** Brings a table's worker up to date with the model that is switched on. */
export async function syncLanguageModel(table: OpenTable): Promise<void> {
  const languageModel = currentLanguageModel();
  if (languageModel === attached.get(table.worker)) return;
  await (languageModel ? attach(table, languageModel) : table.worker.detachLanguageModel());
  attached.set(table.worker, languageModel);
}
