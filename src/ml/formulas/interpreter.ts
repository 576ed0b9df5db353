// Works out a checked formula a column at a time. NaN is blank, and so is whatever is not finite.

import { numbersAt } from "../../data/column-access.ts";
import { type Column, findColumn, isMissing, type Table } from "../../data/table.ts";
import { parseKnownBoolean } from "../../data/typing/booleans.ts";
import { matchKey } from "../../data/typing/match-key.ts";
import { DAY_MS } from "../../format/dates.ts";
import { quote } from "../../format/text.ts";
import { sequence, take } from "../../math/arrays.ts";
import { type Definition, definitionOf } from "./functions.ts";
import { applyGroups, type GroupValues, learnGroups } from "./groups.ts";
import { KeyNumbers } from "./keys.ts";
import type { Call, Node } from "./parse.ts";
import type { Statistic } from "./running.ts";
import { type Moments, Timeline } from "./timeline.ts";

/** How a second table's rows are matched to the table's. */
export interface Link {
  key: string;
  relatedKey: string;
  /** With these, only rows whose `time` is before the table row's `asOf` count. */
  time?: string;
  asOf?: string;
}

export interface Surroundings {
  /** The column that orders the rows. */
  time?: string;
  /** 1 for each row that only repeats another, and so adds nothing to the history. */
  repeats?: Uint8Array;
  related?: Link & { table: Table };
}

export class Interpreter {
  readonly #table: Table;
  readonly #around: Surroundings;
  /** By entity column; null is for the second table. */
  readonly #timelines = new Map<string | undefined | null, { timeline: Timeline; numbers: KeyNumbers }>();

  constructor(table: Table, around: Surroundings = {}) {
    this.#table = table;
    this.#around = around;
  }

  /** A group statistic that is not in `learned` is learned from these rows, and added to it. */
  evaluate(node: Node, rows: Int32Array, learned: GroupValues[] = []): Float64Array {
    if (node.type === "number") return new Float64Array(rows.length).fill(node.value);
    if (node.type !== "call") return this.#numbers(node, rows);
    const values = this.#call(node, rows, learned);
    for (let at = 0; at < values.length; at++) if (!Number.isFinite(values[at])) values[at] = Number.NaN;
    return values;
  }

