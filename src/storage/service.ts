import { type Config, parseConfig } from "../automl/config.ts";
import type { RunResult } from "../automl/result.ts";
import { loadModel } from "../model/file/index.ts";
import {
  type Bundle,
  loadBundle,
  readBundleNotes,
  readBundleOutcome,
  readPartBytes,
  storeBundle,
} from "./bundle.ts";
import { describeStorageError } from "./database.ts";
import { filesOf, hasOutcome, PART, summariseExperiment } from "./experiment.ts";
import { readExperimentFile, writeExperimentFile } from "./experiment-file.ts";
import { pieceNamesOf, readOutcome } from "./stored-run/outcome.ts";
import { damagedExperiment } from "./stored-run/packing.ts";

export interface ComparedExperiment {
  config: Config;
  result?: RunResult;
  /** Identifies the holdout's rows. */
  holdout?: string;
}

/** Reads all that opening it will read, so that a bad file is refused before any of it is stored. */
async function validateBundle(bundle: Bundle): Promise<Bundle> {
  const { experiment, names } = bundle;
  const outcome = names.includes(PART.outcome)
    ? readOutcome(await readPartBytes(bundle, PART.outcome))
    : undefined;
  const pieces = outcome ? pieceNamesOf(outcome).map(PART.piece) : [];
  const needed = [...pieces, ...filesOf(experiment).map(({ hash }) => PART.file(hash))];
  if (experiment.status === "finished") needed.push(PART.model);
  if (!needed.every((name) => names.includes(name))) throw damagedExperiment();
  if (hasOutcome(experiment) && outcome?.result.status !== experiment.status) throw damagedExperiment();
  parseConfig(experiment.config);
  await readBundleNotes(bundle);
  const model = await readPartBytes(bundle, PART.model);
  if (model) loadModel(model);
  return {
    ...bundle,
    experiment: { ...experiment, pieces, summary: outcome && summariseExperiment(outcome.result) },
  };
}

/** The work on stored experiments that is too heavy for the main thread. It needs no open table. */
export class ExperimentsService {
  async loadForComparison(id: string): Promise<ComparedExperiment> {
    const bundle = await loadBundle(id);
    const outcome = await readBundleOutcome(bundle);
    const config = parseConfig({ ...bundle.experiment.config, read: bundle.experiment.options });
    return { config, result: outcome?.result, holdout: outcome?.holdout };
  }

  async exportFile(id: string): Promise<Blob> {
    return writeExperimentFile(await loadBundle(id));
  }

  /** Refuses a bad file. A good one that cannot be stored comes back without an id, and can still be opened. */
  async importFile(file: Blob, shouldStore: boolean): Promise<{ id?: string; storageError?: string }> {
    const bundle = await validateBundle(await readExperimentFile(file));
    try {
      return shouldStore ? { id: await storeBundle(bundle) } : {};
    } catch (error) {
      return { storageError: describeStorageError(error) };
    }
  }
}
