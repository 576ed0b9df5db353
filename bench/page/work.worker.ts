// The measured work, through the same functions that the app's workers call.
import { expose } from "comlink";
import { countColumn } from "../../src/data/profile/counts.ts";
import { readTable } from "../../src/data/read-table.ts";
import { sequence } from "../../src/math/arrays.ts";
import { foldOf, JobRunner } from "../../src/ml/evaluation/job.ts";
import { specifyFeatures } from "../../src/ml/features/plan.ts";
import { DEFAULT_PREPROCESSING } from "../../src/ml/features/preprocessing.ts";

export interface Measured {
  seconds: number;
  score?: number;
}

const work = {
  /** Binning and fitting on the first rows, scored on the rest. The target is the last column. */
  async boost(file: File, trainRows: number): Promise<Measured> {
    const { table } = await readTable({ name: file.name, blob: file });
    const rows = sequence(table.rows);
    const features = specifyFeatures(
      table.columns.slice(0, -1).map((column) => countColumn(column)),
      DEFAULT_PREPROCESSING,
      "bins",
    );
    const { fitSeconds, scores } = new JobRunner(table).run({
      problem: { target: { column: "y", classes: ["0", "1"] }, stratified: true },
      pipeline: {
        model: "HistGradientBoosting",
        params: { max_iter: 100, max_leaf_nodes: 31, early_stopping: false },
        features,
      },
      fold: foldOf({ train: rows.subarray(0, trainRows), test: rows.subarray(trainRows) }),
      resource: 1,
      seed: 0,
      returns: "scores",
      sharesSteps: false,
    });
    return { seconds: fitSeconds, score: scores.roc_auc };
  },

  async read(file: File, rows: number): Promise<Measured> {
    const start = performance.now();
    const { table } = await readTable({ name: file.name, blob: file });
    if (table.rows !== rows) throw new Error(`Read ${table.rows} rows of ${rows}.`);
    return { seconds: (performance.now() - start) / 1000 };
  },
};

export type Work = typeof work;

expose(work);
