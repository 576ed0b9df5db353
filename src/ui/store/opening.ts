// Every way in which a table comes to be open. The one before it stays until the new one has been read.
import { askOnce, startRemoteWorker, startTableWorker } from "../../../workers/browser/client.ts";
import { EXPERIMENT_ENDING } from "../../../workers/browser/storage/experiment.ts";
import type { ReadOptions } from "../../data/read-options.ts";
import type { DataFile } from "../../data/readers/reader.ts";
import type { Config } from "../../experiment/config.ts";
import { type Sample, sampleAddress } from "../start/samples.ts";
import { perform } from "./activity.ts";
import { importExperiment } from "./experiments.ts";
import { openSavedModel } from "./prediction.ts";
import { reportProblem } from "./problem.ts";
import { navigate } from "./route.ts";
import { holdoutLooks } from "./run.ts";
import { dataFileOf, type OpenTable, TARGET_SETTINGS, useWorkspace, type Workspace } from "./table.ts";
import { nextTableId, replaceWorkspace } from "./workspace-change.ts";

/** What is known about a file besides its bytes. */
export interface Source {
  file: DataFile;
  credit?: string;
  config?: Partial<Config>;
  /** Refuses the file if `config` will not work on it, and does not trim `config` to fit. */
  isExact?: boolean;
}

/** The wanted settings, less those that name a column which the table lacks. */
function configFor({ columns, defaults }: OpenTable, wanted: Partial<Config> = {}): Config {
  const names = new Set(columns.map(({ name }) => name));
  const ifPresent = (name?: string): string | undefined => (name && names.has(name) ? name : undefined);
  const config = { ...defaults, ...wanted };
  const target = ifPresent(wanted.target);
  return {
    ...config,
    ...(target ? {} : TARGET_SETTINGS),
    target: target ?? defaults.target,
    drop: config.drop.filter(ifPresent),
    keep: config.keep.filter(ifPresent),
    group: ifPresent(config.group),
    time: ifPresent(config.time),
  };
}

function workspaceOf(file: DataFile): Workspace | undefined {
  const { workspace } = useWorkspace.getState();
  return workspace?.table.file === file ? workspace : undefined;
}

/** Resolves to whether the file is new, and not the open one read again. */
export async function readSource(source: Source, options: ReadOptions = {}): Promise<boolean> {
  const { file, credit } = source;
  const worker = startTableWorker();
  const summary = await perform(`Reading ${file.name}`, worker, async (onProgress) => {
    const read = await worker.open(file, options, onProgress, holdoutLooks.get(file));
    if (source.isExact) await worker.setup({ ...read.defaults, ...source.config }, {});
    return read;
  });
  const table = { ...summary, id: nextTableId(), file, options, credit, worker };
  const before = workspaceOf(file);
  const config = configFor(table, before?.config ?? source.config);
  replaceWorkspace({ ...before, table, config });
  return before === undefined;
}

export async function openSource(source: Source, options: ReadOptions = {}): Promise<void> {
  try {
    if (await readSource(source, options)) navigate("data");
  } catch (error) {
    const read = (changed: ReadOptions) => openSource(source, changed);
    reportProblem(`${source.file.name} could not be read`, error, {
      options,
      detected: workspaceOf(source.file)?.table.detected,
      read,
    });
  }
}

export function readAgain({ file, credit }: OpenTable, options: ReadOptions): Promise<void> {
  return openSource({ file, credit }, options);
}

export const isModelFile = ({ name }: File): boolean => name.toLowerCase().endsWith(".tabfit");
const isExperimentFile = ({ name }: File): boolean => name.toLowerCase().endsWith(EXPERIMENT_ENDING);
export const isTableFile = (file: File): boolean => !isModelFile(file) && !isExperimentFile(file);

export function openFile(file: File): Promise<void> {
  if (isTableFile(file)) return openSource({ file: dataFileOf(file) });
  return isModelFile(file) ? openSavedModel(file) : importExperiment(file);
}

export function pastedFile(text: string): File {
  return new File([text], "Pasted cells");
}

type Fetch = (
  worker: ReturnType<typeof startRemoteWorker>,
  onProgress: (share: number) => void,
) => Promise<Source>;

export function fetchSource(what: string, get: Fetch): Promise<Source> {
  return askOnce(startRemoteWorker(), (worker) =>
    perform(`Fetching ${what}`, worker, (onProgress) => get(worker, onProgress)),
  );
}

async function download(what: string, get: Fetch): Promise<void> {
  try {
    await openSource(await fetchSource(what, get));
  } catch (error) {
    reportProblem(`Tabfit could not fetch ${what}`, error);
  }
}

export function openUrl(address: string, known: Omit<Source, "file"> = {}): Promise<void> {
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
