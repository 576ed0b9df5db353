// The written files have what was configured. Tolerances are about four standard errors.
import { beforeAll, expect, test } from "vitest";
import { correlation, mean, standardDeviation, sum, variance } from "../../../math/statistics.ts";
import { columnsOf, contentsOf, simulationOf } from "./testing/simulations.ts";
import { writeSimulation } from "./write-simulation.ts";

const [ENTITIES, PERIODS] = [1001, 12];
let files: Record<string, string>;
let facts: Record<string, number[]>;

const near = (value, wanted, tolerance) => expect(Math.abs(value - wanted)).toBeLessThan(tolerance);
const shareOf = (values, wanted) => mean(values.map((value) => Number(Object.is(value, wanted))));
const lagged = (values, lag) =>
  values.map((_, row) => (row % PERIODS < lag ? Number.NaN : values[row - lag]));
const minus = (a, b, weight = 1) => a.map((value, row) => value - weight * b[row]);

beforeAll(async () => {
  const simulation = simulationOf({
    entities: { count: ENTITIES },
    periods: { count: PERIODS },
    variation: { lasting: 0.1 },
    archetypes: [
      { name: "up", share: 0.4, curve: "growth" },
      { name: "down", share: 0.3, curve: "decline" },
      { name: "wave", share: 0.2, curve: "seasonal", cycle: 6, at: 0 },
      { name: "burst", share: 0.1, curve: "spike", at: 0.27 },
    ],
    metrics: [
      { name: "echo", follows: [{ source: "free", lag: 3, weight: -0.8 }], noise: 0.02 },
      { name: "exact", noise: 0 },
      { name: "a" },
      { name: "b", noise: 0.2 },
      { name: "free", follows: [] },
      { name: "visits", kind: "count", high: 10, noise: 0.3, missing: 0.25 },
    ],
    correlations: [
      { between: ["a", "b"], value: 0.6 },
      { between: ["free", "a"], value: -0.3 },
    ],
    events: [
      { name: "flat", trigger: "rate", rate: 0.5 },
      { name: "scaled", trigger: "rate", rate: 0.8, metric: "position" },
      { name: "low", trigger: "below", metric: "a", threshold: 0.2, streak: 2 },
      { name: "high", trigger: "above", metric: "a", threshold: 0.8, once: false },
    ],
    attributes: [
      { name: "size", values: ["small", "large"], weights: [4, 1] },
      { name: "tag", values: ["p", "q", "r", "s"], storage: "bridge", most: 3 },
    ],
  });
  files = await contentsOf(await writeSimulation(simulation));
  facts = columnsOf(files["fct_metrics.csv"]);
});

test("archetypes have their shares and their curves", () => {
  const members = JSON.parse(files["manifest.json"]).entities.map(({ archetype }) => archetype);
  const idsOf = (name) => [...members.keys()].filter((entity) => members[entity] === name);
  expect(["up", "down", "wave", "burst"].map((name) => idsOf(name).length)).toEqual([401, 300, 200, 100]);
  near(mean(idsOf("up")), ENTITIES / 2, 50);
  const curve = (name) =>
    Array.from({ length: PERIODS }, (_, period) =>
      mean(idsOf(name).map((entity) => facts.exact[entity * PERIODS + period])),
    );
  for (const [name, period, position] of [
    ["up", 0, 0.1],
    ["up", 11, 0.9],
    ["down", 0, 0.9],
    ["down", 11, 0.1],
    ["wave", 0, 0.86],
    ["wave", 3, 0.14],
    ["wave", 6, 0.86],
    ["burst", 3, 0.84],
    ["burst", 11, 0.1],
  ])
    near(curve(name)[period], position, 0.04);
});

test("the manifest's trajectories are those behind the metrics", () => {
  const { trajectories } = JSON.parse(files["manifest.json"]);
  expect(trajectories).toHaveLength(20);
  for (const { id, positions } of trajectories)
    for (const [period, position] of positions.entries())
      near(facts.exact[(id - 1) * PERIODS + period], position, 0.0006);
});

test("noise has its size, its correlations and its lasting share", () => {
  const [a, b] = [minus(facts.a, facts.exact), minus(facts.b, facts.exact)];
  near(standardDeviation(a), 0.1, 0.003);
  near(standardDeviation(b), 0.2, 0.006);
  near(correlation(a, b), 0.6, 0.03);
  near(correlation(a, facts.free), -0.3, 0.04);
  near(correlation(b, facts.free), 0, 0.04);
  near(correlation(b, lagged(b, 5)), 0.1, 0.05);
});

test("a metric follows its source at its lag, and with its weight", () => {
  const byLag = [0, 1, 2, 3, 4].map((lag) => correlation(facts.echo, lagged(facts.free, lag)));
  near(byLag[3], -0.97, 0.01);
  for (const other of byLag.toSpliced(3, 1)) expect(Math.abs(other)).toBeLessThan(0.3);
  near(
    standardDeviation(minus(facts.echo, lagged(facts.free, 3), -0.8).filter(Number.isFinite)),
    0.02,
    0.001,
  );
});

test("values go missing at their share, and counts are whole", () => {
  near(shareOf(facts.visits, Number.NaN), 0.25, 0.016);
  expect(shareOf(facts.a, Number.NaN)).toBe(0);
  expect(facts.visits.filter((value) => value < 0 || value % 1)).toEqual([]);
});

function eventsByRow(name) {
  const { entity_id, date_key, event_date } = columnsOf(files[`evt_${name}.csv`]);
  expect(event_date.map((date) => Number(`${date.slice(0, 4)}${date.slice(5, 7)}01`))).toEqual(date_key);
  const counts = facts.a.map(() => 0);
  for (const [at, id] of entity_id.entries())
    counts[(id - 1) * PERIODS + facts.date_key.indexOf(date_key[at])]++;
  return counts;
}

test("events by rate are Poisson, and follow their metric", () => {
  const [flat, scaled] = [eventsByRow("flat"), eventsByRow("scaled")];
  near(mean(flat), 0.5, 0.026);
  near(variance(flat), 0.5, 0.04);
  for (const isHigh of [false, true]) {
    const within = (values) => sum(values.filter((_, row) => facts.exact[row] > 0.5 === isHigh));
    near(within(scaled) / within(facts.exact), 0.8, 0.1);
  }
});

test("events by threshold fall just where it is crossed", () => {
  const before = lagged(facts.a, 1);
  expect(eventsByRow("high")).toEqual(
    facts.a.map((value, row) => Number(value > 0.8 && !(before[row] > 0.8))),
  );
  const isLow = facts.a.map((value, row) => value < 0.2 && before[row] < 0.2);
  expect(eventsByRow("low")).toEqual(
    isLow.map((_, row) => Number(isLow.indexOf(true, row - (row % PERIODS)) === row)),
  );
});

test("attributes have their weights, and a bridge gives from one value to the most", () => {
  near(shareOf(columnsOf(files["dim_entity.csv"]).size, "large"), 0.2, 0.05);
  const links = new Array(ENTITIES).fill(0);
  for (const id of columnsOf(files["bridge_entity_tag.csv"]).entity_id) links[id - 1]++;
  expect(new Set(links)).toEqual(new Set([1, 2, 3]));
  near(mean(links), 2, 0.1);
});
