import type { Cell } from "../../../data/cell.ts";
import type { DataFile } from "../../../data/readers/reader.ts";
import type { Notice } from "../../../data/table.ts";
import { writeRows } from "../../../data/writers/write-rows.ts";
import { withNotices } from "../../../data/writers/writer.ts";
import type { Simulation } from "./config/schema.ts";
import { toYaml } from "./config/text.ts";
import { generateData, type SimulatedData } from "./generation/dataset.ts";
import { type GroundTruth, groundTruthOf } from "./output/ground-truth.ts";
import { type TableLayout, tableLayouts } from "./output/layout.ts";
import { manifestText } from "./output/manifest.ts";
import { makeTrainingData, trainingTable } from "./output/training-table.ts";
import {
  type ValidationResult,
  validateTables,
  validationReport,
  type WrittenTable,
} from "./output/validation.ts";

export interface SimulatedFile extends DataFile {
  /** Absent for a file that is no table. */
  table?: { rows: number; columns: string[]; head: Cell[][] };
  notices?: Notice[];
}

export interface SimulationOutput {
  files: SimulatedFile[];
  validation: ValidationResult;
  /** Of the training table, if one is written. */
  truth: GroundTruth | null;
}

const BATCH_ROWS = 4096;
const HEAD_ROWS = 12;

async function writeTable(layout: TableLayout, data: SimulatedData, format: string): Promise<SimulatedFile> {
  const table = { rows: 0, columns: layout.columns.map(({ name }) => name), head: [] as Cell[][] };
  function* batches(): Generator<Cell[][]> {
    let batch: Cell[][] = [];
    for (const row of layout.rows(data)) {
      if (table.rows++ < HEAD_ROWS) table.head.push(row);
      if (batch.push(row) < BATCH_ROWS) continue;
      yield batch;
      batch = [];
    }
    yield batch;
  }
  const written = await withNotices((notices) => writeRows(format, table.columns, batches(), { notices }));
  return { name: `${layout.name}.${format}`, ...written, table };
}

const textFile = (name: string, text: string): SimulatedFile => ({ name, blob: new Blob([text]) });

function trainingOutput(data: SimulatedData): { layout: TableLayout; truth: GroundTruth } {
  const trainingData = makeTrainingData(data);
  return {
    layout: trainingTable(data.simulation, trainingData),
    truth: groundTruthOf(data.simulation, trainingData),
  };
}

/** The training table alone, as CSV, whatever the configuration asks to have written. */
export async function writeTrainingTable(
  simulation: Simulation,
): Promise<{ file: DataFile; truth: GroundTruth }> {
  const data = generateData({ ...simulation, events: [] });
  const { layout, truth } = trainingOutput(data);
  const { blob } = await writeTable(layout, data, "csv");
  return { file: { name: `${simulation.name}.csv`, blob }, truth };
}

export async function writeSimulation(
  simulation: Simulation,
  onProgress?: (share: number) => void,
): Promise<SimulationOutput> {
  const { output, training } = simulation;
  const data = generateData(simulation);
  // Faults are injected only into the training table, so asking for one implies that table.
  const trained = output.trainingTable || training.fault !== "none" ? trainingOutput(data) : undefined;
  const layouts = [...tableLayouts(simulation), ...(trained ? [trained.layout] : [])];
  const written: (WrittenTable & { file: SimulatedFile })[] = [];
  for (const layout of layouts) {
    written.push({ layout, file: await writeTable(layout, data, output.format) });
    onProgress?.(written.length / layouts.length / 2);
  }
  const validation = await validateTables(simulation, written, (done) =>
    onProgress?.((1 + done / layouts.length) / 2),
  );
  const truth = trained?.truth ?? null;
  const files = [
    ...written.map(({ file }) => file),
    textFile("config.yaml", toYaml(simulation)),
    textFile("validation_report.txt", validationReport(simulation, validation)),
    ...(output.manifest ? [textFile("manifest.json", manifestText(data, truth))] : []),
  ];
  return { files, validation, truth };
}
