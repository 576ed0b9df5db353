// Evaluates a checked formula a column at a time. NaN is missing, and infinite results become NaN.

import { columnFinder, numbersAt } from "../../data/column-access.ts";
import { type Column, isMissing, type Table } from "../../data/table.ts";
import { parseKnownBoolean } from "../../data/typing/booleans.ts";
import { matchKey } from "../../data/typing/match-key.ts";
import { DAY_MS, quote } from "../../format/index.ts";
import { sequence, take } from "../../math/arrays.ts";
import { ones } from "../../math/vectors.ts";
import { definitionOf, type FunctionDefinition } from "./functions.ts";
import { applyGroups, fitGroups, type GroupValues } from "./groups.ts";
import { KeyEncoder } from "./keys.ts";
import type { CallNode, FormulaNode } from "./parse.ts";
import type { Statistic } from "./running-statistics.ts";
import { type KeyedTimes, Timeline } from "./timeline.ts";

/** How a second table's rows are matched to the table's. */
export interface TableLink {
  key: string;
  relatedKey: string;
  /** With these, only rows whose `time` is before the table row's `asOf` count. */
  time?: string;
  asOf?: string;
}

export interface FormulaContext {
  /** The column that orders the rows. */
  time?: string;
  /** 1 for each row that only repeats another, and so adds nothing to the history. */
  repeats?: Uint8Array;
  related?: TableLink & { table: Table };
}

export class Interpreter {
  readonly #table: Table;
  readonly #find: (name: string) => Column;
  readonly #context: FormulaContext;
  /** By entity column; null is for the second table. */
  readonly #timelines = new Map<string | undefined | null, { timeline: Timeline; numbers: KeyEncoder }>();

  constructor(table: Table, context: FormulaContext = {}) {
    this.#table = table;
    this.#find = columnFinder(table);
    this.#context = context;
  }

  /** A group statistic that is not in `learned` is learned from these rows, and added to it. */
  evaluate(node: FormulaNode, rows: Int32Array, learned: GroupValues[] = []): Float64Array {
    if (node.type === "number") return new Float64Array(rows.length).fill(node.value);
    if (node.type !== "call") return this.#numbers(node, rows);
    const values = this.#call(node, rows, learned);
    for (let at = 0; at < values.length; at++) if (!Number.isFinite(values[at])) values[at] = Number.NaN;
    return values;
  }

  #call(node: CallNode, rows: Int32Array, learned: GroupValues[]): Float64Array {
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
        const codes = args.map((arg) => this.#measure(arg, rows, numberOf));
        return byRow(definition, codes);
      }
      const operands = args.map((arg) => this.evaluate(arg, rows, learned));
      return byRow(definition, operands);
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
        groups = { at: node.at, ...fitGroups(key, rows, values, definition.statistic) };
        learned.push(groups);
      }
      return applyGroups(groups, key, rows);
    }
    const window = args[1]?.type === "number" ? args[1].value : Infinity;
    return definition.family === "history"
      ? this.#history(args, rows, window, definition.statistic)
      : this.#related(args, rows, window, definition.statistic);
  }

  #history(
    [value, , entity]: FormulaNode[],
    rows: Int32Array,
    window: number,
    statistic: Statistic,
  ): Float64Array {
    const { time = "", repeats } = this.#context;
    const all = sequence(this.#table.rows);
    const key = entity && this.#column(entity);
    const keyedTimesOf = (listed: Int32Array, numbers: KeyEncoder) => ({
      keys: key ? numbers.encode(key, listed) : new Int32Array(listed.length),
      times: numbersAt(this.#find(time), listed),
    });
    const { timeline, numbers } = this.#timeline(key?.name, (fresh) => keyedTimesOf(all, fresh));
    const values = this.evaluate(value, all);
    const unrepeated = repeats ? values.map((each, row) => (repeats[row] ? Number.NaN : each)) : values;
    return timeline.lookBack(unrepeated, keyedTimesOf(rows, numbers), window, statistic);
  }

  #related([value]: FormulaNode[], rows: Int32Array, window: number, statistic: Statistic): Float64Array {
    if (!this.#context.related) throw new RangeError("The formula needs a second table.");
    const { table, key, relatedKey, time, asOf } = this.#context.related;
    const [all, related] = [sequence(table.rows), new Interpreter(table)];
    const { timeline, numbers } = this.#timeline(null, (fresh) => ({
      keys: fresh.encode(related.#find(relatedKey), all),
      times: time === undefined ? new Float64Array(table.rows) : numbersAt(related.#find(time), all),
    }));
    const from = {
      keys: numbers.encode(this.#find(key), rows),
      times: asOf === undefined ? ones(rows.length) : numbersAt(this.#find(asOf), rows),
    };
    const values = value ? related.evaluate(value, all) : new Float64Array(table.rows);
    return timeline.lookBack(values, from, window, statistic);
  }

  #timeline(name: string | undefined | null, eventsOf: (numbers: KeyEncoder) => KeyedTimes) {
    let known = this.#timelines.get(name);
    if (!known) {
      const numbers = new KeyEncoder();
      known = { timeline: new Timeline(eventsOf(numbers), Math.max(1, numbers.size)), numbers };
      this.#timelines.set(name, known);
    }
    return known;
  }

  #column(node: FormulaNode): Column {
    return this.#find(node.type === "column" ? node.name : "");
  }

  #isText(node: FormulaNode): boolean {
    return node.type === "text" || (node.type === "column" && this.#column(node).storage === "labels");
  }

  /** Dates are days since 1970, so that their differences mean something. */
  #numbers(node: FormulaNode, rows: Int32Array): Float64Array {
    const column = this.#column(node);
    if (column.storage === "labels")
      return this.#measure(node, rows, (text) => Number(parseKnownBoolean(text)));
    const values = take(column.values, rows);
    return column.kind === "datetime" ? values.map((value) => value / DAY_MS) : values;
  }

  /** Each different text is measured once. */
  #measure(node: FormulaNode, rows: Int32Array, measure: (text: string) => number): Float64Array {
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

function byRow(
  { compute, acceptsMissing }: Extract<FunctionDefinition, { family: "row" }>,
  [a, b = a, c = a]: Float64Array[],
): Float64Array {
  const values = new Float64Array(a.length);
  for (let at = 0; at < values.length; at++) {
    const hasMissing = Number.isNaN(a[at]) || Number.isNaN(b[at]) || Number.isNaN(c[at]);
    values[at] = hasMissing && !acceptsMissing ? Number.NaN : compute(a[at], b[at], c[at]);
  }
  return values;
}
