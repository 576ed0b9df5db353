import { readTable } from "../../../../data/read-table.ts";
import { sequence } from "../../../../math/arrays.ts";
import { Random } from "../../../../math/random.ts";
import { encodeTarget, guessTask, specifyTarget } from "../../../target-column.ts";
import { scanForLeaks } from "../leaks.ts";
import { sampleColumn, sampleRows, sampleTarget } from "../sample.ts";

export async function open(source, name = "y") {
  const { table } = await readTable(source, {});
  const own = table.columns.find((column) => column.name === name);
  const target = { ...encodeTarget(own, specifyTarget(own, guessTask(own).task)), name };
  return { columns: table.columns.filter((column) => column !== own), target, rows: sequence(table.rows) };
}

export async function leaksIn(source, name = "y") {
  const { columns, target, rows } = await open(source, name);
  const sample = sampleRows(rows, target, 2000, new Random(0));
  const sampled = columns.map((column) => sampleColumn(column, sample));
  return scanForLeaks(sampled, sampleTarget(name, target, sample)).leaks;
}
