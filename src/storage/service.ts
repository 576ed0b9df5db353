import { type Config, parseConfig } from "../automl/config.ts";
import type { RunResult } from "../automl/result.ts";
import { loadModel } from "../model/file/index.ts";
import { type Bundle, bytesIn, outcomeIn, readNotes, storeBundle, storedBundle } from "./bundle.ts";
import { explainFailure } from "./database.ts";
import { filesOf, PART, summarise } from "./experiment.ts";
import { readExperimentFile, writeExperimentFile } from "./experiment-file.ts";
import { piecesOf, readOutcome } from "./stored-run/outcome.ts";
import { damagedExperiment } from "./stored-run/packing.ts";

export interface Compared {
  config: Config;
  result?: RunResult;
  /** Names the rows that it was scored on. */
  holdout?: string;
}

/** Reads all that opening it will read, so that a bad file is refused before any of it is stored. */
async function inspect(bundle: Bundle): Promise<Bundle> {
  const { experiment, names } = bundle;
  const outcome = names.includes(PART.outcome) ? readOutcome(await bytesIn(bundle, PART.outcome)) : undefined;
  const hasEnded = experiment.status === "finished" || experiment.status === "cancelled";
  const pieces = outcome ? piecesOf(outcome).map(PART.piece) : [];
  const needed = [...pieces, ...filesOf(experiment).map(({ hash }) => PART.file(hash))];
  if (experiment.status === "finished") needed.push(PART.model);
  if (!needed.every((name) => names.includes(name))) throw damagedExperiment();
  if (hasEnded && outcome?.result.status !== experiment.status) throw damagedExperiment();
  parseConfig(experiment.config);
  await readNotes(bundle);
  const model = await bytesIn(bundle, PART.model);
  if (model) loadModel(model);
  return { ...bundle, experiment: { ...experiment, pieces, summary: outcome && summarise(outcome.result) } };
}

/** The work on stored experiments that is too heavy for the main thread. It needs no open table. */
export class ExperimentsService {
  async compared(id: string): Promise<Compared> {
    const bundle = await storedBundle(id);
    const outcome = await outcomeIn(bundle);
    const config = parseConfig({ ...bundle.experiment.config, read: bundle.experiment.options });
    return { config, result: outcome?.result, holdout: outcome?.holdout };
  }

  async exportFile(id: string): Promise<Blob> {
    return writeExperimentFile(await storedBundle(id));
  }

  /** Refuses a bad file. A good one that cannot be stored comes back without an id, and can still be opened. */
  async importFile(file: Blob, keep: boolean): Promise<{ id?: string; trouble?: string }> {
    const bundle = await inspect(await readExperimentFile(file));
    try {
      return keep ? { id: await storeBundle(bundle) } : {};
    } catch (error) {
      return { trouble: explainFailure(error) };
    }
  }
}
