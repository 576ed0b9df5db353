// A linear structural equation model: a metric's level is 0.5, plus its sources' weighted and lagged deviations from
// 0.5, plus noise.

import { InputError } from "../../../../data/input-error.ts";
import { quote, quoteSome } from "../../../../format/index.ts";
import { clamp } from "../../../../math/elementary.ts";
import { deriveSeed, Random } from "../../../../math/random.ts";
import { dot } from "../../../../math/statistics.ts";
import { POSITION } from "../config/constants.ts";
import type { SimulatedMetric, Simulation } from "../config/schema.ts";

/** Panel data in entity-major order: the first entity's periods, then the second's. */
export type Panel = Float64Array;

const TOLERANCE = 1e-9;

/** Each metric comes after those that it follows. */
export function topologicalOrder(metrics: readonly SimulatedMetric[]): SimulatedMetric[] {
  const ordered = new Set<SimulatedMetric>();
  const visit = (metric: SimulatedMetric, path: readonly string[]): void => {
    if (path.includes(metric.name)) {
      const cycle = [...path.slice(path.indexOf(metric.name)), metric.name].map(quote).join(" follows ");
      throw new InputError(`The metrics go round in a circle: ${cycle}. Take one of these links out.`);
    }
    if (ordered.has(metric)) return;
    for (const each of metrics)
      if (metric.follows.some(({ source }) => source === each.name)) visit(each, [...path, metric.name]);
    ordered.add(metric);
  };
  for (const metric of metrics) visit(metric, []);
  return [...ordered];
}

/**
 * The rows of the Cholesky factor of the noise correlations. Unlike the solver's factorisation, it accepts a
 * singular matrix (a correlation of 1) and explains one that is not positive semi-definite.
 */
export function noiseCholesky({ metrics, correlations }: Simulation): number[][] {
  const configured = (a: string, b: string): number =>
    correlations.find(({ between }) => between.includes(a) && between.includes(b))?.value ?? 0;
  const rows: number[][] = [];
  for (const [at, { name }] of metrics.entries()) {
    const row: number[] = [];
    let isPossible = true;
    for (const [other, earlier] of rows.entries()) {
      const residual = configured(name, metrics[other].name) - dot(row, earlier);
      if (earlier[other] === 0 && Math.abs(residual) > TOLERANCE) isPossible = false;
      row.push(earlier[other] === 0 ? 0 : residual / earlier[other]);
    }
    const pivot = 1 - dot(row, row);
    if (!isPossible || pivot < -TOLERANCE) {
      const others = metrics
        .slice(0, at)
        .flatMap((each, other) => (row[other] || configured(name, each.name) ? each.name : []));
      throw new InputError(
        `No data can have these correlations: those of ${quote(name)} with ${quoteSome(others)} contradict the rest. A pair that is not listed counts as 0. Weaken them, or list the missing pairs.`,
      );
    }
    rows.push([...row, pivot > TOLERANCE ? Math.sqrt(pivot) : 0]);
  }
  return rows;
}

/** Standard normal noise with a random intercept for each entity, correlated as configured. */
function drawNoises(simulation: Simulation): Panel[] {
  const { seed, metrics, entities, periods, variation } = simulation;
  const [entityScale, periodScale] = [Math.sqrt(variation.lasting), Math.sqrt(1 - variation.lasting)];
  const noises = metrics.map(({ name }) => {
    const random = new Random(deriveSeed(seed, "noise", name));
    let intercept = 0;
    return new Float64Array(entities.count * periods.count).map((_, cell) => {
      if (cell % periods.count === 0) intercept = entityScale * random.normal();
      return intercept + periodScale * random.normal();
    });
  });
  // In reverse, so that each is mixed in place from noises that are still independent.
  for (const [at, weights] of [...noiseCholesky(simulation).entries()].reverse()) {
    const mixed = noises[at].map((value) => weights[at] * value);
    for (let other = 0; other < at; other++)
      if (weights[other] !== 0)
        for (let cell = 0; cell < mixed.length; cell++) mixed[cell] += weights[other] * noises[other][cell];
    noises[at] = mixed;
  }
  return noises;
}

function levelsToValues({ kind, low, high }: SimulatedMetric, levels: Panel): Panel {
  const magnitude = Number((high - low).toExponential().split("e")[1]);
  const decimals = kind === "count" ? 0 : kind === "amount" ? 2 : clamp(3 - magnitude, 0, 15);
  const scale = Number(`1e${decimals}`);
  const [min, max] = kind === "score" ? [low, high] : [kind === "number" ? -Infinity : 0, Infinity];
  // Adding 0 turns -0 into 0.
  return levels.map((level) => clamp(Math.round((low + (high - low) * level) * scale) / scale, min, max) + 0);
}

/** Every metric's values by name, before missing values are added. */
export function drawMetrics(simulation: Simulation, positions: Panel): Map<string, Panel> {
  const { metrics, periods } = simulation;
  const noises = drawNoises(simulation);
  const levels = new Map([[POSITION, positions]]);
  const values = new Map<string, Panel>();
  for (const metric of topologicalOrder(metrics)) {
    const level = noises[metrics.indexOf(metric)];
    for (let cell = 0; cell < level.length; cell++) level[cell] = 0.5 + metric.noise * level[cell];
    for (const { source, weight, lag } of metric.follows) {
      const followed = levels.get(source) as Panel;
      // A lag that reaches before the start uses the first period.
      for (let cell = 0; cell < level.length; cell++)
        level[cell] += weight * (followed[cell - Math.min(lag, cell % periods.count)] - 0.5);
    }
    levels.set(metric.name, level);
    values.set(metric.name, levelsToValues(metric, level));
  }
  return values;
}

/** Missing completely at random. */
export function withMissingValues(
  { seed }: Simulation,
  { name, missing }: SimulatedMetric,
  values: Panel,
): Panel {
  if (missing === 0) return values;
  const random = new Random(deriveSeed(seed, "missing", name));
  return values.map((value) => (random.uniform() < missing ? Number.NaN : value));
}
