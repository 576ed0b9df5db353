// Opens a table from a file, a URL, a sample or OpenML. The open table stays until the new one has been read.
import { askOnce, startRemoteWorker, startTableWorker } from "../../../workers/browser/client.ts";
import type { Config } from "../../automl/config.ts";
import type { ReadOptions } from "../../data/read-options.ts";
import type { DataFile } from "../../data/readers/reader.ts";
import { EXPERIMENT_EXTENSION } from "../../storage/experiment.ts";
import { runActivity } from "./activity.ts";
import { carryOver, fitConfig, type TableSetup } from "./carry-over.ts";
import { storeThenRead } from "./draft.ts";
import { importExperiment } from "./experiments.ts";
import { ignoreInputError, inheritOptions, isCopy } from "./inherit-options.ts";
import { matchColumns } from "./match-columns.ts";
import { openSavedModel } from "./prediction.ts";
import { previousSetup } from "./previous-setup.ts";
import { reportProblem } from "./problem.ts";
import { nextTableId, resetWorkspace } from "./reset.ts";
import { navigate } from "./route.ts";
import { scoredWinnersByFile } from "./run.ts";
import { type Sample, sampleAddress } from "./samples.ts";
import { dataFileOf, type OpenTable, useWorkspace, type Workspace } from "./workspace.ts";

/** What is known about a file besides its bytes. */
export interface FileSource {
  file: DataFile;
  credit?: string;
  config?: Partial<Config>;
  /** Refuses the file if `config` will not work on it, and does not trim `config` to fit. */
  isExact?: boolean;
  /** Keeps nothing of the open table's setup. */
  isFresh?: boolean;
}

function workspaceOf(file: DataFile): Workspace | undefined {
  const { workspace } = useWorkspace.getState();
  return workspace?.table.file === file ? workspace : undefined;
}

/** Uses the previous table's reading options if the file is a copy of it and they suit it. */
function readInWorker(source: FileSource, given: ReadOptions, previous?: TableSetup): Promise<OpenTable> {
  const { file, credit } = source;
  const worker = startTableWorker();
  return runActivity(`Reading ${file.name}`, worker, (onProgress) =>
    storeThenRead(file, async () => {
      const read = async (options: ReadOptions): Promise<OpenTable> => {
        const summary = await worker.open(file, options, onProgress, scoredWinnersByFile.get(file));
        return { ...summary, id: nextTableId(), file, options, credit, worker };
      };
      const inherited = previous && (await inheritOptions(worker, file, given, previous));
      const table = (inherited && (await read(inherited).catch(ignoreInputError))) ?? (await read(given));
      if (source.isExact) await worker.setup({ ...table.defaults, ...source.config }, {});
      return table;
    }),
  );
}

/** Resolves to whether the file is new, and not the open one read again. */
export async function readFileSource(source: FileSource, options: ReadOptions = {}): Promise<boolean> {
  const { file, isFresh } = source;
  const mayInherit = !isFresh && !source.config && !workspaceOf(file);
  const table = await readInWorker(source, options, mayInherit ? previousSetup() : undefined);
  const names = table.columns.map(({ name }) => name);
  // Looked up again, as the setup can be edited while a file is read.
  const previous = mayInherit && previousSetup();
  const before = isFresh ? undefined : workspaceOf(file);
  if (previous && isCopy(previous, file, { names, detected: table.detected })) {
    resetWorkspace({ table, ...carryOver(previous, table) });
  } else {
    const { config } = fitConfig(
      before?.config ?? source.config ?? {},
      table.defaults,
      matchColumns(names, names),
    );
    resetWorkspace({ ...before, table, config, carryOver: undefined });
  }
  return before === undefined;
}

export async function openFileSource(source: FileSource, options: ReadOptions = {}): Promise<void> {
  try {
    if (await readFileSource(source, options)) navigate("data");
  } catch (error) {
    const read = (changed: ReadOptions) => openFileSource(source, changed);
    reportProblem(`${source.file.name} could not be read`, error, {
      options,
      detected: workspaceOf(source.file)?.table.detected,
      read,
    });
  }
}

export function readAgain({ file, credit }: OpenTable, options: ReadOptions): Promise<void> {
  return openFileSource({ file, credit }, options);
}

export function reopenWithDefaults({ file, credit }: OpenTable): Promise<void> {
  return openFileSource({ file, credit, isFresh: true });
}

export const isModelFile = ({ name }: File): boolean => name.toLowerCase().endsWith(".tabfit");
const isExperimentFile = ({ name }: File): boolean => name.toLowerCase().endsWith(EXPERIMENT_EXTENSION);
export const isTableFile = (file: File): boolean => !isModelFile(file) && !isExperimentFile(file);

export function openFile(file: File): Promise<void> {
  if (isTableFile(file)) return openFileSource({ file: dataFileOf(file) });
  return isModelFile(file) ? openSavedModel(file) : importExperiment(file);
}

export function pastedFile(text: string): File {
  return new File([text], "Pasted cells");
}

type Fetch = (
  worker: ReturnType<typeof startRemoteWorker>,
  onProgress: (share: number) => void,
) => Promise<FileSource>;

export function fetchSource(what: string, get: Fetch): Promise<FileSource> {
  return askOnce(startRemoteWorker(), (worker) =>
    runActivity(`Fetching ${what}`, worker, (onProgress) => get(worker, onProgress)),
  );
}

async function download(what: string, get: Fetch): Promise<void> {
  try {
    await openFileSource(await fetchSource(what, get));
  } catch (error) {
    reportProblem(`Tabfit could not fetch ${what}`, error);
  }
}

export function openUrl(address: string, known: Omit<FileSource, "file"> = {}): Promise<void> {
  return download("the file", async (worker, onProgress) => ({
    ...known,
    file: await worker.fetchUrl(address, onProgress),
  }));
}

export function openSample(sample: Sample, config?: Partial<Config>): Promise<void> {
  const { credit, target, drop = [] } = sample;
  return openUrl(sampleAddress(sample), { credit, config: { target, drop, ...config } });
}

export function openOpenMl(id: number): Promise<void> {
  return download("the table", async (worker, onProgress) => {
    const { file, target, ignore } = await worker.fetchOpenMl(id, onProgress);
    return { file, credit: `OpenML table ${id}`, config: { target, drop: ignore } };
  });
}
