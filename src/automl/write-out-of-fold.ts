import type { Cell } from "../data/cell.ts";
import { InputError } from "../data/input-error.ts";
import type { Notice } from "../data/table.ts";
import { labelHint } from "../data/writers/numerals.ts";
import { writeRows } from "../data/writers/write-rows.ts";
import { quote } from "../format/index.ts";
import { outputCells, outputNames } from "../model/prediction/output.ts";
import { type CompletedRun, foldResultsOf } from "./completed-run.ts";
import { predictionsIn } from "./model-spec.ts";

/** A leaderboard row's out-of-fold predictions. Each test of a row gives a line: its number and fold (both from 1), the truth, and the prediction. */
export async function writeOutOfFold(
  run: CompletedRun,
  id: string,
  format: string,
  notices?: Notice[],
): Promise<Blob> {
  const results = foldResultsOf(run, id);
  if (!results) throw new InputError(`No model called ${quote(id)} has a score on this leaderboard.`);
  const { folds, rows, summary } = run.plan;
  const { task, classes } = summary;
  const lines = results.flatMap((result, fold) =>
    Array.from(folds[fold].test, (row, at): [number, ...Cell[]] => {
      const truth = rows.target.values[row];
      const actual = task === "regression" ? truth : classes[truth];
      return [row + 1, fold + 1, actual, ...outputCells(predictionsIn(result), classes, at)];
    }),
  );
  const hint = labelHint(classes);
  return writeRows(
    format,
    ["row", "fold", "actual", ...outputNames(classes, [], [])],
    [lines.sort((a, b) => a[0] - b[0])],
    { hints: [undefined, undefined, hint, hint], notices },
  );
}
