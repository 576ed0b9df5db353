import { blobBytes } from "../blob-bytes.ts";
import { readThriftStruct, THRIFT, type ThriftStruct, varint } from "./thrift.ts";

// Field numbers and constants of the Parquet format's FileMetaData, SchemaElement and RowGroup.
const FOOTER = { schema: 2, rowGroups: 4, keyValues: 5 };
const ELEMENT = { type: 1, name: 4 };
const ROW_GROUP = { bytes: 2, rows: 3 };
const INT96 = 3;
const TAIL_BYTES = 8;

export interface Footer {
  start: number;
  thrift: Uint8Array<ArrayBuffer>;
  /** `bytes` is the uncompressed size. */
  rowGroups: { rows: number; bytes: number }[];
  int96Columns: Set<string>;
}

export async function readFooter(file: Blob): Promise<Footer> {
  const end = file.size - TAIL_BYTES;
  const start = end - new DataView((await blobBytes(file, end)).buffer).getUint32(0, true);
  if (start < 0) throw new RangeError("The footer is longer than the file");
  const thrift = await blobBytes(file, start, end);
  const fields = readThriftStruct(thrift);
  const list = (field: number) => fields.get(field) as ThriftStruct[];
  const int96Names = list(FOOTER.schema)
    .filter((element) => element.get(ELEMENT.type) === INT96)
    .map((element) => new TextDecoder().decode(element.get(ELEMENT.name) as Uint8Array));
  const rowGroups = list(FOOTER.rowGroups).map((group) => ({
    rows: Number(group.get(ROW_GROUP.rows)),
    bytes: Number(group.get(ROW_GROUP.bytes)),
  }));
  return { start, thrift, rowGroups, int96Columns: new Set(int96Names) };
}

/** The end of a Parquet file: its footer, the footer's length and the closing mark. */
export function fileEnding(thrift: BlobPart): Blob {
  const footer = new Blob([thrift]);
  return new Blob([footer, Uint32Array.of(footer.size), "PAR1"]);
}

/** The footer with one more field, a list of one key and value (in ASCII), which replaces any earlier list. */
export function withKeyValue({ thrift }: Footer, key: string, value: string): Blob {
  const nextField = (text: string) => [Uint8Array.of(0x10 | THRIFT.bytes, ...varint(text.length)), text];
  return new Blob([
    thrift.subarray(0, -1),
    Uint8Array.of(THRIFT.list, FOOTER.keyValues * 2, 0x10 | THRIFT.struct),
    ...nextField(key),
    ...nextField(value),
    Uint8Array.of(THRIFT.stop, THRIFT.stop),
  ]);
}
