import { counted, InputError, quote, quoteSome } from "../../data/input-error.ts";
import { type Column, labelKey, type Notice, type Table } from "../../data/table.ts";
import { adviceOnEmbeddings } from "../../llm/embeddings/embedding-columns.ts";

/** The needed columns under their training names. A name that differs only by case still matches. */
export function alignColumns(
  table: Table,
  needed: readonly string[],
  notices: Notice[],
  setting?: string,
): Table {
  const wanted = new Set(needed);
  const exact = new Map(table.columns.map((column) => [column.name, column]));
  const spare = table.columns.filter(({ name }) => !wanted.has(name));
  const loose = new Map(spare.map((column) => [labelKey(column.name), column]));
  const lacking: string[] = [];
  const columns = needed.flatMap((name): Column[] => {
    const column = exact.get(name) ?? loose.get(labelKey(name));
    if (!column) lacking.push(name);
    else if (column.name !== name)
      notices.push({
        column: column.name,
        message: `The column ${quote(column.name)} is taken for ${quote(name)}.`,
      });
    return column ? [{ ...column, name }] : [];
  });
  if (lacking.length > 0) {
    const file = setting === "testFile" ? "The test file" : "This file";
    const has = quoteSome(
      table.columns.map(({ name }) => name),
      10,
    );
    const advice = adviceOnEmbeddings(lacking);
    throw new InputError(
      `${file} lacks ${counted(lacking.length, "column")} that the ${setting === "benchmark" ? "benchmark" : "model"} needs: ${quoteSome(lacking, advice ? 3 : 30)}. It has ${has}.${advice}`,
      setting,
    );
  }
  return { rows: table.rows, columns };
}
