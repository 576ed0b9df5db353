// `tabfit run --save`: further leaderboard rows, trained on all rows and written beside the winner.
import { join } from "node:path";
import type { CompletedRun } from "../../../automl/completed-run.ts";
import type { RunResult } from "../../../automl/result.ts";
import { saveableRows, savedRowFileName, topRows } from "../../../automl/saveable-rows.ts";
import { trainRow } from "../../../automl/train-row.ts";
import { InputError } from "../../../data/input-error.ts";
import { quote, quoteSome } from "../../../format/index.ts";
import { models } from "../../../ml/models/index.ts";
import { describeModelScore } from "../../../model/file/score-summary.ts";
import { packModelFile } from "../../pack-model.ts";
import type { OutputFolder } from "../../writing/output-folder.ts";
import type { RunFlags } from "./flags.ts";

export interface SavedRows {
  saved: { id: string; path: string; evidence: string }[];
  /** One for each row that was asked for and not saved. */
  warnings: string[];
}

export const MODELS_FOLDER = "models/";

const isCount = (save: string): boolean => /^[+-]?[\d.]+$/.test(save.trim());

/** A row's name may hold commas, but only inside its brackets. */
const namesIn = (save: string): string[] =>
  save
    .split(/,(?![^(]*\))/)
    .map((name) => name.trim())
    .filter(Boolean);

/** Rejects an invalid `--save` before the run starts. */
export function checkSave({ save, out }: RunFlags): void {
  if (save === undefined) return;
  if (out === undefined) throw new InputError("--save needs a folder to write to. Add --out DIR.");
  if (isCount(save) ? !(Number.isInteger(Number(save)) && Number(save) >= 1) : namesIn(save).length === 0)
    throw new InputError(
      `--save takes how many of the top rows to save, such as 3, or their names, such as Ridge,RandomForest; not ${quote(save)}.`,
    );
}

/** A row by its name in any case, or else every row of the model with that name. */
function rowsCalled(name: string, { leaderboard }: RunResult): RunResult["leaderboard"] {
  const exact = leaderboard.filter(({ id }) => id.toLowerCase() === name.toLowerCase());
  return exact.length > 0 ? exact : leaderboard.filter(({ model }) => model === models.find(name)?.name);
}

function chooseRows(save: string, result: RunResult, warnings: string[]): Set<string> {
  if (isCount(save)) return new Set(topRows(result, Number(save)).map(({ id }) => id));
  const ids = new Set<string>();
  for (const name of namesIn(save)) {
    const rows = rowsCalled(name, result);
    if (rows.length === 0) {
      const known = saveableRows(result).map(({ id }) => id);
      warnings.push(
        `${quote(name)} was not saved. The leaderboard has no such row, only ${quoteSome(known, 30)}.`,
      );
    }
    for (const { id, status, reason } of rows) {
      if (status === "ok") ids.add(id);
      else warnings.push(`${quote(id)} was not saved, as it has no score. ${reason}`);
    }
  }
  return ids;
}

/** Needs the run's workers to be still open. A row that cannot be saved becomes a warning. */
export async function saveRows(
  run: CompletedRun,
  { save }: RunFlags,
  folder: OutputFolder,
  signal: AbortSignal,
): Promise<SavedRows> {
  const { result } = run;
  const { saved, warnings }: SavedRows = { saved: [], warnings: [] };
  if (save === undefined || result.status !== "finished") return { saved, warnings };
  for (const id of chooseRows(save, result, warnings)) {
    const name = MODELS_FOLDER + savedRowFileName(result, id);
    try {
      const model = await trainRow(run, id, signal);
      await folder.write({ name, content: await packModelFile(model) });
      saved.push({ id, path: join(folder.path, name), evidence: describeModelScore(model.info) });
    } catch (error) {
      if (signal.aborted) warnings.push(`${quote(id)} was not saved, as the run was cancelled.`);
      else if (error instanceof InputError) warnings.push(`${quote(id)} was not saved. ${error.message}`);
      else throw error;
    }
  }
  return { saved, warnings };
}
