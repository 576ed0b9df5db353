import { askOnce, type Client, startModelWorker } from "../../../workers/browser/client.ts";
import type { ReadOptions } from "../../data/read-options.ts";
import type { DataFile } from "../../data/readers/reader.ts";
import { embeddingsIn, type RowsFile } from "../../llm/embeddings/embedding-columns.ts";
import type { ModelInfo } from "../../model/file/index.ts";
import { DEFAULT_LEVEL } from "../../model/prediction/level.ts";
import type { ModelService, PredictionSummary } from "../../workbench/services/model-service.ts";
import { runActivity } from "./activity.ts";
import { reportProblem } from "./problem.ts";
import { queryClient } from "./queries.ts";
import { registry } from "./registry.ts";
import { navigate } from "./route.ts";
import { type OpenTable, useWorkspace, type WorkspaceState } from "./workspace.ts";

export interface ModelSource {
  id: number;
  /** The name of the model file, or of the table that the model was trained on. */
  fileName: string;
  /** For a model of the open table. */
  training?: { table: OpenTable; unlabelled: number };
  /** For a leaderboard row that was refitted on request: the file name to download it as. */
  saveAs?: string;
  load(): Promise<{ file: Blob; info: ModelInfo }>;
}

interface PredictionRequest {
  file: DataFile;
  options: ReadOptions;
  unlabelled?: boolean;
  /** The prediction intervals' level, or null for none. The default is the previous prediction's. */
  level?: number | null;
}

export interface BatchPrediction extends PredictionRequest {
  level: number | null;
  summary: PredictionSummary;
  worker: Client<ModelService>;
}

/** The files that a model's engineered features need besides the new rows. */
export type PredictionFiles = Partial<Record<"history" | "related", DataFile>>;

type Models = Pick<WorkspaceState, "trainedModel" | "savedModel">;

export const activeModel = ({ savedModel, trainedModel }: Models): ModelSource | undefined =>
  savedModel ?? trainedModel;
export const modelQuery = ({ id, load }: ModelSource) => ({ queryKey: ["model", id], queryFn: load });

let lastModelId = 0;

/** Changing the active model discards its predictions. */
function setModels(models: Models): void {
  const before = useWorkspace.getState();
  const isSame = activeModel({ ...before, ...models }) === activeModel(before);
  if (!isSame) before.prediction?.worker.close();
  useWorkspace.setState(isSame ? models : { ...models, prediction: undefined, predictionFiles: undefined });
}

export async function readModelFile(file: Blob): ReturnType<ModelSource["load"]> {
  return { file, info: await askOnce(startModelWorker(), (worker) => worker.open(file)) };
}

/** A large model is slow to serialise, so that is done on first use. */
export function activateTrainedModel(table: OpenTable, unlabelled: number): void {
  const load = () => table.worker.modelFile().then(readModelFile);
  const model = { id: ++lastModelId, fileName: table.file.name, training: { table, unlabelled }, load };
  setModels({ trainedModel: model, savedModel: undefined });
}

export function activateSavedModel(model: Omit<ModelSource, "id">): void {
  setModels({ savedModel: { ...model, id: ++lastModelId } });
  navigate("predict");
}

export const closeSavedModel = (): void => setModels({ savedModel: undefined });

export async function openSavedModel(file: File): Promise<void> {
  const worker = startModelWorker();
  try {
    const info = await runActivity(`Opening ${file.name}`, worker, () => worker.open(file));
    worker.close();
    activateSavedModel({ fileName: file.name, load: async () => ({ file, info }) });
  } catch (error) {
    reportProblem(`${file.name} could not be opened`, error);
  }
}

/** New rows with the embeddings that the model was trained on, if any. */
async function withEmbeddings({ columns: schema }: ModelInfo, given: RowsFile): Promise<RowsFile> {
  let rows = given;
  for (const embedding of embeddingsIn(schema.map(({ name }) => name)))
    for (const tool of registry.tools)
      rows = (await tool.embedRows?.({ ...rows, schema }, embedding)) ?? rows;
  return rows;
}

/** Each prediction has a worker of its own, so one that is refused or cancelled leaves the last as it was. */
export async function predictFile(request: PredictionRequest): Promise<void> {
  const { prediction, predictionFiles, ...models } = useWorkspace.getState();
  const model = activeModel(models);
  if (!model) return;
  const { level: lastLevel = DEFAULT_LEVEL } = prediction ?? {};
  const { file, options, unlabelled, level = lastLevel } = request;
  try {
    const { info } = await queryClient.fetchQuery(modelQuery(model));
    const rows = await withEmbeddings(info, { file, options });
    const worker = startModelWorker();
    const summary = await runActivity(`Predicting ${file.name}`, worker, async (onProgress) => {
      await worker.open((await queryClient.fetchQuery(modelQuery(model))).file);
      return worker.predict(
        rows.file,
        { read: rows.options, unlabelled, interval: level ?? undefined, ...predictionFiles },
        onProgress,
      );
    });
    const now = useWorkspace.getState();
    if (activeModel(now) !== model) return worker.close();
    now.prediction?.worker.close();
    useWorkspace.setState({ prediction: { file, options, unlabelled, level, summary, worker } });
  } catch (error) {
    const read = (changed: ReadOptions) => predictFile({ ...request, options: changed });
    reportProblem(`${file.name} could not be predicted`, error, { options, read });
  }
}
