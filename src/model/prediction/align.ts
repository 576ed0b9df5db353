import { InputError } from "../../data/input-error.ts";
import { matchNames, matchNotices } from "../../data/match-names.ts";
import type { Notice, Table } from "../../data/table.ts";
import { counted, quoteSome } from "../../format/index.ts";
import { adviceOnEmbeddings } from "../../llm/embeddings/embedding-columns.ts";

/** The table's columns that match `names`, renamed to them. `matchNames` says how a name may differ. */
export function matchingColumns(
  table: Table,
  names: readonly string[],
  notices: Notice[],
  setting?: string,
): Table {
  const byName = new Map(table.columns.map((column) => [column.name, column]));
  const matches = matchNames([...byName.keys()], names, setting);
  notices.push(...matchNotices(matches));
  const columns = names.flatMap((name) => {
    const column = byName.get(matches.get(name) ?? "");
    return column ? [{ ...column, name }] : [];
  });
  return { rows: table.rows, columns };
}

/** The needed columns under their training names, or an error that names those that are lacking. */
export function alignColumns(
  table: Table,
  needed: readonly string[],
  notices: Notice[],
  setting?: string,
): Table {
  // A test file's columns were matched to all those of the table, and none may stand in for another.
  const isMatched = setting === "testFile";
  const neededNames = new Set(needed);
  const candidates = isMatched ? table.columns.filter(({ name }) => neededNames.has(name)) : table.columns;
  const found = matchingColumns({ ...table, columns: candidates }, needed, notices, setting);
  if (found.columns.length === needed.length) return found;
  const present = new Set(found.columns.map(({ name }) => name));
  const absent = needed.filter((name) => !present.has(name));
  const has = table.columns.map(({ name }) => name);
  const advice = adviceOnEmbeddings(absent);
  throw new InputError(
    `${isMatched ? "The test file" : "This file"} lacks ${counted(absent.length, "column")} that the ${setting === "benchmark" ? "benchmark" : "model"} needs: ${quoteSome(absent, advice ? 3 : 30)}. It has ${quoteSome(has, 10)}.${advice}`,
    setting,
  );
}
