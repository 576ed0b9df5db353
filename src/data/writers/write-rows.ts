import { quote } from "../../format/index.ts";
import { InputError } from "../input-error.ts";
import { Registry } from "../registry.ts";
import type { RowBatches, WriteOptions, Writer } from "./writer.ts";

export const writers = new Registry<Writer>("output format", [
  {
    name: "csv",
    extension: "csv",
    mediaType: "text/csv;charset=utf-8",
    load: async () => (await import("./delimited.ts")).delimitedWriter(","),
  },
  {
    name: "tsv",
    extension: "tsv",
    mediaType: "text/tab-separated-values;charset=utf-8",
    load: async () => (await import("./delimited.ts")).delimitedWriter("\t"),
  },
  {
    name: "xlsx",
    aliases: ["excel"],
    extension: "xlsx",
    mediaType: "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    load: async () => (await import("./xlsx.ts")).writeXlsx,
  },
  {
    name: "parquet",
    extension: "parquet",
    mediaType: "application/vnd.apache.parquet",
    load: async () => (await import("./parquet.ts")).writeParquet,
  },
  {
    name: "json",
    extension: "json",
    mediaType: "application/json",
    load: async () => (await import("./json.ts")).writeJson,
  },
]);

export function writerForFile(fileName: string): Writer {
  const writer = writers.all().find(({ extension }) => fileName.toLowerCase().endsWith(`.${extension}`));
  if (writer) return writer;
  const endings = writers.all().map(({ extension }) => `.${extension}`);
  throw new InputError(
    `The name ${quote(fileName)} does not say which format to write. End it in one of: ${endings.join(", ")}.`,
  );
}

export async function writeRows(
  format: string,
  names: string[],
  batches: RowBatches,
  options?: WriteOptions,
): Promise<Blob> {
  const writer = writers.get(format);
  const write = await writer.load();
  return new Blob(await write(names, batches, options), { type: writer.mediaType });
}
