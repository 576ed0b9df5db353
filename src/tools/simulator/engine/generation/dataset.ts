import { deriveSeed, Random } from "../../../../math/random.ts";
import { sum } from "../../../../math/statistics.ts";
import { POSITION } from "../config/constants.ts";
import type { EntityAttribute, Simulation } from "../config/schema.ts";
import { drawEvents } from "./events.ts";
import { drawMetrics, type Panel, withMissingValues } from "./metrics.ts";
import { drawArchetypes, drawTrajectory } from "./trajectories.ts";

/** All the random draws, before they are laid out in tables. Lists follow the configuration's order. */
export interface SimulatedData {
  simulation: Simulation;
  /** By entity. */
  archetypes: number[];
  positions: Panel;
  /** NaN is missing. */
  metrics: Panel[];
  /** For each event rule, the panel cell of each event. */
  events: number[][];
  /** For each attribute and entity, the indices of its values. Only a bridge gives several. */
  attributes: number[][][];
}

/** Weighted sampling without replacement. */
function drawAttribute(
  { seed, entities }: Simulation,
  { name, values, weights, most }: EntityAttribute,
): number[][] {
  const random = new Random(deriveSeed(seed, "attribute", name));
  const initialWeights = weights ?? values.map(() => 1);
  return Array.from({ length: entities.count }, () => {
    const remaining = [...initialWeights];
    return Array.from({ length: 1 + random.below(most) }, () => {
      const draw = random.uniform() * sum(remaining);
      let index = 0;
      for (let cumulative = remaining[0]; cumulative <= draw; cumulative += remaining[index]) index++;
      remaining[index] = 0;
      return index;
    }).sort((a, b) => a - b);
  });
}

export function generateData(simulation: Simulation): SimulatedData {
  const { entities, periods, metrics, attributes } = simulation;
  const archetypes = drawArchetypes(simulation);
  const positions = new Float64Array(entities.count * periods.count);
  for (const [entity, archetype] of archetypes.entries())
    positions.set(drawTrajectory(simulation, archetype, entity), entity * periods.count);
  const values = drawMetrics(simulation, positions);
  return {
    simulation,
    archetypes,
    positions,
    metrics: metrics.map((metric) => withMissingValues(simulation, metric, values.get(metric.name) as Panel)),
    events: drawEvents(simulation, new Map([...values, [POSITION, positions]])),
    attributes: attributes.map((attribute) => drawAttribute(simulation, attribute)),
  };
}
