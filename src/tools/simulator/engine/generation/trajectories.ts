// Each entity's archetype, and its latent position from 0 to 1 in every period.
import { ascendingOrder } from "../../../../math/arrays.ts";
import { clamp, cos, exp, sigmoid } from "../../../../math/elementary.ts";
import { deriveSeed, Random } from "../../../../math/random.ts";
import { sum } from "../../../../math/statistics.ts";
import type { Archetype, Simulation } from "../config/schema.ts";

/** The AR(1) coefficient of an entity's drift from its curve. Chosen, not fitted; version 1's output fixes it. */
const AUTOCORRELATION = 0.7;

/** Each ranges from 0 to 1. `since` is the time since `at`, as a share of the `span` of periods. */
const SHAPES: Record<Archetype["curve"], (since: number, archetype: Archetype, span: number) => number> = {
  growth: (since, { width }) => sigmoid((4 * since) / width),
  decline: (since, { width }) => sigmoid((-4 * since) / width),
  seasonal: (since, { cycle }, span) => (1 + cos((2 * Math.PI * since * span) / cycle)) / 2,
  spike: (since, { width }) => exp((-8 * since * since) / (width * width)),
  steady: () => 0.5,
};

export function archetypeCurve(archetype: Archetype, periods: number, delay = 0): Float64Array {
  const { curve, low, high, at } = archetype;
  const span = periods - 1;
  return new Float64Array(periods).map(
    (_, period) => low + (high - low) * SHAPES[curve](period / span - at - delay, archetype, span),
  );
}

/** Apportions the entities by the largest remainder method. */
export function archetypeSizes({ archetypes, entities }: Simulation): number[] {
  const total = sum(archetypes.map(({ share }) => share));
  const exact = archetypes.map(({ share }) => (share / total) * entities.count);
  const sizes = exact.map(Math.floor);
  const byRemainder = ascendingOrder(exact.map((each, at) => sizes[at] - each));
  for (const at of byRemainder.slice(0, entities.count - sum(sizes))) sizes[at]++;
  return sizes;
}

/** Each entity's archetype, shuffled so that an ID tells nothing. */
export function drawArchetypes(simulation: Simulation): number[] {
  const inOrder = archetypeSizes(simulation).flatMap((size, at) => new Array<number>(size).fill(at));
  return new Random(deriveSeed(simulation.seed, "archetypes")).shuffle(inOrder);
}

/** Seeded for each entity, so that a preview draws exactly the trajectories that are written. */
export function drawTrajectory(simulation: Simulation, archetype: number, entity: number): Float64Array {
  const { seed, archetypes, periods, variation } = simulation;
  const random = new Random(deriveSeed(seed, "trajectory", entity));
  const level = variation.level * random.normal();
  const curve = archetypeCurve(archetypes[archetype], periods.count, variation.timing * random.normal());
  let drift = random.normal();
  return curve.map((position) => {
    drift = AUTOCORRELATION * drift + Math.sqrt(1 - AUTOCORRELATION * AUTOCORRELATION) * random.normal();
    return clamp(position + level + variation.wander * drift, 0, 1);
  });
}

export const roundedPosition = (position: number): number => Math.round(position * 1e4) / 1e4;

interface SampleTrajectory {
  id: number;
  positions: number[];
}

/** For each archetype, the trajectories of its first few entities. */
export function sampleTrajectories(simulation: Simulation, count: number): SampleTrajectory[][] {
  const samples = simulation.archetypes.map((): SampleTrajectory[] => []);
  for (const [entity, archetype] of drawArchetypes(simulation).entries()) {
    if (samples[archetype].length === count) continue;
    const positions = Array.from(drawTrajectory(simulation, archetype, entity), roundedPosition);
    samples[archetype].push({ id: entity + 1, positions });
  }
  return samples;
}
