import { tableToIPC } from "apache-arrow";
import { loadParquetLibrary } from "../readers/parquet/load-library.ts";
import { arrowTable } from "./arrow-table.ts";
import { checkUniqueNames, outputColumns } from "./output-columns.ts";
import type { WriteFile } from "./writer.ts";

export const writeParquet: WriteFile = async (names, batches, options) => {
  checkUniqueNames(names, "Parquet");
  const { columns, rows } = await outputColumns(names, batches, options);
  const library = await loadParquetLibrary();
  const table = library.Table.fromIPCStream(tableToIPC(arrowTable(columns, rows), "stream"));
  const properties = new library.WriterPropertiesBuilder().setCompression(library.Compression.SNAPPY).build();
  return [library.writeParquet(table, properties) as Uint8Array<ArrayBuffer>];
};
