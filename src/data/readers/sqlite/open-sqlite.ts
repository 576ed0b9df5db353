import initSqlJs, { type Database, type SqlValue, type Statement } from "sql.js";
import { wasmUrls } from "#wasm-urls";
import { quote } from "../../../format/index.ts";
import type { Cell } from "../../cell.ts";
import { InputError, messageOf } from "../../input-error.ts";
import { checkBytes, checkShape } from "../../limits.ts";
import type { ReadOptions } from "../../read-options.ts";
import { rowsPerBatch } from "../batches.ts";
import { blobBytes } from "../blob-bytes.ts";
import { bytesText } from "../bytes-text.ts";
import { defaultSheetNotices, findSheet } from "../choose-sheet.ts";
import { integerCell } from "../exact-numbers.ts";
import { damagedFile } from "../file-errors.ts";
import type { OpenFile, RawTable, RowBatch } from "../reader.ts";

/** The library's typings leave out the option that keeps 64-bit integers whole. */
type ExactStatement = Statement & {
  get(parameters: null, options: { useBigInt: true }): (SqlValue | bigint)[];
};

const LIST_TABLES =
  "SELECT name FROM sqlite_master WHERE type IN ('table', 'view') AND name NOT GLOB 'sqlite_*' ORDER BY type, rowid";
const BLANKS_AND_COMMENTS = /^(?:\s|--.*|\/\*[\s\S]*?\*\/)*/;

const identifier = (name: string) => `"${name.replaceAll('"', '""')}"`;
const firstColumn = (database: Database, sql: string) =>
  database.exec(sql)[0]?.values.map(([value]) => value) ?? [];
const notReadOnly = () =>
  new InputError(
    "The query must be a single SELECT statement, which only reads. Remove anything else from it.",
    "query",
  );

function cellOf(value: SqlValue | bigint): Cell {
  if (typeof value === "bigint") return integerCell(value);
  return value instanceof Uint8Array ? bytesText(value) : value;
}

function prepareQuery(database: Database, query: string): Statement {
  if (!/^(select|with|values)\b/i.test(query.replace(BLANKS_AND_COMMENTS, ""))) throw notReadOnly();
  const statement = database.prepare(query);
  if (query.slice(statement.getSQL().length).replaceAll(";", "").replace(BLANKS_AND_COMMENTS, ""))
    throw notReadOnly();
  // WITH can also lead into a DELETE or an UPDATE, which has no columns.
  if (statement.getColumnNames().length === 0) throw notReadOnly();
  return statement;
}

type ToInputError = (error: unknown) => InputError;

function* readRows(
  database: Database,
  statement: Statement,
  toInputError: ToInputError,
  total?: number,
): Iterable<RowBatch> {
  const columns = statement.getColumnNames().length;
  const size = rowsPerBatch(columns);
  let done = 0;
  let bytes = 0;
  try {
    for (let more = true; more; ) {
      const rows: Cell[][] = [];
      while (rows.length < size && statement.step()) {
        const row = (statement as ExactStatement).get(null, { useBigInt: true }).map(cellOf);
        // A join or a recursive query can give far more than the file holds.
        for (const cell of row) bytes += typeof cell === "string" ? cell.length : 0;
        checkBytes(bytes);
        rows.push(row);
      }
      more = rows.length === size;
      done += rows.length;
      checkShape(done, columns);
      // A query's length is unknown, so its progress only approaches the end.
      yield { rows, progress: more ? done / (total ?? done + 10 * size) : 1 };
    }
  } catch (error) {
    throw toInputError(error);
  } finally {
    database.close();
  }
}

function openDatabase(
  database: Database,
  fileName: string,
  options: ReadOptions,
  toInputError: ToInputError,
): RawTable {
  database.run("PRAGMA query_only = ON");
  const sheets = firstColumn(database, LIST_TABLES).map(String);
  const { query } = options;
  if (query?.trim()) {
    const statement = prepareQuery(database, query);
    const batches = readRows(database, statement, toInputError);
    return { names: statement.getColumnNames(), batches, detected: { query, sheets }, notices: [] };
  }
  const hasRows = (table: string) =>
    firstColumn(database, `SELECT 1 FROM ${identifier(table)} LIMIT 1`).length > 0;
  const sheet =
    options.sheet === undefined ? sheets.find(hasRows) : findSheet(sheets, options.sheet, "table or view");
  if (sheet === undefined) {
    throw new InputError(
      `The database ${quote(fileName)} has no table with rows. Choose one that holds data.`,
    );
  }
  const statement = database.prepare(`SELECT * FROM ${identifier(sheet)}`);
  const names = statement.getColumnNames();
  const declaredRows = Number(firstColumn(database, `SELECT count(*) FROM ${identifier(sheet)}`)[0]);
  checkShape(declaredRows, names.length);
  return {
    names,
    declaredRows,
    batches: readRows(database, statement, toInputError, declaredRows),
    detected: { sheet, sheets },
    notices: options.sheet === undefined ? defaultSheetNotices(sheets, sheet, "table") : [],
  };
}

export const openSqlite: OpenFile = async ({ name, blob }, options) => {
  const { sqlite: wasmUrl } = wasmUrls;
  const { Database } = await initSqlJs(wasmUrl ? { locateFile: () => wasmUrl } : {});
  const toInputError: ToInputError = (error) => {
    if (error instanceof InputError) return error;
    const reason = messageOf(error);
    if (/malformed (?!JSON)|is malformed|not a database/.test(reason))
      return damagedFile(name, "a SQLite database");
    if (/readonly/.test(reason)) return notReadOnly();
    return options.query?.trim()
      ? new InputError(`SQLite cannot run the query: ${reason}. Correct it and try again.`, "query")
      : new InputError(`SQLite cannot read the table: ${reason}. Choose another.`, "sheet");
  };
  const bytes = await blobBytes(blob);
  // SQLite would read a partial last page as if it ended in zeros. The header spells a page size of 65,536 as 1.
  const pageSize = bytes[16] * 256 + bytes[17] * 65_536;
  if (bytes.length % pageSize !== 0) throw damagedFile(name, "a SQLite database");
  const database = new Database(bytes);
  try {
    return openDatabase(database, name, options, toInputError);
  } catch (error) {
    database.close();
    throw toInputError(error);
  }
};
