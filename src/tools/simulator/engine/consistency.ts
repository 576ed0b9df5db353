// Checks across fields, which the schema cannot express, and limits on the simulation's size.

import { InputError } from "../../../data/input-error.ts";
import { counted, quote, quoteSome } from "../../../format/index.ts";
import { sum } from "../../../math/statistics.ts";
import { trainingPeriods } from "./config/calendar.ts";
import { ARCHETYPE, POSITION } from "./config/constants.ts";
import type { Simulation } from "./config/schema.ts";
import { noiseCholesky, topologicalOrder } from "./generation/metrics.ts";
import { archetypeSizes } from "./generation/trajectories.ts";
import { tableLayouts } from "./output/layout.ts";
import { trainingColumns } from "./output/training-table.ts";

// Rules of thumb: all tables are held in memory, so larger limits would risk a browser tab's.
const MAX_ROWS = 1_000_000;
const MAX_VALUES = 10_000_000;
/** Lets three shares of 0.333 pass. */
const SHARE_TOLERANCE = 0.002;
/** Injecting overfitting keeps 100 rows, and a rare class needs enough to be diagnosed. */
const MIN_ENTITIES_FOR_FAULT = 200;

function ensure(condition: boolean, message: string): void {
  if (!condition) throw new InputError(message);
}

function ensureDistinct(names: readonly string[], what: string): void {
  const duplicate = names.find((name, at) => names.indexOf(name) !== at);
  if (duplicate !== undefined)
    throw new InputError(`Two ${what} would be called ${quote(duplicate)}. Rename one.`);
}

const namesOf = (entries: readonly { name: string }[]): string[] => entries.map(({ name }) => name);

function ensureMetric({ metrics }: Simulation, name: string, where: string, ...others: string[]): void {
  const known = [...others, ...namesOf(metrics)];
  ensure(
    known.includes(name),
    `${where} ${quote(name)}, but there is no such metric. Choose from ${quoteSome(known, 12)}.`,
  );
}

function checkSize({ entities, periods, metrics, attributes }: Simulation): void {
  const rows = entities.count * periods.count;
  ensure(
    rows <= MAX_ROWS,
    `${counted(entities.count, "entity", "entities")} over ${counted(periods.count, "period")} make ${counted(rows, "row")}; the most is ${counted(MAX_ROWS, "row")}. Simulate fewer of either.`,
  );
  // However few the periods, each metric has six features.
  const values = entities.count * Math.max(periods.count, 6) * metrics.length;
  ensure(
    values <= MAX_VALUES,
    `The metrics would have ${counted(values, "value")}; the most is ${counted(MAX_VALUES, "value")}. Simulate fewer entities, periods or metrics.`,
  );
  const links =
    entities.count * sum(attributes.map(({ storage, most }) => (storage === "bridge" ? most : 0)));
  ensure(
    links <= MAX_ROWS,
    `The bridges could have ${counted(links, "row")}; the most is ${counted(MAX_ROWS, "row")}. Lower an attribute's "most".`,
  );
}

function checkPeriods({ periods }: Simulation): void {
  const { start, step, count, holdout } = periods;
  ensure(
    start >= "1900" && start < "3000",
    `The periods start on ${start}. Choose a year from 1900 to 2999.`,
  );
  ensure(
    step === "day" || step === "week" || start.endsWith("-01"),
    `Periods of a ${step} start on the first of a month, not on ${start}.`,
  );
  ensure(
    trainingPeriods(periods) >= 2,
    `A holdout of ${counted(holdout, "period")} leaves fewer than 2 of the ${count} to train on. Shorten it.`,
  );
}

function checkArchetypes(simulation: Simulation): void {
  const { archetypes, entities } = simulation;
  ensureDistinct(namesOf(archetypes), "archetypes");
  const total = sum(archetypes.map(({ share }) => share));
  ensure(
    Math.abs(total - 1) <= SHARE_TOLERANCE,
    `The archetypes' shares add up to ${Number(total.toFixed(4))}. They must add up to 1.`,
  );
  const sizes = archetypeSizes(simulation);
  for (const [at, { name, low, high }] of archetypes.entries()) {
    ensure(
      low <= high,
      `The archetype ${quote(name)} has a "low" above its "high". Swap them: the curve sets the direction.`,
    );
    ensure(
      sizes[at] > 0,
      `The archetype ${quote(name)} gets none of the ${counted(entities.count, "entity", "entities")}. Raise its share, or their count.`,
    );
  }
}

