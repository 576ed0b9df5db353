// manifest.json: the ground truth behind the tables. Within a version, fields may be added but never changed.
import { isoDay, periodStart, periodStarts, trainingPeriods } from "../config/calendar.ts";
import type { SimulatedData } from "../generation/dataset.ts";
import { archetypeSizes, sampleTrajectories } from "../generation/trajectories.ts";
import type { GroundTruth } from "./ground-truth.ts";

const MANIFEST_VERSION = 1;
const SAMPLES_PER_ARCHETYPE = 5;

export function manifestText(
  { simulation, archetypes: members }: SimulatedData,
  training: GroundTruth | null,
): string {
  const { name, seed, periods, archetypes } = simulation;
  const sizes = archetypeSizes(simulation);
  const trainPeriods = trainingPeriods(periods);
  const cutoff = isoDay(periodStart(periods, trainPeriods));
  const manifest = {
    format: "tabfit-simulation",
    version: MANIFEST_VERSION,
    name,
    seed,
    periods: periodStarts(periods).map(isoDay),
    holdout: periods.holdout === 0 ? null : { cutoff, trainPeriods, holdoutPeriods: periods.holdout },
    training,
    archetypes: archetypes.map(({ name, curve }, at) => ({ name, curve, entities: sizes[at] })),
    trajectories: sampleTrajectories(simulation, SAMPLES_PER_ARCHETYPE).flatMap((samples, at) =>
      samples.map(({ id, positions }) => ({ id, archetype: archetypes[at].name, positions })),
    ),
    entities: members.map((at, entity) => ({ id: entity + 1, archetype: archetypes[at].name })),
  };
  return `${JSON.stringify(manifest, null, 2)}\n`;
}
