// A simulation's configuration. Files of a released version must keep giving the same bytes.
import { z } from "zod";
import {
  ATTRIBUTE_STORAGES,
  CURVES,
  FAULT_KINDS,
  METRIC_KINDS,
  OUTPUT_FORMATS,
  PERIOD_STEPS,
  POSITION,
} from "./constants.ts";

const SIMULATION_VERSION = 1;

// Names become file and column names, and a file system may ignore case.
const name = z.string().regex(/^[a-z][a-z0-9_]{0,39}$/, {
  error: "A name is a small letter, and then up to 39 small letters, digits and underscores",
});
const label = z
  .union([z.string(), z.number().transform(String)])
  .pipe(
    z
      .string()
      .regex(/^(?=.*\S)[^\p{C}\u2028\u2029]{1,80}$/u, { error: "It must be one line of 1 to 80 characters" }),
  );
const share = z.number().min(0).max(1);
const magnitude = z.number().min(-1e12).max(1e12);
const listOf = <Item extends z.ZodType>(item: Item, max: number) =>
  z.array(item).max(max, { error: `It may have at most ${max} entries` });

const archetype = z.strictObject({
  name,
  share: share.gt(0),
  curve: z.enum(CURVES),
  low: share.default(0.1),
  high: share.default(0.9),
  /** The curve's midpoint or peak, and its width, as shares of the simulated time. */
  at: share.default(0.5),
  width: share.min(0.01).default(0.4),
  /** The periods in a season's cycle. */
  cycle: z.number().min(2).max(10_000).default(12),
});

const influence = z.strictObject({
  source: z.string(),
  weight: z.number().min(-10).max(10).default(1),
  lag: z.int().min(0).default(0),
});

const metric = z.strictObject({
  name,
  table: name.default("metrics"),
  kind: z.enum(METRIC_KINDS).default("number"),
  /** The values at latent levels 0 and 1. */
  low: magnitude.default(0),
  high: magnitude.default(1),
  follows: listOf(
    z.preprocess((given) => (typeof given === "string" ? { source: given } : given), influence),
    10,
  ).prefault([POSITION]),
  /** A standard deviation, as a share of `high - low`. */
  noise: z.number().min(0).max(10).default(0.1),
  missing: z.number().min(0).max(0.95).default(0),
});

const event = z.discriminatedUnion("trigger", [
  z.strictObject({
    name,
    trigger: z.literal("rate"),
    /** The Poisson mean for one entity and period, multiplied by the metric's value if there is one. */
    rate: z.number().min(0).max(1000),
    metric: z.string().optional(),
  }),
  z.strictObject({
    name,
    trigger: z.enum(["below", "above"]),
    metric: z.string(),
    threshold: magnitude,
    streak: z.int().min(1).default(1),
    once: z.boolean().default(true),
  }),
]);

const attribute = z.strictObject({
  name,
  values: listOf(label, 200).min(1),
  weights: listOf(z.number().min(1e-6).max(1e9), 200).optional(),
  storage: z.enum(ATTRIBUTE_STORAGES).default("column"),
  /** For a bridge table: the maximum number of values that an entity has. */
  most: z.int().min(1).default(1),
});

export const simulationSchema = z.strictObject({
  version: z
    .literal(SIMULATION_VERSION, {
      error: `This Tabfit reads version ${SIMULATION_VERSION}. A later one needs a newer Tabfit`,
    })
    .default(SIMULATION_VERSION),
  name: name.default("simulation"),
  seed: z.int().default(42),
  entities: z
    .strictObject({ name: name.default("entity"), count: z.int().min(1).max(100_000).default(500) })
    .prefault({}),
  periods: z
    .strictObject({
      start: z.iso.date({ error: "It must be a date, such as 2024-01-01" }).default("2024-01-01"),
      step: z.enum(PERIOD_STEPS).default("month"),
      count: z.int().min(2).max(3660).default(24),
      /** How many of the last periods are held out. */
      holdout: z.int().min(0).default(0),
    })
    .prefault({}),
  archetypes: listOf(archetype, 20).min(1),
  variation: z
    .strictObject({
      level: share.default(0.06),
      timing: share.default(0.04),
      wander: share.default(0.03),
      /** The share of each metric's noise variance that is constant for an entity (a random intercept). */
      lasting: share.default(0.5),
    })
    .prefault({}),
  metrics: listOf(metric, 50).min(1),
  correlations: listOf(
    z.strictObject({ between: z.tuple([z.string(), z.string()]), value: z.number().min(-1).max(1) }),
    200,
  ).default([]),
  events: listOf(event, 20).default([]),
  attributes: listOf(attribute, 20).default([]),
  training: z
    .strictObject({ target: z.string().default("archetype"), fault: z.enum(FAULT_KINDS).default("none") })
    .prefault({}),
  output: z
    .strictObject({
      format: z.enum(OUTPUT_FORMATS).default("csv"),
      manifest: z.boolean().default(true),
      entityFeatures: z.boolean().default(false),
      trainingTable: z.boolean().default(false),
    })
    .prefault({}),
});

export type Simulation = z.output<typeof simulationSchema>;
export type Archetype = Simulation["archetypes"][number];
export type SimulatedMetric = Simulation["metrics"][number];
export type EventRule = Simulation["events"][number];
export type EntityAttribute = Simulation["attributes"][number];
