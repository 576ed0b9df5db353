import { sequence } from "../../../math/arrays.ts";
import { mean } from "../../../math/statistics.ts";
import { foldOf, predictRows } from "../../../ml/evaluation/job.ts";
import { labelAt } from "../../../ml/target.ts";
import { loadDataset, SEEDLING_AXIS_MAX, seedlings } from "./datasets.ts";
import type { LessonRunner } from "./lesson-runner.ts";

/** From the simplest setting to the most complex. */
const SWEEPS = {
  DecisionTree: { param: "max_depth", values: [1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 15, 20] },
  KNeighbors: { param: "n_neighbors", values: [110, 80, 55, 45, 35, 21, 13, 9, 7, 5, 3, 1] },
};
const MAP_SIDE = 64;

export type FlexibleModel = keyof typeof SWEEPS;

export interface ComplexityLevel {
  value: number;
  /** Mean accuracy over the folds, on their training rows and on their validation rows. */
  train: number;
  validation: number;
  /**
   * The decision boundary: 1 where the model predicts "thrives", in `side` rows of `side` cells from the bottom
   * left.
   */
  map: Uint8Array;
}

export interface ValidationCurve {
  model: FlexibleModel;
  side: number;
  /** Warmth and water run from 0 to this. */
  size: number;
  /** The training rows. */
  points: { x: number; y: number; thrives: boolean }[];
  levels: ComplexityLevel[];
}

export async function sweepComplexity(runner: LessonRunner, model: FlexibleModel): Promise<ValidationCurve> {
  const plan = runner.plan({ models: [model], positiveClass: "yes" });
  const { columns, rows } = seedlings();
  const cells = sequence(MAP_SIDE * MAP_SIDE);
  const cellCentre = (cell: number): number => ((cell + 0.5) * SEEDLING_AXIS_MAX) / MAP_SIDE;
  const { table: grid } = await loadDataset({
    columns: columns.slice(0, 2),
    rows: Array.from(cells, (cell) => [cellCentre(cell % MAP_SIDE), cellCentre(Math.floor(cell / MAP_SIDE))]),
  });
  const allRows = foldOf({ train: plan.compared, test: new Int32Array() });
  const levels = SWEEPS[model].values.map((value): ComplexityLevel => {
    const params = { [SWEEPS[model].param]: value };
    const results = plan.folds.map((fold) => runner.fit(plan, model, fold, { params }));
    const { fitted } = runner.fit(plan, model, allRows, { params, returns: "model" });
    if (!fitted) throw new TypeError("The fit returned no model.");
    const predictions = predictRows(fitted, grid, cells);
    return {
      value,
      train: mean(results.flatMap(({ trainScores }) => trainScores?.accuracy ?? [])),
      validation: mean(results.map(({ scores }) => scores.accuracy)),
      map: Uint8Array.from(cells, (cell) => labelAt(predictions, cell)),
    };
  });
  const points = Array.from(plan.compared, (row) => {
    const [x, y, thrives] = rows[row];
    return { x: Number(x), y: Number(y), thrives: thrives === "yes" };
  });
  return { model, side: MAP_SIDE, size: SEEDLING_AXIS_MAX, points, levels };
}
