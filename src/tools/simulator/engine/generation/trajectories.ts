// Who belongs to which archetype, and each entity's position from 0 to 1 in every period.
import { ascendingOrder } from "../../../../math/arrays.ts";
import { clamp, cos, exp, sigmoid } from "../../../../math/elementary.ts";
import { deriveSeed, Random } from "../../../../math/random.ts";
import { sum } from "../../../../math/statistics.ts";
import type { Archetype, Simulation } from "../config/schema.ts";

/** How much of its wandering an entity keeps from one period to the next. */
const MEMORY = 0.7;

/** Each goes from 0 to 1. `since` is the share of the `span` of periods that has passed since `at`. */
const SHAPES: Record<Archetype["curve"], (since: number, archetype: Archetype, span: number) => number> = {
  growth: (since, { width }) => sigmoid((4 * since) / width),
  decline: (since, { width }) => sigmoid((-4 * since) / width),
  seasonal: (since, { cycle }, span) => (1 + cos((2 * Math.PI * since * span) / cycle)) / 2,
  spike: (since, { width }) => exp((-8 * since * since) / (width * width)),
  steady: () => 0.5,
};

export function curveOf(archetype: Archetype, periods: number, delay = 0): Float64Array {
  const { curve, low, high, at } = archetype;
  const span = periods - 1;
  return new Float64Array(periods).map(
    (_, period) => low + (high - low) * SHAPES[curve](period / span - at - delay, archetype, span),
  );
}

/** As near the shares as whole numbers allow: the largest remainders get what is left over. */
export function archetypeSizes({ archetypes, entities }: Simulation): number[] {
  const total = sum(archetypes.map(({ share }) => share));
  const exact = archetypes.map(({ share }) => (share / total) * entities.count);
  const sizes = exact.map(Math.floor);
  const neediest = ascendingOrder(exact.map((each, at) => sizes[at] - each));
  for (const at of neediest.slice(0, entities.count - sum(sizes))) sizes[at]++;
  return sizes;
}

/** Each entity's archetype, shuffled so that an ID tells nothing. */
export function drawArchetypes(simulation: Simulation): number[] {
  const inOrder = archetypeSizes(simulation).flatMap((size, at) => new Array<number>(size).fill(at));
  return new Random(deriveSeed(simulation.seed, "archetypes")).shuffle(inOrder);
}

/** Needs no other entity's, so that a preview shows the very trajectories that are written. */
export function drawTrajectory(simulation: Simulation, archetype: number, entity: number): Float64Array {
  const { seed, archetypes, periods, variation } = simulation;
  const random = new Random(deriveSeed(seed, "trajectory", entity));
  const level = variation.level * random.normal();
  const curve = curveOf(archetypes[archetype], periods.count, variation.timing * random.normal());
  let stray = random.normal();
  return curve.map((position) => {
    stray = MEMORY * stray + Math.sqrt(1 - MEMORY * MEMORY) * random.normal();
    return clamp(position + level + variation.wander * stray, 0, 1);
  });
}

export const roundedPosition = (position: number): number => Math.round(position * 1e4) / 1e4;

export interface SampleTrajectory {
  id: number;
  positions: number[];
}

/** For each archetype, the trajectories of its first few entities. */
export function sampleTrajectories(simulation: Simulation, each: number): SampleTrajectory[][] {
  const samples = simulation.archetypes.map((): SampleTrajectory[] => []);
  for (const [entity, archetype] of drawArchetypes(simulation).entries()) {
    if (samples[archetype].length === each) continue;
    const positions = Array.from(drawTrajectory(simulation, archetype, entity), roundedPosition);
    samples[archetype].push({ id: entity + 1, positions });
  }
  return samples;
}
