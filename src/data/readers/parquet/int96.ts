import { DataType, Field, Schema, Table, TimestampMillisecond, tableToIPC } from "apache-arrow";
import { bytesOf } from "../signatures.ts";
import { readThriftStruct, THRIFT, type ThriftStruct, varint } from "./thrift.ts";

// Field numbers and constants of the Parquet format's FileMetaData and SchemaElement.
const FOOTER = { schema: 2, keyValues: 5 };
const ELEMENT = { type: 1, name: 4 };
const INT96 = 3;

function int96Names(footer: Uint8Array): Set<string> {
  const elements = readThriftStruct(footer, FOOTER.schema).get(FOOTER.schema) as ThriftStruct[];
  const names = elements
    .filter((each) => each.get(ELEMENT.type) === INT96)
    .map((each) => each.get(ELEMENT.name));
  return new Set(names.map((name) => new TextDecoder().decode(name as Uint8Array)));
}

/** The footer's last field and end: a list of one key and value, which replaces any earlier list. */
function schemaHint(fields: Field[]): Blob {
  const message = tableToIPC(new Table(new Schema(fields)), "stream");
  const base64 = btoa(Array.from(message, (byte) => String.fromCharCode(byte)).join(""));
  const nextField = (text: string) => [Uint8Array.of(0x10 | THRIFT.bytes, ...varint(text.length)), text];
  return new Blob([
    Uint8Array.of(THRIFT.list, FOOTER.keyValues * 2, 0x10 | THRIFT.struct),
    ...nextField("ARROW:schema"),
    ...nextField(base64),
    Uint8Array.of(THRIFT.stop, THRIFT.stop),
  ]);
}

/**
 * parquet-wasm reads the INT96 timestamps of Spark, Hive and Impala as 64-bit nanoseconds, which wrap around
 * outside 1677–2262: the common "9999-12-31" would silently become 1816. It does obey a schema in the footer,
 * so this returns the file with one that asks for milliseconds, or nothing when the file has no such column.
 */
export async function withInt96AsMilliseconds(file: Blob, fields: Field[]): Promise<Blob | undefined> {
  if (!fields.some(({ type }) => DataType.isTimestamp(type))) return undefined;
  const footerEnd = file.size - 8;
  const footerLength = new DataView((await bytesOf(file, footerEnd)).buffer).getUint32(0, true);
  const names = int96Names(await bytesOf(file, footerEnd - footerLength, footerEnd));
  if (names.size === 0) return undefined;
  const hint = schemaHint(
    fields.map((field) =>
      names.has(field.name) && DataType.isTimestamp(field.type)
        ? new Field(field.name, new TimestampMillisecond(), field.nullable)
        : field,
    ),
  );
  return new Blob([file.slice(0, footerEnd - 1), hint, Uint32Array.of(footerLength - 1 + hint.size), "PAR1"]);
}