function checkMetrics(simulation: Simulation): void {
  const { metrics, periods } = simulation;
  ensureDistinct(namesOf(metrics), "metrics");
  for (const { name, kind, low, high, follows } of metrics) {
    const metric = `The metric ${quote(name)}`;
    ensure(name !== POSITION && name !== ARCHETYPE, `${metric} has a name that is reserved. Rename it.`);
    ensure(
      low < high,
      `${metric} needs a "low" below its "high". To make it fall as its source rises, give a negative weight.`,
    );
    ensure(
      low >= 0 || kind === "number" || kind === "score",
      `${metric} is of the kind "${kind}", which is never negative. Raise its "low", or make it a "number".`,
    );
    for (const { source, lag } of follows) {
      ensureMetric(simulation, source, `${metric} follows`, POSITION);
      ensure(
        lag < periods.count,
        `${metric} has a lag of ${lag}, but there are only ${periods.count} periods. Shorten it.`,
      );
    }
  }
  topologicalOrder(metrics);
}

function checkCorrelations(simulation: Simulation): void {
  const pairs = new Set<string>();
  for (const { between } of simulation.correlations) {
    for (const name of between) {
      ensureMetric(simulation, name, "A correlation names");
      ensure(
        simulation.metrics.every((metric) => metric.name !== name || metric.noise > 0),
        `A correlation ties the noise of two metrics, but ${quote(name)} has none. Give it some.`,
      );
    }
    ensure(
      between[0] !== between[1],
      `A correlation names ${quote(between[0])} twice. It takes two metrics.`,
    );
    const pair = between.toSorted().map(quote).join(" and ");
    ensure(!pairs.has(pair), `There are two correlations between ${pair}. Keep one.`);
    pairs.add(pair);
  }
  noiseCholesky(simulation);
}

function checkAttributes({ attributes }: Simulation): void {
  ensureDistinct(namesOf(attributes), "attributes");
  for (const { name, values, weights = values, storage, most } of attributes) {
    const attribute = `The attribute ${quote(name)}`;
    const has = `${attribute} has ${counted(values.length, "value")}`;
    ensure(name !== ARCHETYPE, `${attribute} has a name that is reserved. Rename it.`);
    ensureDistinct(values, `values of ${quote(name)}`);
    ensure(
      weights.length === values.length,
      `${has} but ${counted(weights.length, "weight")}. Give one for each, or none.`,
    );
    ensure(most <= values.length, `${has}, so an entity cannot have ${most} of them. Lower its "most".`);
    ensure(
      most === 1 || storage === "bridge",
      `${attribute} needs the storage "bridge" for a "most" above 1.`,
    );
  }
}

function checkTraining(simulation: Simulation): void {
  const { training, entities, archetypes, metrics } = simulation;
  ensureMetric(simulation, training.target, "The target is", ARCHETYPE);
  if (training.fault === "none") return;
  ensure(
    entities.count >= MIN_ENTITIES_FOR_FAULT,
    `A fault needs ${MIN_ENTITIES_FOR_FAULT} entities to show, and there are ${entities.count}. Add some, or plant none.`,
  );
  const [kind, { length }] = training.target === ARCHETYPE ? ["archetype", archetypes] : ["metric", metrics];
  ensure(length > 1, `A fault needs something to learn. Add a second ${kind}, or plant none.`);
}

export function checkConsistency(simulation: Simulation): void {
  checkSize(simulation);
  checkPeriods(simulation);
  checkArchetypes(simulation);
  checkMetrics(simulation);
  checkCorrelations(simulation);
  checkAttributes(simulation);
  checkTraining(simulation);
  for (const { name, metric } of simulation.events)
    if (metric !== undefined)
      ensureMetric(simulation, metric, `The event ${quote(name)} depends on`, POSITION);
  const tables = tableLayouts(simulation);
  ensureDistinct(namesOf(tables), "tables");
  for (const table of tables) ensureDistinct(namesOf(table.columns), `columns of ${table.name}`);
  ensureDistinct(trainingColumns(simulation), "columns of the training table");
}
