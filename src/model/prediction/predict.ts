import type { Cell } from "../../data/cell.ts";
import { InputError } from "../../data/input-error.ts";
import type { Detected, ReadOptions } from "../../data/read-options.ts";
import { readTable } from "../../data/read-table.ts";
import type { DataSource } from "../../data/readers/open.ts";
import { scanRows } from "../../data/scan-rows.ts";
import { isMissing, type Notice, type Table } from "../../data/table.ts";
import { writeRows } from "../../data/writers/write-rows.ts";
import type { WriteOptions } from "../../data/writers/writer.ts";
import { quote } from "../../format/index.ts";
import { indicesWhere, sequence } from "../../math/arrays.ts";
import { predictWith } from "../../ml/ensemble/predictor.ts";
import { type Predictions, predictionWidth, withTask } from "../../ml/target.ts";
import type { TrainedModel } from "../file/index.ts";
import { alignColumns } from "./align.ts";
import { type AuxiliaryTables, withAuxiliaryFeatures } from "./auxiliary-tables.ts";
import { boundsNotices } from "./bounds-notices.ts";
import { type DriftReport, reportDrift } from "./drift-report.ts";
import { checkLevel, type Intervals, intervalsAround } from "./intervals.ts";
import { flagNovelRows } from "./novelty.ts";
import { outputCells, outputHints, outputNames } from "./output.ts";

export interface PredictSourceOptions extends AuxiliaryTables {
  read?: ReadOptions;
  /** Predicts only the rows whose target is blank. */
  unlabelled?: boolean;
  /** The level of the intervals to add, such as 0.9. Where there can be none, a notice says why. */
  interval?: number;
  signal?: AbortSignal;
  onProgress?: (share: number) => void;
}

export interface PredictionResult {
  rows: number;
  predictions: Predictions;
  intervals?: Intervals;
  drift: DriftReport;
  /** For each row, the `NOVELTY_FLAGS` that it holds. */
  novelties: Uint8Array;
  /** The input's column names, and those of the columns added after them. */
  inputNames: string[];
  addedNames: string[];
  /** More than `rows` if only the unlabelled ones were predicted. */
  inputRows: number;
  hints: WriteOptions["hints"];
  detected: Detected;
  notices: Notice[];
  /** Reads the source again, to give each row as the file has it, followed by its prediction. */
  batches(): AsyncIterable<Cell[][]>;
}

/** Rows are prepared this many at a time, which bounds the memory. */
const CHUNK_ROWS = 50_000;
const READING_SHARE = 0.6;

function rowsToPredict(table: Table, target: string, unlabelled: boolean | undefined): Int32Array {
  if (!unlabelled) return sequence(table.rows);
  const [column] = alignColumns(table, [target], []).columns;
  const rows = indicesWhere(table.rows, (row) => isMissing(column, row));
  if (rows.length === 0)
    throw new InputError(
      `Every row already has a value for ${quote(target)}, so there is none to fill in.`,
      "unlabelled",
    );
  return rows;
}

function predictInChunks(
  { predictor, info }: TrainedModel,
  table: Table,
  rows: Int32Array,
  options: PredictSourceOptions,
): Predictions {
  const classes = info.classes.length;
  const values = new Float64Array(rows.length * predictionWidth(classes));
  for (let first = 0; first < rows.length; first += CHUNK_ROWS) {
    options.onProgress?.(READING_SHARE + ((1 - READING_SHARE) * first) / rows.length);
    const chunk = predictWith(predictor, table, rows.subarray(first, first + CHUNK_ROWS));
    values.set(chunk.values, first * predictionWidth(classes));
  }
  return withTask({ classes, values, threshold: predictor.finish.threshold });
}

/** Reads new rows by the kinds that the columns had in training, and predicts them. */
export async function predictSource(
  model: TrainedModel,
  source: DataSource,
  options: PredictSourceOptions = {},
): Promise<PredictionResult> {
  const { info } = model;
  const { interval: level } = options;
  if (level !== undefined) checkLevel(level);
  const read = { ...options.read, missing: options.read?.missing ?? info.missing };
  const control = {
    schema: [...info.columns, ...(info.derivation?.history?.columns ?? [])],
    signal: options.signal,
  };
  const loaded = await readTable(source, read, {
    ...control,
    onProgress: (share) => options.onProgress?.(share * READING_SHARE),
  });
  const needed = info.columns.map(({ name }) => name);
  const inputNames = loaded.table.columns.map(({ name }) => name);
  const { notices } = loaded;
  const table = alignColumns(loaded.table, needed, notices);
  const rows = rowsToPredict(loaded.table, info.target, options.unlabelled);
  const surprises = flagNovelRows(model, table, rows, notices);
  const completed = await withAuxiliaryFeatures(info, { table, loaded: loaded.table }, options, notices);
  const predictions = predictInChunks(model, completed, rows, options);
  notices.push(...boundsNotices(model, predictions.values, rows));
  const bounds = level === undefined ? undefined : intervalsAround(model, predictions.values, level);
  if (typeof bounds === "string") notices.push({ message: bounds });
  const intervals = typeof bounds === "object" ? bounds : undefined;
  return {
    rows: rows.length,
    predictions,
    intervals,
    drift: reportDrift(model, table, rows),
    novelties: surprises,
    inputNames,
    addedNames: outputNames(info.classes, inputNames, notices, intervals !== undefined),
    inputRows: loaded.table.rows,
    hints: outputHints(info, loaded.table, loaded.detected.format),
    detected: loaded.detected,
    notices,
    batches: () =>
      joinRows(scanRows(source, read, control), rows, (at) =>
        outputCells(predictions, info.classes, at, intervals),
      ),
  };
}

async function* joinRows(
  scanned: ReturnType<typeof scanRows>,
  rows: Int32Array,
  added: (at: number) => Cell[],
): AsyncIterable<Cell[][]> {
  let row = 0;
  let next = 0;
  for await (const batch of (await scanned).batches) {
    yield batch.rows.flatMap((cells) => (row++ === rows[next] ? [[...cells, ...added(next++)]] : []));
  }
  if (next < rows.length) throw new InputError("The file changed after it was read. Open it again.");
}

export function writePredictions(
  predicted: PredictionResult,
  format: string,
  notices?: Notice[],
): Promise<Blob> {
  const { inputNames, addedNames, hints } = predicted;
  return writeRows(format, [...inputNames, ...addedNames], predicted.batches(), { hints, notices });
}
