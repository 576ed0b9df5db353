import { DataType, type Field, type RecordBatch, type Table } from "apache-arrow";
import { counted, quote } from "../../../format/index.ts";
import type { Cell } from "../../cell.ts";
import { InputError } from "../../input-error.ts";
import { checkShape } from "../../limits.ts";
import type { Notice } from "../../table.ts";
import { isKnownZone } from "../../typing/zones.ts";
import { batchesOf } from "../batches.ts";
import type { RawTable, RowBatch } from "../reader.ts";
import { nestedColumnNotice, onlyNestedColumns } from "../unreadable-values.ts";
import { arrowCells, isPlainType } from "./arrow-cells.ts";
import type { ArrowTable } from "./index.ts";

function isCategory(type: DataType): boolean {
  return (
    DataType.isDictionary(type) && !DataType.isTimestamp(type.dictionary) && !DataType.isDate(type.dictionary)
  );
}

/** pandas saves the row numbers of a filtered or sorted table under this name, and hides them when it reads. */
const isPandasIndex = ({ name, type }: Field) => name === "__index_level_0__" && DataType.isInt(type);

function fieldNotices(field: Field): Notice[] {
  const { name, type } = field;
  if (isPandasIndex(field))
    return [{ message: `Left out ${quote(name)}, the row numbers that pandas saved.` }];
  if (!isPlainType(type)) return [nestedColumnNotice(name)];
  if (!DataType.isDuration(type)) return [];
  return [{ column: name, message: `Column ${quote(name)} holds durations, which were read as seconds.` }];
}

/** A timestamp with a zone is stored in UTC, whether or not the zone's name is known here. */
function zoneOf(type: DataType): string | undefined {
  if (!DataType.isTimestamp(type) || !type.timezone) return undefined;
  return isKnownZone(type.timezone) && !/^(Etc\/UTC|\+00:00)$/.test(type.timezone) ? type.timezone : "UTC";
}

async function* failingAs(damaged: InputError, batches: AsyncIterable<RowBatch>): AsyncIterable<RowBatch> {
  try {
    yield* batches;
  } catch {
    throw damaged;
  }
}

/** A table from the record batches of an Arrow file, a Parquet file or a caller. `damaged` explains a failure to decode. */
export function openRecordBatches(
  fields: readonly Field[],
  rows: number,
  recordBatches: AsyncIterable<RecordBatch> | Iterable<RecordBatch>,
  damaged?: InputError,
): RawTable {
  if (fields.length === 0) throw new InputError("The table has no columns. Choose one that holds data.");
  const positions = [...fields.keys()].filter(
    (at) => isPlainType(fields[at].type) && !isPandasIndex(fields[at]),
  );
  if (positions.length === 0) throw onlyNestedColumns(fields.map(({ name }) => name));
  checkShape(rows, positions.length);
  const kept = positions.map((position) => fields[position]);
  const notices = fields.flatMap(fieldNotices);

  async function* batches(): AsyncIterable<RowBatch> {
    const outOfRange = kept.map(() => 0);
    let done = 0;
    for await (const { data, numRows } of recordBatches) {
      const columns = positions.map((position) => arrowCells(data.children[position]));
      const rowAt = (row: number) =>
        columns.map((cellAt, column): Cell => {
          const cell = cellAt(row);
          if (typeof cell === "number") return Number.isNaN(cell) ? null : cell;
          if (!(cell instanceof Date && Number.isNaN(cell.getTime()))) return cell;
          outOfRange[column]++;
          return null;
        });
      for (const batch of batchesOf(numRows, columns.length, rowAt)) {
        done += batch.rows.length;
        yield { rows: batch.rows, progress: Math.min(done / rows, 1) };
      }
    }
    for (const [at, { name }] of kept.entries()) {
      const message = `Column ${quote(name)} has ${counted(outOfRange[at], "date")} more than 270,000 years away, beyond what can be represented; read as missing.`;
      if (outOfRange[at]) notices.push({ column: name, message });
    }
  }

  return {
    names: kept.map(({ name }) => name),
    declaredRows: rows,
    declaredCategories: kept.filter(({ type }) => isCategory(type)).map(({ name }) => name),
    declaredFormats: kept.map(({ type }) => ({ zone: zoneOf(type) })),
    batches: damaged ? failingAs(damaged, batches()) : batches(),
    detected: {},
    notices,
  };
}

export function openArrowTable(table: ArrowTable): RawTable {
  if (!Array.isArray(table?.batches) || !Array.isArray(table.schema?.fields)) {
    throw new InputError("The value given as `arrow` is not a table. Pass a Table from apache-arrow.");
  }
  const { schema, numRows, batches } = table as Table;
  return openRecordBatches(schema.fields, numRows, batches);
}
