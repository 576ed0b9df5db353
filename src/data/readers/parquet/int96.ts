import { DataType, Field, Schema, Table, TimestampMillisecond, tableToIPC } from "apache-arrow";
import { type Footer, fileEnding, withKeyValue } from "./footer.ts";

/**
 * parquet-wasm reads the INT96 timestamps of Spark, Hive and Impala as 64-bit nanoseconds, which wrap around
 * outside 1677–2262: the common "9999-12-31" would silently become 1816. It does obey a schema in the footer,
 * so this gives the file one that asks for milliseconds.
 */
export function withInt96AsMilliseconds(file: Blob, footer: Footer, fields: Field[]): Blob {
  if (footer.int96Columns.size === 0) return file;
  const patched = fields.map((field) =>
    footer.int96Columns.has(field.name) && DataType.isTimestamp(field.type)
      ? new Field(field.name, new TimestampMillisecond(), field.nullable)
      : field,
  );
  const message = tableToIPC(new Table(new Schema(patched)), "stream");
  const base64 = btoa(Array.from(message, (byte) => String.fromCharCode(byte)).join(""));
  return new Blob([file.slice(0, footer.start), fileEnding(withKeyValue(footer, "ARROW:schema", base64))]);
}
