// What a saved model records of its engineered features, and how it recomputes those that read other rows.
import { hashRows } from "../data/profile/duplicates.ts";
import { type Column, type ColumnSchema, findColumn, type Table } from "../data/table.ts";
import { sequence } from "../math/arrays.ts";
import { checkFormula, type FormulaScope, readsOtherRows } from "../ml/formulas/check.ts";
import { type NamedFormula, numericColumn, withColumns } from "../ml/formulas/derived.ts";
import { Interpreter, type TableLink } from "../ml/formulas/interpreter.ts";

export interface ExplainedFeature extends NamedFormula {
  explanation: string;
}

export interface Derivation {
  features: ExplainedFeature[];
  /** Present if prediction needs earlier rows, with these columns. The target may be among them. */
  history?: { time: string; columns: ColumnSchema[] };
  /** Present if prediction needs a second table, with these columns. */
  related?: TableLink & { columns: ColumnSchema[] };
}

export function formulaScopeOf(
  { history, related }: Derivation,
  inputs: readonly ColumnSchema[],
): FormulaScope {
  return {
    columns: [...inputs, ...(history?.columns ?? [])],
    hasTime: history !== undefined,
    related: related?.columns,
  };
}

/** One column over the rows of several tables. It is blank in a table that lacks it. */
function concatenateColumn(schema: ColumnSchema, tables: readonly Table[], rows: number): Column {
  const values = new Float64Array(rows).fill(Number.NaN);
  let labels: string[] = [];
  let first = 0;
  for (const table of tables) {
    const column = findColumn(table, schema.name);
    if (column?.storage === "numbers") values.set(column.values, first);
    else if (column) {
      const shifted = Float64Array.from(column.codes, (code) =>
        code < 0 ? Number.NaN : code + labels.length,
      );
      values.set(shifted, first);
      labels = labels.concat(column.labels);
    }
    first += table.rows;
  }
  if (schema.storage === "numbers") return { ...schema, storage: "numbers", values };
  const distinct = new Map([...new Set(labels)].map((label, code) => [label, code]));
  const codes = Int32Array.from(values, (at) => distinct.get(labels[at]) ?? -1);
  return { ...schema, storage: "labels", codes, labels: [...distinct.keys()] };
}

/** The new rows that the history has too, which would otherwise count twice. */
function repeatsIn(
  whole: Table,
  earlier: number,
  schemas: readonly ColumnSchema[],
  target: string,
): Uint8Array {
  const compared = schemas.flatMap(({ name }) => (name !== target && findColumn(whole, name)) || []);
  const hashes = hashRows(compared, whole.rows);
  const known = new Set(hashes.subarray(0, earlier));
  return Uint8Array.from(hashes, (hash, row) => Number(row >= earlier && known.has(hash)));
}

/** The new rows with a column for each feature that reads earlier rows or a second table. */
export function replayFeatures(
  derivation: Derivation,
  { columns: inputs, target }: { columns: readonly ColumnSchema[]; target: string },
  table: Table,
  given: { history?: Table; related?: Table },
): Table {
  const scope = formulaScopeOf(derivation, inputs);
  const replayed = derivation.features
    .map(({ name, formula }) => ({ name, ...checkFormula(formula, scope) }))
    .filter(readsOtherRows);
  const { history, related } = derivation;
  const past = history && given.history;
  const earlier = past?.rows ?? 0;
  const rows = earlier + table.rows;
  const read = new Set([
    history?.time,
    related?.key,
    related?.asOf,
    ...replayed.flatMap(({ columns }) => [...columns]),
  ]);
  const schemas = new Map(
    scope.columns.filter(({ name }) => read.has(name)).map((each) => [each.name, each]),
  );
  const tables = past ? [past, table] : [table];
  const whole = { rows, columns: [...schemas.values()].map((each) => concatenateColumn(each, tables, rows)) };
  const interpreter = new Interpreter(whole, {
    time: history?.time,
    repeats: past && repeatsIn(whole, earlier, history.columns, target),
    related: related && given.related && { ...related, table: given.related },
  });
  const own = sequence(rows).subarray(earlier);
  const added = replayed.map(({ name, tree }) => numericColumn(name, interpreter.evaluate(tree, own)));
  return withColumns(table, added);
}
