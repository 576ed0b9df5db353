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
import type { OpenTable, WorkspaceState } from "./workspace.ts";
import { useWorkspace } from "./workspace.ts";

export interface ModelSource {
  id: number;
  /** Of the saved model, or of the table that trained it. */
  fileName: string;
  /** For a model of the open table. */
  training?: { table: OpenTable; unlabelled: number };
  /** For a leaderboard row that was trained on request: the name of its file. */
  saveAs?: string;
  load(): Promise<{ file: Blob; info: ModelInfo }>;
}

export interface PredictionRequest {
  file: DataFile;
  options: ReadOptions;
  unlabelled?: boolean;
  /** Of the intervals; null for none. Unless given, it stays as it was. */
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

/** Predictions go with the model that made them. */
function setModels(models: Models): void {
  const before = useWorkspace.getState();
  const isSame = activeModel({ ...before, ...models }) === activeModel(before);
  if (!isSame) before.prediction?.worker.close();
  useWorkspace.setState(isSame ? models : { ...models, prediction: undefined, predictionFiles: undefined });
}

/** A large model is slow to pack, so that waits until it is wanted. */
export function activateTrainedModel(table: OpenTable, unlabelled: number): void {
  const load: ModelSource["load"] = async () => {
    const file = await table.worker.modelFile();
    return { file, info: await askOnce(startModelWorker(), (worker) => worker.open(file)) };
  };
  const trainedModel = {
    id: ++lastModelId,
    fileName: table.file.name,
    training: { table, unlabelled },
    load,
  };
  setModels({ trainedModel, savedModel: undefined });
}

/** A saved model, or another leaderboard row, stands in for the winner until it is closed. */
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
  const model = activeModel(useWorkspace.getState());
  if (!model) return;
  const { level: lastLevel = DEFAULT_LEVEL } = useWorkspace.getState().prediction ?? {};
  const { file, options, unlabelled, level = lastLevel } = request;
  const { predictionFiles } = useWorkspace.getState();
  try {
    const rows = await withEmbeddings((await queryClient.fetchQuery(modelQuery(model))).info, {
      file,
      options,
    });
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
