import type { Detected } from "../../data/read-options.ts";
import type { DataFile } from "../../data/readers/reader.ts";
import type { Notice } from "../../data/table.ts";
import { type WrittenFile, withNotices } from "../../data/writers/writer.ts";
import { loadModel, type ModelInfo, type TrainedModel } from "../../model/file/index.ts";
import type { DriftReport } from "../../model/prediction/drift-report.ts";
import { NOVELTY_FLAGS, NOVELTY_KINDS, type NoveltyKind } from "../../model/prediction/novelty-kinds.ts";
import {
  type PredictionResult,
  type PredictSourceOptions,
  predictSource,
  writePredictions,
} from "../../model/prediction/predict.ts";
import { type PredictionPreview, previewOf } from "./prediction-preview.ts";

export interface PredictionSummary {
  rows: number;
  preview: PredictionPreview;
  /** How many rows hold each kind of surprise that occurs. */
  surprises: { kind: NoveltyKind; rows: number }[];
  /** Whether the added columns hold intervals. */
  hasIntervals: boolean;
  drift: DriftReport;
  detected: Detected;
  notices: Notice[];
}

/** Holds one model off the main thread. It needs no training data. */
export class ModelService {
  #model?: TrainedModel;
  #predicted?: PredictionResult;

  async open(file: Blob): Promise<ModelInfo> {
    this.#model = loadModel(new Uint8Array(await file.arrayBuffer()));
    return this.#model.info;
  }

  async predict(
    file: DataFile,
    options: Pick<PredictSourceOptions, "read" | "unlabelled" | "interval" | "history" | "related">,
    onProgress: (share: number) => void,
  ): Promise<PredictionSummary> {
    if (!this.#model) throw new Error("No model is open.");
    // The page always asks for intervals, so for classes that request is dropped without a notice.
    const interval = this.#model.info.task === "regression" ? options.interval : undefined;
    const predicted = await predictSource(this.#model, file, { ...options, interval, onProgress });
    const { rows, detected, notices, novelties: surprises, intervals, drift } = predicted;
    const preview = await previewOf(predicted);
    this.#predicted = predicted;
    return {
      rows,
      detected,
      notices,
      preview,
      hasIntervals: intervals !== undefined,
      drift,
      surprises: NOVELTY_KINDS.map((kind) => ({
        kind,
        rows: surprises.filter((flags) => flags & NOVELTY_FLAGS[kind]).length,
      })).filter((each) => each.rows > 0),
    };
  }

  /** Every row of the last prediction, with its added columns. */
  write(format: string): Promise<WrittenFile> {
    const predicted = this.#predicted;
    if (!predicted) throw new Error("Nothing has been predicted.");
    return withNotices((notices) => writePredictions(predicted, format, notices));
  }
}
