// Proposing and filling in, one at a time, with progress and a way to cancel.
import { holdUpdates } from "../../../browser/work-lock.ts";
import { InputError } from "../../../data/input-error.ts";
import { counted } from "../../../format/text.ts";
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
import { framingOf, saveIfEnabled, setSchemaFeatures, updateRole, useDiscovery } from "./store.ts";

async function work(
  on: ItemRole | "proposal",
  failureTitle: string,
  task: (
    sitting: Omit<LlmContext, "framing">,
    onProgress: (done: number, total: number) => void,
  ) => Promise<void>,
): Promise<void> {
  const model = currentLanguageModel();
  if (!model || useDiscovery.getState().working) return;
  const life = new AbortController();
  const cancel = (): void => life.abort();
  const onProgress = (done: number, total: number): void =>
    useDiscovery.setState({ working: { on, done, total, cancel } });
  const stopListening = onLanguageModelChange(cancel);
  clearProblem();
  // An earlier yes was for other items.
  resetConsent();
  try {
    await holdUpdates(task({ model, look: renderMedia, signal: life.signal }, onProgress));
  } catch (error) {
    reportProblem(failureTitle, error);
  } finally {
    stopListening();
    useDiscovery.setState({ working: undefined });
  }
}

export function startProposal({ items }: Collection): Promise<void> {
  const { wish, settings } = useDiscovery.getState();
  return work("proposal", "No features were proposed", async (sitting, onProgress) => {
    const contents = items.map(({ content }) => content);
    const { features, failures } = await proposeFeatures(
      contents,
      wish,
      { ...sitting, framing: framingOf(settings) },
      onProgress,
    );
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
    framing: framingOf(settings),
    filled: collection.items.map(() => undefined),
  };
}

/** The role's last job stays until this one has a value, so that a no or a wrong key loses nothing. */
export function startFilling(role: ItemRole, begun: FillJob, places: readonly number[]): Promise<void> {
  const atOnce = useApp.getState().llmConnection?.url ? useDiscovery.getState().settings.atOnce : 1;
  let job = begun;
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
  return work(role, "Filling in stopped", async (sitting, onProgress) => {
    let done = 0;
    let failure: string | undefined;
    onProgress(done, places.length);
    const contents = places.map((place) => job.collection.items[place].content);
    await fillValues(contents, job.features, { ...sitting, framing: job.framing, atOnce }, (at, filled) => {
      record(places[at], filled);
      failure = filled.failure;
      onProgress(++done, places.length);
    });
    if (useDiscovery.getState()[role].job?.id !== job.id)
      throw new InputError(`Every item failed, so the earlier values stay. ${failure}`);
  });
}
