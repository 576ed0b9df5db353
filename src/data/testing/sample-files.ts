import { type BookType, utils, write } from "@e965/xlsx";
import { tableToIPC } from "apache-arrow";
import { gzipSync, strToU8, zipSync } from "fflate";
import initSqlJs from "sql.js";
import { arrowTable } from "../writers/arrow-table.ts";
import { outputColumns } from "../writers/output-columns.ts";
import { writeRows } from "../writers/write-rows.ts";

export interface SampleFile {
  name: string;
  bytes: Uint8Array;
  rows: number;
  columns: string[];
}

const SOILS = ["clay", "loam", "sand"];

/** The last column is the target. */
export const SAMPLE_COLUMNS = ["sun_hours", "water_ml", "soil", "sprouted"];

/** Invented seed trays: a seed sprouts when it has enough sun and water together, and loam helps. */
export const SAMPLE_ROWS: (string | number)[][] = Array.from({ length: 60 }, (_, tray) => {
  const sun = (20 + ((tray * 37) % 83)) / 10;
  const water = 40 + 5 * ((tray * 11) % 23);
  const soil = SOILS[tray % SOILS.length];
  return [sun, water, soil, sun + water / 40 + (soil === "loam" ? 1 : 0) > 9 ? "yes" : "no"];
});

async function written(format: string): Promise<Uint8Array> {
  return new Uint8Array(await (await writeRows(format, SAMPLE_COLUMNS, [SAMPLE_ROWS])).arrayBuffer());
}

function workbook(bookType: BookType): Uint8Array {
  const book = utils.book_new(utils.aoa_to_sheet([SAMPLE_COLUMNS, ...SAMPLE_ROWS]), "Trays");
  return new Uint8Array(write(book, { bookType, type: "array" }));
}

async function database(): Promise<Uint8Array> {
  const trays = new (await initSqlJs()).Database();
  trays.run(`CREATE TABLE trays (${SAMPLE_COLUMNS.join(", ")})`);
  for (const row of SAMPLE_ROWS) trays.run("INSERT INTO trays VALUES (?, ?, ?, ?)", row);
  const bytes = trays.export();
  trays.close();
  return bytes;
}

function arff(): Uint8Array {
  const types = ["numeric", "numeric", `{${SOILS.join(",")}}`, "{no,yes}"];
  const attributes = SAMPLE_COLUMNS.map((name, at) => `@attribute ${name} ${types[at]}`);
  return strToU8(["@relation trays", ...attributes, "@data", ...SAMPLE_ROWS.map(String), ""].join("\n"));
}

function jsonLines(): Uint8Array {
  const records = SAMPLE_ROWS.map((row) =>
    Object.fromEntries(SAMPLE_COLUMNS.map((name, at) => [name, row[at]])),
  );
  return strToU8(records.map((record) => `${JSON.stringify(record)}\n`).join(""));
}

/** The same small table in every format that Tabfit reads. Runs in Node. */
export async function sampleFiles(): Promise<SampleFile[]> {
  const csv = await written("csv");
  const { columns, rows } = await outputColumns(SAMPLE_COLUMNS, [SAMPLE_ROWS]);
  const bytesByEnding = {
    csv,
    tsv: await written("tsv"),
    "csv.gz": gzipSync(csv),
    zip: zipSync({ "trays.csv": csv }),
    xlsx: await written("xlsx"),
    xls: workbook("biff8"),
    ods: workbook("ods"),
    parquet: await written("parquet"),
    feather: tableToIPC(arrowTable(columns, rows), "file"),
    arrows: tableToIPC(arrowTable(columns, rows), "stream"),
    json: await written("json"),
    jsonl: jsonLines(),
    arff: arff(),
    sqlite: await database(),
  };
  return Object.entries(bytesByEnding).map(([ending, bytes]) => ({
    name: `trays.${ending}`,
    bytes,
    rows,
    columns: [...SAMPLE_COLUMNS],
  }));
}
