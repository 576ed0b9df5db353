import { runOnnx } from "../../src/export/onnx/testing/runtime.ts";
import { trayRows } from "./tables.ts";

/** Trays with gaps and an unseen soil among them. */
export const NEW_ROWS = [...trayRows(20, 2), ["", 70, "peat", "no"], [4, 90, "", "no"]];

export function runOnNewRows(model: string | Uint8Array) {
  const numbers = (at: number) => NEW_ROWS.map((row) => (row[at] === "" ? Number.NaN : Number(row[at])));
  return runOnnx(model, { sun: numbers(0), water: numbers(1), soil: NEW_ROWS.map((row) => row[2]) });
}