  #call(node: Call, rows: Int32Array, learned: GroupValues[]): Float64Array {
    const { name, args } = node;
    const definition = definitionOf(name);
    if (definition.family === "row") {
      if (name === "is_blank" && args[0].type === "column") {
        const column = this.#column(args[0]);
        return Float64Array.from(rows, (row) => Number(isMissing(column, row)));
      }
      if (["==", "!=", "is_blank"].includes(name) && args.every((arg) => this.#isText(arg))) {
        const numbers = new Map<string, number>();
        const numberOf = (text: string): number => {
          const key = matchKey(text);
          return numbers.get(key) ?? numbers.set(key, numbers.size).size - 1;
        };
        return byRow(
          definition,
          args.map((arg) => this.#measure(arg, rows, numberOf)),
        );
      }
      return byRow(
        definition,
        args.map((arg) => this.evaluate(arg, rows, learned)),
      );
    }
    if (definition.family === "text") {
      const phrase = args[1]?.type === "text" ? args[1].value : "";
      return this.#measure(args[0], rows, (text) => definition.measure(text, phrase));
    }
    if (definition.family === "summary") {
      const values = this.evaluate(args[0], rows);
      return new Float64Array(rows.length).fill(
        values.some(Number.isNaN) ? Number.NaN : definition.summarize(values),
      );
    }
    if (definition.family === "group") {
      const key = this.#column(args[args.length - 1]);
      let groups = learned.find(({ at }) => at === node.at);
      if (!groups) {
        const values = args.length > 1 ? this.evaluate(args[0], rows, learned) : undefined;
        groups = { at: node.at, ...learnGroups(key, rows, values, definition.statistic) };
        learned.push(groups);
      }
      return applyGroups(groups, key, rows);
    }
    const window = args[1]?.type === "number" ? args[1].value : Infinity;
    return definition.family === "history"
      ? this.#history(args, rows, window, definition.statistic)
      : this.#related(args, rows, window, definition.statistic);
  }

  #history([value, , entity]: Node[], rows: Int32Array, window: number, statistic: Statistic): Float64Array {
    const { time = "", repeats } = this.#around;
    const all = sequence(this.#table.rows);
    const key = entity && this.#column(entity);
    const momentsOf = (listed: Int32Array, numbers: KeyNumbers) => ({
      keys: key ? numbers.of(key, listed) : new Int32Array(listed.length),
      times: numbersAt(columnNamed(this.#table, time), listed),
    });
    const { timeline, numbers } = this.#timeline(key?.name, (fresh) => momentsOf(all, fresh));
    const values = this.evaluate(value, all);
    const unrepeated = repeats ? values.map((each, row) => (repeats[row] ? Number.NaN : each)) : values;
    return timeline.lookBack(unrepeated, momentsOf(rows, numbers), window, statistic);
  }

  #related([value]: Node[], rows: Int32Array, window: number, statistic: Statistic): Float64Array {
    if (!this.#around.related) throw new RangeError("The formula needs a second table.");
    const { table, key, relatedKey, time, asOf } = this.#around.related;
    const all = sequence(table.rows);
    const { timeline, numbers } = this.#timeline(null, (fresh) => ({
      keys: fresh.of(columnNamed(table, relatedKey), all),
      times: time === undefined ? new Float64Array(table.rows) : numbersAt(columnNamed(table, time), all),
    }));
    const from = {
      keys: numbers.of(columnNamed(this.#table, key), rows),
      times:
        asOf === undefined
          ? new Float64Array(rows.length).fill(1)
          : numbersAt(columnNamed(this.#table, asOf), rows),
    };
    const values = value ? new Interpreter(table).evaluate(value, all) : new Float64Array(table.rows);
    return timeline.lookBack(values, from, window, statistic);
  }

  #timeline(name: string | undefined | null, eventsOf: (numbers: KeyNumbers) => Moments) {
    let known = this.#timelines.get(name);
    if (!known) {
      const numbers = new KeyNumbers();
      known = { timeline: new Timeline(eventsOf(numbers), Math.max(1, numbers.size)), numbers };
      this.#timelines.set(name, known);
    }
    return known;
  }

  #column(node: Node): Column {
    return columnNamed(this.#table, node.type === "column" ? node.name : "");
  }

  #isText(node: Node): boolean {
    return node.type === "text" || (node.type === "column" && this.#column(node).storage === "labels");
  }

  /** Dates are days since 1970, so that their differences mean something. */
  #numbers(node: Node, rows: Int32Array): Float64Array {
    const column = this.#column(node);
    if (column.storage === "labels")
      return this.#measure(node, rows, (text) => Number(parseKnownBoolean(text)));
    const values = take(column.values, rows);
    return column.kind === "datetime" ? values.map((value) => value / DAY_MS) : values;
  }

  /** Each different text is measured once. */
  #measure(node: Node, rows: Int32Array, measure: (text: string) => number): Float64Array {
    if (node.type === "text") return new Float64Array(rows.length).fill(measure(node.value));
    const column = this.#column(node);
    if (column.storage !== "labels") throw new TypeError(`${quote(column.name)} does not hold text.`);
    const known = new Map<number, number>([[-1, Number.NaN]]);
    return Float64Array.from(take(column.codes, rows), (code) => {
      const value = known.get(code) ?? measure(column.labels[code]);
      known.set(code, value);
      return value;
    });
  }
}

function columnNamed(table: Table, name: string): Column {
  const column = findColumn(table, name);
  if (!column) throw new RangeError(`The table has no column ${quote(name)}.`);
  return column;
}

function byRow(
  { compute, readsBlanks }: Extract<Definition, { family: "row" }>,
  [a, b = a, c = a]: Float64Array[],
): Float64Array {
  const values = new Float64Array(a.length);
  for (let at = 0; at < values.length; at++) {
    const hasBlank = Number.isNaN(a[at]) || Number.isNaN(b[at]) || Number.isNaN(c[at]);
    values[at] = hasBlank && !readsBlanks ? Number.NaN : compute(a[at], b[at], c[at]);
  }
  return values;
}
