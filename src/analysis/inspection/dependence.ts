import type { ColumnSchema } from "../../data/table.ts";
import { mean } from "../../math/statistics.ts";
import { gridRows, partialDependence } from "../../ml/insight/dependence.ts";
import { rowsWithin, VIEW_SECONDS } from "./cost.ts";
import { type InspectedModel, pauseFor } from "./inspected-model.ts";

export interface PartialDependence extends Pick<ColumnSchema, "name" | "kind" | "storage"> {
  /** Numbers and times in rising order, or labels with the commonest first. */
  grid: (number | string)[];
  /** For the number or for each class, the mean prediction at each point of the grid. */
  means: number[][];
}

const GRID_POINTS = 20;
const MAX_LABEL_CHARACTERS = 300;
const GRID_SAMPLE = 20_000;

export function dependenceOf(
  inspected: InspectedModel,
  signal: AbortSignal,
  name: string,
): Promise<PartialDependence> {
  return inspected.memoize(`dependence ${name}`, async () => {
    const varied = inspected.columnIndex(name);
    const column = inspected.columns[varied];
    const pause = pauseFor(signal);
    const random = inspected.random("dependence");
    const grid = gridRows(column, random.sample(inspected.plan.holdout.train, GRID_SAMPLE), GRID_POINTS);
    const fitted =
      grid.length > 0 ? await inspected.modelsOn(inspected.foldsWithin(VIEW_SECONDS), signal) : [];
    const byFold: number[][][] = [];
    for (const { fold, predictor, probe } of fitted) {
      const count = rowsWithin(VIEW_SECONDS / fitted.length / GRID_POINTS, predictor, 20, 400);
      byFold.push(await partialDependence(probe(pause), random.sample(fold.test, count), varied, grid));
    }
    return {
      name,
      kind: column.kind,
      storage: column.storage,
      grid: grid.map((row) =>
        column.storage === "numbers"
          ? column.values[row]
          : column.labels[column.codes[row]].slice(0, MAX_LABEL_CHARACTERS),
      ),
      means: (byFold[0] ?? []).map((_, output) =>
        grid.map((_row, point) => mean(byFold.map((means) => means[output][point]))),
      ),
    };
  });
}
