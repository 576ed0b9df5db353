// Training further leaderboard rows, as activities with progress and a Cancel button.
import { askOnce, coreService, startModelWorker } from "../../../workers/browser/client.ts";
import { counted } from "../../format/text.ts";
import { runActivity } from "./activity.ts";
import { activateSavedModel } from "./prediction.ts";
import { reportProblem } from "./problem.ts";
import type { EndedRun } from "./run.ts";
import type { OpenTable } from "./workspace.ts";

const keepingOf = ({ worker }: OpenTable) => coreService(worker, "refit");

/** The table's worker must live on, so cancelling stops only its fits. */
function train<Outcome>(
  what: string,
  table: OpenTable,
  work: (onProgress: (share: number) => void) => Promise<Outcome>,
): Promise<Outcome> {
  const cancelling = new AbortController();
  const { signal } = cancelling;
  // A closed table has nothing left to stop.
  signal.addEventListener("abort", () =>
    keepingOf(table)
      .cancel()
      .catch(() => {}),
  );
  return runActivity(`Training ${what} on all rows`, { close: () => cancelling.abort() }, (onProgress) =>
    work(onProgress).finally(() => signal.throwIfAborted()),
  );
}

export function rowModelFile({ workspace: { table } }: EndedRun, id: string): Promise<Blob> {
  return train(id, table, () => keepingOf(table).modelFile(id));
}

export function rowsArchive({ workspace: { table } }: EndedRun, ids: readonly string[]): Promise<Blob> {
  return train(counted(ids.length, "model"), table, (onProgress) =>
    keepingOf(table).archive(ids, onProgress),
  );
}

export async function predictWithRow(ended: EndedRun, id: string, saveAs: string): Promise<void> {
  const { table } = ended.workspace;
  try {
    const loaded = await train(id, table, async () => {
      const file = await keepingOf(table).modelFile(id);
      return { file, info: await askOnce(startModelWorker(), (worker) => worker.open(file)) };
    });
    const training = { table, unlabelled: ended.result.rows.unlabelled };
    activateSavedModel({ fileName: table.file.name, training, saveAs, load: async () => loaded });
  } catch (error) {
    reportProblem(`${id} could not be trained`, error);
  }
}
