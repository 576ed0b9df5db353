import type { Cell } from "../data/cell.ts";
import type { Notice } from "../data/table.ts";
import { labelHint } from "../data/writers/numerals.ts";
import { writeRows } from "../data/writers/write-rows.ts";
import { outputCells, outputNames } from "../model/prediction/output.ts";
import type { RunPlan } from "./plan/index.ts";
import type { Standing } from "./stages/compare.ts";

/** A line for each time a row was tested: its number and fold (both from 1), the truth, and the prediction. */
export function writeOutOfFold(
  { results }: Standing,
  { folds, rows, summary }: RunPlan,
  format: string,
  notices?: Notice[],
): Promise<Blob> {
  const { task, classes } = summary;
  const lines = results.flatMap(({ predictions }, fold) =>
    predictions
      ? Array.from(folds[fold].test, (row, at): [number, ...Cell[]] => {
          const truth = rows.target.values[row];
          return [
            row + 1,
            fold + 1,
            task !== "regression" ? classes[truth] : truth,
            ...outputCells(predictions, classes, at),
          ];
        })
      : [],
  );
  const hint = labelHint(classes);
  return writeRows(
    format,
    ["row", "fold", "actual", ...outputNames(classes, [], [])],
    [lines.sort((a, b) => a[0] - b[0])],
    { hints: [undefined, undefined, hint, hint], notices },
  );
}
