// Proposing and filling in, one at a time, with progress and a way to cancel.
import { holdUpdates } from "../../../browser/work-lock.ts";
import { InputError } from "../../../data/input-error.ts";
import { counted } from "../../../format/index.ts";
import { resetConsent } from "../../../ui/language-model/consent.ts";
import { useApp } from "../../../ui/store/app.ts";
import { currentLanguageModel, onLanguageModelChange } from "../../../ui/store/language-model.ts";
import { clearProblem, reportProblem } from "../../../ui/store/problem.ts";
import { isSavingOn } from "../../../ui/store/saving.ts";
import { type FilledItem, fillValues } from "../engine/fill.ts";
import type { Collection } from "../engine/items.ts";
import type { FillJob } from "../engine/output.ts";
import { proposeFeatures } from "../engine/propose.ts";
import type { LlmContext } from "../engine/request.ts";
import { normaliseFeature } from "../engine/schema.ts";
import { type ItemRole, storeFilled, storeJob } from "./database.ts";
import { renderMedia } from "./render-media.ts";
import { frameOptionsOf, saveIfEnabled, setSchemaFeatures, updateRole, useDiscovery } from "./store.ts";

type OnProgress = (done: number, total: number) => void;
type Task = (context: Omit<LlmContext, "framing">, onProgress: OnProgress) => Promise<void>;

async function runTask(on: ItemRole | "proposal", failureTitle: string, task: Task): Promise<void> {
  const model = currentLanguageModel();
  if (!model || useDiscovery.getState().activeTask) return;
  const controller = new AbortController();
  const cancel = (): void => controller.abort();
  const onProgress: OnProgress = (done, total) =>
    useDiscovery.setState({ activeTask: { on, done, total, cancel } });
  const stopListening = onLanguageModelChange(cancel);
  clearProblem();
  // Earlier consent was for other items.
  resetConsent();
  try {
    await holdUpdates(task({ model, renderMedia, signal: controller.signal }, onProgress));
  } catch (error) {
    reportProblem(failureTitle, error);
  } finally {
    stopListening();
    useDiscovery.setState({ activeTask: undefined });
  }
}

export function startProposal({ items }: Collection): Promise<void> {
  const { proposal, settings } = useDiscovery.getState();
  return runTask("proposal", "No features were proposed", async (context, onProgress) => {
    const contents = items.map(({ content }) => content);
    const llm = { ...context, framing: frameOptionsOf(settings) };
    const { features, failures } = await proposeFeatures(contents, proposal, llm, onProgress);
    setSchemaFeatures(features, useDiscovery.getState().features);
    if (failures.length > 0)
      useDiscovery.setState({
        proposalNotice: `${counted(failures.length, "example")} gave no proposal. ${failures[0]}`,
      });
  });
}

export function newJob(collection: Collection): FillJob {
  const { features, settings } = useDiscovery.getState();
  return {
    id: crypto.getRandomValues(new Uint32Array(2)).join("-"),
    collection,
    features: features.map(normaliseFeature),
    framing: frameOptionsOf(settings),
    filled: collection.items.map(() => undefined),
  };
}

/** The role's previous job stays until this one has a value, so that a refusal or a wrong key loses nothing. */
export function startFilling(role: ItemRole, initialJob: FillJob, indices: readonly number[]): Promise<void> {
  const concurrency = useApp.getState().llmConnection?.url ? useDiscovery.getState().settings.concurrency : 1;
  let job = initialJob;
  let isStored = false;
  const record = (at: number, filled: FilledItem): void => {
    job = { ...job, filled: job.filled.with(at, filled) };
    const shown = useDiscovery.getState()[role].job;
    if (filled.failure && shown && shown.id !== job.id) return;
    updateRole(role, { job });
    const wasStored = isStored;
    isStored = isSavingOn();
    saveIfEnabled(async () => {
      if (!wasStored) return storeJob(role, job);
      if (!(await storeFilled(role, job.id, at, filled)))
        useDiscovery.setState({
          storageNotice: "The stored copy of this work was deleted or replaced, so a reload would lose it.",
        });
    });
  };
  return runTask(role, "Filling in stopped", async (context, onProgress) => {
    let done = 0;
    let failure: string | undefined;
    onProgress(done, indices.length);
    const contents = indices.map((index) => job.collection.items[index].content);
    const llm = { ...context, framing: job.framing, concurrency };
    await fillValues(contents, job.features, llm, (at, filled) => {
      record(indices[at], filled);
      failure = filled.failure;
      onProgress(++done, indices.length);
    });
    if (useDiscovery.getState()[role].job?.id !== job.id)
      throw new InputError(`Every item failed, so the earlier values stay. ${failure}`);
  });
}
