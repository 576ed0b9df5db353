import {
  Bool,
  type Data,
  Field,
  Float64,
  Int64,
  makeData,
  RecordBatch,
  Schema,
  Struct,
  Table,
  TimestampMillisecond,
  Utf8,
} from "apache-arrow";
import type { Cell } from "../cell.ts";
import type { OutputColumn } from "./output-columns.ts";
import { serializeCell } from "./serialize-cell.ts";

function bitmap(cells: Cell[], isSet: (cell: Cell) => boolean): Uint8Array {
  const bits = new Uint8Array(Math.ceil(cells.length / 64) * 8);
  for (const [row, cell] of cells.entries()) if (isSet(cell)) bits[row >> 3] |= 1 << (row & 7);
  return bits;
}

function utf8Buffers(cells: Cell[]): { data: Uint8Array; valueOffsets: Int32Array } {
  const texts = cells.map(serializeCell);
  const encoder = new TextEncoder();
  const data = new Uint8Array(texts.reduce((total, text) => total + 3 * text.length, 0));
  const valueOffsets = new Int32Array(texts.length + 1);
  for (const [row, text] of texts.entries()) {
    valueOffsets[row + 1] =
      valueOffsets[row] + encoder.encodeInto(text, data.subarray(valueOffsets[row])).written;
  }
  return { data: data.slice(0, valueOffsets[texts.length]), valueOffsets };
}

// The library's builders generate code at run time, which the page's content security policy forbids.
function arrowData({ type, cells }: OutputColumn): Data {
  const shared = { length: cells.length, nullBitmap: bitmap(cells, (cell) => cell !== null) };
  const wholeNumbers = () => BigInt64Array.from(cells, (cell) => BigInt(Number(cell)));
  if (type === "text") return makeData({ ...shared, type: new Utf8(), ...utf8Buffers(cells) });
  if (type === "boolean") return makeData({ ...shared, type: new Bool(), data: bitmap(cells, Boolean) });
  if (type === "date") return makeData({ ...shared, type: new TimestampMillisecond(), data: wholeNumbers() });
  return cells.every((cell) => cell === null || Number.isSafeInteger(cell))
    ? makeData({ ...shared, type: new Int64(), data: wholeNumbers() })
    : makeData({ ...shared, type: new Float64(), data: Float64Array.from(cells, Number) });
}

export function arrowTable(columns: OutputColumn[], rows: number): Table {
  const children = columns.map(arrowData);
  const fields = columns.map(({ name }, at) => new Field(name, children[at].type, true));
  return new Table(
    new RecordBatch(new Schema(fields), makeData({ type: new Struct(fields), length: rows, children })),
  );
}
