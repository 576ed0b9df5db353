// Settles how a second table's rows are matched to the table's.

import { requireColumn } from "../data/column-access.ts";
import { InputError } from "../data/input-error.ts";
import { type Column, labelKey, type Notice, type Table } from "../data/table.ts";
import { quote } from "../format/index.ts";
import { sequence } from "../math/arrays.ts";
import type { TableLink } from "../ml/formulas/interpreter.ts";
import { KeyEncoder } from "../ml/formulas/keys.ts";
import type { RelatedSettings } from "./related-settings.ts";

function inSecondTable(related: Table, name: string): Column {
  try {
    return requireColumn(related, name, "key");
  } catch (error) {
    throw error instanceof InputError
      ? new InputError(`In the second table: ${error.message}`, "key")
      : error;
  }
}

export function sharesKeys(table: Table, related: Table, { key, relatedKey }: TableLink): boolean {
  const numbers = new KeyEncoder();
  numbers.encode(inSecondTable(related, relatedKey), sequence(related.rows));
  const known = numbers.size;
  return numbers
    .encode(requireColumn(table, key, "key"), sequence(table.rows))
    .some((each) => each >= 0 && each < known);
}

/** The parts of a run's configuration that a link depends on. */
interface LinkConfig {
  target: string;
  time?: string;
  related?: RelatedSettings;
}

export function linkTables(table: Table, related: Table, config: LinkConfig, notices: Notice[]): TableLink {
  if (!config.related) throw new InputError("Name the key: the column that both tables have.", "key");
  const { key, relatedKey = key, asOf = config.time } = config.related;
  if (key === config.target || asOf === config.target)
    throw new InputError(`The second table cannot be matched by the target, ${quote(config.target)}.`, "key");
  if (!sharesKeys(table, related, { key, relatedKey }))
    throw new InputError(
      `No value of ${quote(key)} occurs in the second table's ${quote(relatedKey)}. Choose the columns that both tables share.`,
      "key",
    );
  const time = config.related.time ?? related.columns.find(({ kind }) => kind === "datetime")?.name;
  if (time === false || time === undefined) return { key, relatedKey };
  if (asOf === undefined) {
    const remedy = "Name the column that says when each row is predicted.";
    if (config.related.time)
      throw new InputError(`${quote(time)} has nothing to be compared with. ${remedy}`, "asOf");
    notices.push({
      setting: "asOf",
      message: `All of the second table's rows count, whatever their ${quote(time)}, even those from after the outcome. ${remedy}`,
    });
    return { key, relatedKey };
  }
  const both = [requireColumn(table, asOf, "asOf"), inSecondTable(related, time)];
  if (
    both.some(({ storage }) => storage !== "numbers") ||
    both.filter(({ kind }) => kind === "datetime").length === 1
  )
    throw new InputError(
      `${quote(asOf)} and the second table's ${quote(time)} must both hold dates, or both numbers.`,
      "asOf",
    );
  return { key, relatedKey, time, asOf };
}

/** A column that both tables name alike, IDs first. Failing that, each table's first ID or first column. */
export function guessKey(table: Table, related: Table, target: string): RelatedSettings {
  const idsFirst = (columns: Column[]): Column[] =>
    columns
      .filter(({ kind }) => kind !== "datetime")
      .sort((a, b) => Number(b.kind === "id") - Number(a.kind === "id"));
  const own = idsFirst(table.columns.filter(({ name }) => name !== target));
  const theirs = new Map(related.columns.map(({ name }) => [labelKey(name), name]));
  const key = (own.find(({ name }) => theirs.has(labelKey(name))) ?? own[0] ?? table.columns[0]).name;
  return {
    key,
    relatedKey: theirs.get(labelKey(key)) ?? (idsFirst(related.columns)[0] ?? related.columns[0]).name,
  };
}
