// The simulation's star schema. Columns and keys follow from the configuration, and rows from the generated data.

import type { Cell } from "../../../../data/cell.ts";
import { deriveSeed, Random } from "../../../../math/random.ts";
import { DAY_MILLISECONDS, dateKey, periodStart, periodStarts, trainingPeriods } from "../config/calendar.ts";
import { ARCHETYPE } from "../config/constants.ts";
import type { Simulation } from "../config/schema.ts";
import type { SimulatedData } from "../generation/dataset.ts";
import { roundedPosition } from "../generation/trajectories.ts";
import { entityFeatureNames, entityFeatures } from "./entity-features.ts";

interface ColumnLayout {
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
  /** For a fact table: its periods, as a half-open range. */
  window?: [number, number];
  rows(data: SimulatedData): Iterable<Cell[]>;
}

const DATE_COLUMN: ColumnLayout = { name: "date_key", references: "dim_date" };
const plainColumn = (name: string): ColumnLayout => ({ name });
const foreignKey = (table: string): ColumnLayout => ({ name: `${table}_id`, references: `dim_${table}` });
export const entityColumn = ({ entities }: Simulation): ColumnLayout => foreignKey(entities.name);

function dateTable({ periods }: Simulation): TableLayout {
  return {
    name: "dim_date",
    kind: "dates",
    columns: ["date_key", "date", "period", "year", "quarter", "month"].map(plainColumn),
    keyLength: 1,
    rows: () =>
      periodStarts(periods).map((date, period) => {
        const month = date.getUTCMonth() + 1;
        return [dateKey(date), date, period + 1, date.getUTCFullYear(), Math.ceil(month / 3), month];
      }),
  };
}

function entityTable({ entities, attributes }: Simulation): TableLayout {
  const singleValued = [...attributes.entries()].filter(([, { storage }]) => storage !== "bridge");
  return {
    name: `dim_${entities.name}`,
    kind: "dimension",
    columns: [
      plainColumn(`${entities.name}_id`),
      ...singleValued.map(([, { name, storage }]) =>
        storage === "column" ? plainColumn(name) : foreignKey(name),
      ),
    ],
    keyLength: 1,
    rows: (data) =>
      data.archetypes.map((_, entity) => [
        entity + 1,
        ...singleValued.map(([at, { values, storage }]) => {
          const [index] = data.attributes[at][entity];
          return storage === "column" ? values[index] : index + 1;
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
      columns: [plainColumn(`${name}_id`), plainColumn(name)],
      keyLength: 1,
      rows: () => values.map((value, index) => [index + 1, value]),
    }));
}

function bridgeTables(simulation: Simulation): TableLayout[] {
  return [...simulation.attributes.entries()]
    .filter(([, { storage }]) => storage === "bridge")
    .map(([at, { name }]) => ({
      name: `bridge_${simulation.entities.name}_${name}`,
      kind: "bridge",
      columns: [entityColumn(simulation), foreignKey(name)],
      keyLength: 2,
      *rows(data) {
        for (const [entity, indices] of data.attributes[at].entries())
          for (const index of indices) yield [entity + 1, index + 1];
      },
    }));
}

function factTables(simulation: Simulation): TableLayout[] {
  const { metrics, periods, entities } = simulation;
  const cutoff = trainingPeriods(periods);
  const parts: [suffix: string, from: number, to: number][] = [["", 0, periods.count]];
  if (periods.holdout > 0) parts.push(["_train", 0, cutoff], ["_holdout", cutoff, periods.count]);
  return [...new Set(metrics.map(({ table }) => table))].flatMap((table) => {
    const members = [...metrics.entries()].filter(([, metric]) => metric.table === table);
    return parts.map(
      ([suffix, from, to]): TableLayout => ({
        name: `fct_${table}${suffix}`,
        kind: "facts",
        columns: [
          entityColumn(simulation),
          DATE_COLUMN,
          ...members.map(([, { name, missing }]) => ({ name, mayBeNull: missing > 0 })),
        ],
        keyLength: 2,
        window: [from, to],
        *rows(data) {
          const keys = periodStarts(periods).map(dateKey);
          for (let entity = 0; entity < entities.count; entity++)
            for (let period = from; period < to; period++) {
              const values = members.map(([at]) => data.metrics[at][entity * periods.count + period]);
              const cells = values.map((value) => (Number.isNaN(value) ? null : value));
              yield [entity + 1, keys[period], ...cells];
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
    columns: [plainColumn("event_id"), entityColumn(simulation), DATE_COLUMN, plainColumn("event_date")],
    keyLength: 1,
    *rows(data) {
      const random = new Random(deriveSeed(seed, "event days", name));
      const starts = [...periodStarts(periods), periodStart(periods, periods.count)];
      const keys = starts.map(dateKey);
      for (const [event, cell] of data.events[at].entries()) {
        const period = cell % periods.count;
        const start = starts[period].getTime();
        const day = random.below((starts[period + 1].getTime() - start) / DAY_MILLISECONDS);
        const entity = Math.floor(cell / periods.count);
        yield [event + 1, entity + 1, keys[period], new Date(start + day * DAY_MILLISECONDS)];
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
      plainColumn(ARCHETYPE),
      plainColumn("final_position"),
    ],
    keyLength: 1,
    *rows(data) {
      for (const [entity, archetype] of data.archetypes.entries())
        yield [
          entity + 1,
          ...metrics.flatMap((metric) => entityFeatures(data, metric, entity)),
          archetypes[archetype].name,
          roundedPosition(data.positions[entity * periods.count + trainingPeriods(periods) - 1]),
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
