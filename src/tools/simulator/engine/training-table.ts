// A table to train on: one row for each entity, with what could be known of it and the target, and no other truth.
import { deriveSeed, Random } from "../../../math/random.ts";
import { trainingPeriods } from "./calendar.ts";
import { featureNames, featuresOf, summarise } from "./entity-features.ts";
import { entityColumn, type TableLayout } from "./layout.ts";
import { type Exercise, type NamedCells, plantInto, withRows } from "./planting.ts";
import type { Attribute, Metric, Simulation } from "./schema.ts";
import type { Cells } from "./sound-table.ts";
import { ARCHETYPE } from "./vocabulary.ts";
import type { World } from "./world.ts";

const inputMetrics = ({ metrics, training }: Simulation): Metric[] =>
  metrics.filter(({ name }) => name !== training.target);
const inputAttributes = ({ attributes }: Simulation): Attribute[] =>
  attributes.filter(({ storage }) => storage !== "bridge");

/** Before any fault is planted. */
export function trainingColumns(simulation: Simulation): string[] {
  return [
    entityColumn(simulation).name,
    ...inputAttributes(simulation).map(({ name }) => name),
    ...inputMetrics(simulation).flatMap(featureNames),
    simulation.training.target,
  ];
}

/** A metric's mean over the holdout, or over all periods if there is none. */
function targetCells({ simulation, archetypes, metrics }: World): Cells {
  const { training, periods } = simulation;
  if (training.target === ARCHETYPE) return archetypes.map((at) => simulation.archetypes[at].name);
  const panel = metrics[simulation.metrics.findIndex(({ name }) => name === training.target)];
  const from = periods.holdout > 0 ? trainingPeriods(periods) : 0;
  return archetypes.map(
    (_, entity) => summarise(panel.subarray(entity * periods.count + from, (entity + 1) * periods.count))[0],
  );
}

export function makeExercise(world: World): Exercise {
  const { simulation, archetypes } = world;
  const { seed, training, attributes } = simulation;
  const described = inputAttributes(simulation).map((attribute): NamedCells => {
    const cells = world.attributes[attributes.indexOf(attribute)].map(([place]) => attribute.values[place]);
    return { name: attribute.name, cells };
  });
  const measured = inputMetrics(simulation).flatMap((metric) => {
    const rows = archetypes.map((_, entity) => featuresOf(world, metric, entity));
    return featureNames(metric).map((name, at): NamedCells => ({ name, cells: rows.map((row) => row[at]) }));
  });
  const target = targetCells(world);
  const sound: Exercise = {
    ids: archetypes.map((_, entity) => entity + 1),
    inputs: [...described, ...measured],
    target: { name: training.target, cells: target },
    task: training.target === ARCHETYPE ? "classification" : "regression",
    planted: null,
  };
  const labelled = [...target.keys()].filter((row) => target[row] !== null);
  return plantInto(withRows(sound, labelled), training.fault, new Random(deriveSeed(seed, "fault")));
}

export function trainingTable(simulation: Simulation, { ids, inputs, target }: Exercise): TableLayout {
  const hasGaps = simulation.metrics.some(({ missing }) => missing > 0);
  return {
    name: "training_table",
    kind: "features",
    columns: [
      entityColumn(simulation),
      ...inputs.map(({ name }) => ({ name, mayBeNull: hasGaps })),
      { name: target.name },
    ],
    keyLength: 1,
    *rows() {
      for (const [row, id] of ids.entries())
        yield [id, ...inputs.map(({ cells }) => cells[row]), target.cells[row]];
    },
  };
}
