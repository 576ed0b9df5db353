// The tables of a simulation: their columns and keys follow from the configuration, and their rows from a world.

import type { Cell } from "../../../../data/cell.ts";
import { deriveSeed, Random } from "../../../../math/random.ts";
import { DAY_MILLISECONDS, dateKey, periodStart, periodStarts, trainingPeriods } from "../config/calendar.ts";
import { ARCHETYPE } from "../config/constants.ts";
import type { Simulation } from "../config/schema.ts";
import type { SimulatedData } from "../generation/dataset.ts";
import { roundedPosition } from "../generation/trajectories.ts";
import { entityFeatureNames, entityFeatures } from "./entity-features.ts";

export interface ColumnLayout {
  name: string;
  mayBeNull?: boolean;
  /** The table whose primary key it holds. */
  references?: string;
}

export interface TableLayout {
  name: string;
  kind: "dates" | "dimension" | "bridge" | "facts" | "events" | "features";
  columns: ColumnLayout[];
  /** How many of the first columns make up the primary key. */
  keyLength: number;
  /** For facts: the periods that it covers, from the first up to but without the second. */
  window?: [number, number];
  rows(world: SimulatedData): Iterable<Cell[]>;
}

const DATE_COLUMN: ColumnLayout = { name: "date_key", references: "dim_date" };
const named = (name: string): ColumnLayout => ({ name });
const keyTo = (dimension: string): ColumnLayout => ({
  name: `${dimension}_id`,
  references: `dim_${dimension}`,
});
export const entityColumn = ({ entities }: Simulation): ColumnLayout => keyTo(entities.name);

function dateTable({ periods }: Simulation): TableLayout {
  return {
    name: "dim_date",
    kind: "dates",
    columns: ["date_key", "date", "period", "year", "quarter", "month"].map(named),
    keyLength: 1,
    rows: () =>
      periodStarts(periods).map((date, period) => {
        const month = date.getUTCMonth() + 1;
        return [dateKey(date), date, period + 1, date.getUTCFullYear(), Math.ceil(month / 3), month];
      }),
  };
}

function entityTable({ entities, attributes }: Simulation): TableLayout {
  const single = [...attributes.entries()].filter(([, { storage }]) => storage !== "bridge");
  return {
    name: `dim_${entities.name}`,
    kind: "dimension",
    columns: [
      named(`${entities.name}_id`),
      ...single.map(([, { name, storage }]) => (storage === "column" ? named(name) : keyTo(name))),
    ],
    keyLength: 1,
    rows: (world) =>
      world.archetypes.map((_, entity) => [
        entity + 1,
        ...single.map(([at, { values, storage }]) => {
          const [place] = world.attributes[at][entity];
          return storage === "column" ? values[place] : place + 1;
        }),
      ]),
  };
}

function lookupTables({ attributes }: Simulation): TableLayout[] {
  return attributes
    .filter(({ storage }) => storage !== "column")
    .map(({ name, values }) => ({
      name: `dim_${name}`,
      kind: "dimension",
      columns: [named(`${name}_id`), named(name)],
      keyLength: 1,
      rows: () => values.map((value, place) => [place + 1, value]),
    }));
}

function bridgeTables(simulation: Simulation): TableLayout[] {
  return [...simulation.attributes.entries()]
    .filter(([, { storage }]) => storage === "bridge")
    .map(([at, { name }]) => ({
      name: `bridge_${simulation.entities.name}_${name}`,
      kind: "bridge",
      columns: [entityColumn(simulation), keyTo(name)],
      keyLength: 2,
      *rows(world) {
        for (const [entity, places] of world.attributes[at].entries())
          for (const place of places) yield [entity + 1, place + 1];
      },
    }));
}

function factTables(simulation: Simulation): TableLayout[] {
  const { metrics, periods, entities } = simulation;
  const cut = trainingPeriods(periods);
  const parts: [ending: string, from: number, to: number][] = [["", 0, periods.count]];
  if (periods.holdout > 0) parts.push(["_train", 0, cut], ["_holdout", cut, periods.count]);
  return [...new Set(metrics.map(({ table }) => table))].flatMap((table) => {
    const own = [...metrics.entries()].filter(([, metric]) => metric.table === table);
    return parts.map(
      ([ending, from, to]): TableLayout => ({
        name: `fct_${table}${ending}`,
        kind: "facts",
        columns: [
          entityColumn(simulation),
          DATE_COLUMN,
          ...own.map(([, { name, missing }]) => ({ name, mayBeNull: missing > 0 })),
        ],
        keyLength: 2,
        window: [from, to],
        *rows(world) {
          const keys = periodStarts(periods).map(dateKey);
          for (let entity = 0; entity < entities.count; entity++)
            for (let period = from; period < to; period++) {
              const values = own.map(([at]) => world.metrics[at][entity * periods.count + period]);
              yield [
                entity + 1,
                keys[period],
                ...values.map((value) => (Number.isNaN(value) ? null : value)),
              ];
            }
        },
      }),
    );
  });
}

function eventTables(simulation: Simulation): TableLayout[] {
  const { seed, events, periods } = simulation;
  return events.map(({ name }, at) => ({
    name: `evt_${name}`,
    kind: "events",
    columns: [named("event_id"), entityColumn(simulation), DATE_COLUMN, named("event_date")],
    keyLength: 1,
    *rows(world) {
      const random = new Random(deriveSeed(seed, "event days", name));
      const starts = [...periodStarts(periods), periodStart(periods, periods.count)];
      const keys = starts.map(dateKey);
      for (const [event, cell] of world.events[at].entries()) {
        const period = cell % periods.count;
        const start = starts[period].getTime();
        const day = random.below((starts[period + 1].getTime() - start) / DAY_MILLISECONDS);
        yield [
          event + 1,
          Math.floor(cell / periods.count) + 1,
          keys[period],
          new Date(start + day * DAY_MILLISECONDS),
        ];
      }
    },
  }));
}

export function featureTable(simulation: Simulation): TableLayout {
  const { periods, archetypes, training } = simulation;
  const metrics = simulation.metrics.filter(({ name }) => periods.holdout === 0 || name !== training.target);
  return {
    name: "_entity_features",
    kind: "features",
    columns: [
      entityColumn(simulation),
      ...metrics.flatMap((metric) =>
        entityFeatureNames(metric).map((name) => ({ name, mayBeNull: metric.missing > 0 })),
      ),
      named(ARCHETYPE),
      named("final_position"),
    ],
    keyLength: 1,
    *rows(world) {
      for (const [entity, archetype] of world.archetypes.entries())
        yield [
          entity + 1,
          ...metrics.flatMap((metric) => entityFeatures(world, metric, entity)),
          archetypes[archetype].name,
          roundedPosition(world.positions[entity * periods.count + trainingPeriods(periods) - 1]),
        ];
    },
  };
}

/** A table comes after those that it refers to. */
export function tableLayouts(simulation: Simulation): TableLayout[] {
  return [
    dateTable(simulation),
    ...lookupTables(simulation),
    entityTable(simulation),
    ...bridgeTables(simulation),
    ...factTables(simulation),
    ...eventTables(simulation),
    ...(simulation.output.entityFeatures ? [featureTable(simulation)] : []),
  ];
}
