// The table to train on: a row for each entity with its observable features and the target, but no ground truth.

import type { Cells } from "../../../../data/perturbations.ts";
import { deriveSeed, Random } from "../../../../math/random.ts";
import { trainingPeriods } from "../config/calendar.ts";
import { ARCHETYPE } from "../config/constants.ts";
import type { EntityAttribute, SimulatedMetric, Simulation } from "../config/schema.ts";
import { injectFault, keepRows, type NamedCells, type TrainingData } from "../fault-injection.ts";
import type { SimulatedData } from "../generation/dataset.ts";
import { entityFeatureNames, entityFeatures, summariseSeries } from "./entity-features.ts";
import { entityColumn, type TableLayout } from "./layout.ts";

export const inputMetrics = ({ metrics, training }: Simulation): SimulatedMetric[] =>
  metrics.filter(({ name }) => name !== training.target);
export const inputAttributes = ({ attributes }: Simulation): EntityAttribute[] =>
  attributes.filter(({ storage }) => storage !== "bridge");

/** Before any fault is injected. */
export function trainingColumns(simulation: Simulation): string[] {
  return [
    entityColumn(simulation).name,
    ...inputAttributes(simulation).map(({ name }) => name),
    ...inputMetrics(simulation).flatMap(entityFeatureNames),
    simulation.training.target,
  ];
}

/** A metric's mean over the holdout, or over all periods if there is none. */
function targetCells({ simulation, archetypes, metrics }: SimulatedData): Cells {
  const { training, periods } = simulation;
  if (training.target === ARCHETYPE) return archetypes.map((at) => simulation.archetypes[at].name);
  const panel = metrics[simulation.metrics.findIndex(({ name }) => name === training.target)];
  const from = periods.holdout > 0 ? trainingPeriods(periods) : 0;
  return archetypes.map(
    (_, entity) =>
      summariseSeries(panel.subarray(entity * periods.count + from, (entity + 1) * periods.count))[0],
  );
}

export function makeTrainingData(data: SimulatedData): TrainingData {
  const { simulation, archetypes } = data;
  const { seed, training, attributes } = simulation;
  const attributeColumns = inputAttributes(simulation).map((attribute): NamedCells => {
    const cells = data.attributes[attributes.indexOf(attribute)].map(([place]) => attribute.values[place]);
    return { name: attribute.name, cells };
  });
  const metricColumns = inputMetrics(simulation).flatMap((metric) => {
    const rows = archetypes.map((_, entity) => entityFeatures(data, metric, entity));
    return entityFeatureNames(metric).map(
      (name, at): NamedCells => ({ name, cells: rows.map((row) => row[at]) }),
    );
  });
  const target = targetCells(data);
  const clean: TrainingData = {
    ids: archetypes.map((_, entity) => entity + 1),
    inputs: [...attributeColumns, ...metricColumns],
    target: { name: training.target, cells: target },
    task: training.target === ARCHETYPE ? "classification" : "regression",
    planted: null,
  };
  const labelled = [...target.keys()].filter((row) => target[row] !== null);
  return injectFault(keepRows(clean, labelled), training.fault, new Random(deriveSeed(seed, "fault")));
}

export function trainingTable(simulation: Simulation, { ids, inputs, target }: TrainingData): TableLayout {
  const hasMissing = simulation.metrics.some(({ missing }) => missing > 0);
  return {
    name: "training_table",
    kind: "features",
    columns: [
      entityColumn(simulation),
      ...inputs.map(({ name }) => ({ name, mayBeNull: hasMissing })),
      { name: target.name },
    ],
    keyLength: 1,
    *rows() {
      for (const [row, id] of ids.entries())
        yield [id, ...inputs.map(({ cells }) => cells[row]), target.cells[row]];
    },
  };
}
