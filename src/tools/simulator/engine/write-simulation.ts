import type { Cell } from "../../../data/cell.ts";
import type { DataFile } from "../../../data/readers/reader.ts";
import type { Notice } from "../../../data/table.ts";
import { writeRows } from "../../../data/writers/write-rows.ts";
import { withNotices } from "../../../data/writers/writer.ts";
import { yamlText } from "./config-text.ts";
import { layOut, type TableLayout } from "./layout.ts";
import { manifestText } from "./manifest.ts";
import type { Simulation } from "./schema.ts";
import { makeExercise, trainingTable } from "./training-table.ts";
import { type Truth, truthOf } from "./truth.ts";
import { reportOf, type Validation, validateTables, type WrittenTable } from "./validation.ts";
import { drawWorld, type World } from "./world.ts";

export interface SimulatedFile extends DataFile {
  /** Absent for a file that is no table. */
  table?: { rows: number; columns: string[]; head: Cell[][] };
  notices?: Notice[];
}

export interface Simulated {
  files: SimulatedFile[];
  validation: Validation;
  /** Of the training table, if one is written. */
  truth: Truth | null;
}

const BATCH_ROWS = 4096;
const HEAD_ROWS = 12;

async function writeTable(layout: TableLayout, world: World, format: string): Promise<SimulatedFile> {
  const table = { rows: 0, columns: layout.columns.map(({ name }) => name), head: [] as Cell[][] };
  function* batches(): Generator<Cell[][]> {
    let batch: Cell[][] = [];
    for (const row of layout.rows(world)) {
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

function trainingOf(world: World): { layout: TableLayout; truth: Truth } {
  const exercise = makeExercise(world);
  return { layout: trainingTable(world.simulation, exercise), truth: truthOf(world.simulation, exercise) };
}

/** The training table alone, as CSV, whatever the configuration asks to have written. */
export async function writeTrainingTable(simulation: Simulation): Promise<{ file: DataFile; truth: Truth }> {
  const world = drawWorld({ ...simulation, events: [] });
  const { layout, truth } = trainingOf(world);
  const { blob } = await writeTable(layout, world, "csv");
  return { file: { name: `${simulation.name}.csv`, blob }, truth };
}

export async function writeSimulation(
  simulation: Simulation,
  onProgress?: (share: number) => void,
): Promise<Simulated> {
  const { output, training } = simulation;
  const world = drawWorld(simulation);
  // A fault is planted nowhere else, so asking for one asks for this table.
  const trained = output.trainingTable || training.fault !== "none" ? trainingOf(world) : undefined;
  const layouts = [...layOut(simulation), ...(trained ? [trained.layout] : [])];
  const written: (WrittenTable & { file: SimulatedFile })[] = [];
  for (const layout of layouts) {
    written.push({ layout, file: await writeTable(layout, world, output.format) });
    onProgress?.(written.length / layouts.length / 2);
  }
  const validation = await validateTables(simulation, written, (done) =>
    onProgress?.((1 + done / layouts.length) / 2),
  );
  const truth = trained?.truth ?? null;
  const files = [
    ...written.map(({ file }) => file),
    textFile("config.yaml", yamlText(simulation)),
    textFile("validation_report.txt", reportOf(simulation, validation)),
    ...(output.manifest ? [textFile("manifest.json", manifestText(world, truth))] : []),
  ];
  return { files, validation, truth };
}
