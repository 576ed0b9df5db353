// Refits leaderboard rows other than the winner on all rows, as activities with progress and a Cancel button.
import { coreService } from "../../../workers/browser/client.ts";
import { counted } from "../../format/index.ts";
import { runActivity } from "./activity.ts";
import { activateSavedModel, readModelFile } from "./prediction.ts";
import { reportProblem } from "./problem.ts";
import type { EndedRun } from "./run.ts";
import type { OpenTable } from "./workspace.ts";

const refitService = ({ worker }: OpenTable) => coreService(worker, "refit");

/** Cancelling aborts only the fits, as closing the worker would close the table. */
function train<Result>(
  what: string,
  table: OpenTable,
  work: (onProgress: (share: number) => void) => Promise<Result>,
): Promise<Result> {
  const controller = new AbortController();
  const { signal } = controller;
  // A closed table has nothing left to stop.
  signal.addEventListener("abort", () =>
    refitService(table)
      .cancel()
      .catch(() => {}),
  );
  return runActivity(`Training ${what} on all rows`, { close: () => controller.abort() }, (onProgress) =>
    work(onProgress).finally(() => signal.throwIfAborted()),
  );
}

export function rowModelFile({ workspace: { table } }: EndedRun, id: string): Promise<Blob> {
  return train(id, table, () => refitService(table).modelFile(id));
}

export function rowsArchive({ workspace: { table } }: EndedRun, ids: readonly string[]): Promise<Blob> {
  return train(counted(ids.length, "model"), table, (onProgress) =>
    refitService(table).archive(ids, onProgress),
  );
}

export async function predictWithRow(ended: EndedRun, id: string, saveAs: string): Promise<void> {
  const { table } = ended.workspace;
  try {
    const loaded = await train(id, table, () => refitService(table).modelFile(id).then(readModelFile));
    const training = { table, unlabelled: ended.result.rows.unlabelled };
    activateSavedModel({ fileName: table.file.name, training, saveAs, load: async () => loaded });
  } catch (error) {
    reportProblem(`${id} could not be trained`, error);
  }
}
