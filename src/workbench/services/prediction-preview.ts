// The corner of the predictions that the page shows. The limits, rules of thumb, keep transfer and layout quick.
import type { Cell } from "../../data/cell.ts";
import { NOVELTY_FLAGS, NOVELTY_KINDS, type NoveltyKind } from "../../model/prediction/novelty-kinds.ts";
import type { PredictionResult } from "../../model/prediction/predict.ts";

const PREVIEW_LIMITS = { rows: 100, added: 12, inputs: 40, cells: 1500 };

export interface PredictionPreview {
  addedNames: string[];
  inputNames: string[];
  lines: { added: Cell[]; inputs: Cell[]; surprises: NoveltyKind[] }[];
  /** Whether any row or column is left out. */
  isCut: boolean;
}

export async function previewOf(predicted: PredictionResult): Promise<PredictionPreview> {
  const addedNames = predicted.addedNames.slice(0, PREVIEW_LIMITS.added);
  const inputNames = predicted.inputNames.slice(0, PREVIEW_LIMITS.inputs);
  const firstAdded = predicted.inputNames.length;
  const width = addedNames.length + inputNames.length;
  const height = Math.min(PREVIEW_LIMITS.rows, Math.floor(PREVIEW_LIMITS.cells / width));
  let rows: Cell[][] = [];
  for await (const batch of predicted.batches()) {
    rows = rows.concat(batch.slice(0, height - rows.length));
    if (rows.length === height) break;
  }
  const lines = rows.map((cells, at) => ({
    added: cells.slice(firstAdded, firstAdded + addedNames.length),
    inputs: cells.slice(0, inputNames.length),
    surprises: NOVELTY_KINDS.filter((kind) => predicted.novelties[at] & NOVELTY_FLAGS[kind]),
  }));
  const isCut = lines.length < predicted.rows || width < firstAdded + predicted.addedNames.length;
  return { addedNames, inputNames, lines, isCut };
}
