import { matchNames, matchNotices } from "../../data/match-names.ts";
import type { ReadOptions } from "../../data/read-options.ts";
import { readTable } from "../../data/read-table.ts";
import type { DataSource } from "../../data/readers/open.ts";
import { type Column, type Notice, schemaOf, type Table } from "../../data/table.ts";

interface TestTable {
  /** Its columns have the names of those that they match in the training table. */
  table: Table;
  /** The notices on the file as a whole, and on these columns. */
  noticesOn(columns: readonly string[]): Notice[];
}

/** Reads the user's own holdout as the training table was read. */
export async function readTestFile(
  source: DataSource,
  options: ReadOptions,
  training: Table,
): Promise<TestTable> {
  const schema = training.columns.map(schemaOf);
  const { table, notices } = await readTable(source, options, { schema });
  const matches = matchNames(
    table.columns.map(({ name }) => name),
    schema.map(({ name }) => name),
  );
  const trainingColumns = new Map(training.columns.map((column) => [matches.get(column.name), column]));
  const columns = table.columns.map((column): Column => {
    const match = trainingColumns.get(column.name);
    if (!match) return column;
    // A number that names a class is found by its spelling in training.
    const spellings = match.storage === "numbers" && { spellings: match.spellings };
    return { ...column, ...spellings, name: match.name };
  });
  return {
    table: { rows: table.rows, columns },
    noticesOn(names) {
      const needed = new Set(names);
      const used = [...matches].filter(([name]) => needed.has(name));
      const testNames = new Set(used.map(([, name]) => name));
      return [
        ...notices.filter(({ column }) => column === undefined || testNames.has(column)),
        ...matchNotices(used),
      ].map(({ message }) => ({ message: `In the test file: ${message}` }));
    },
  };
}
