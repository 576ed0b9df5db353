import type { Cell } from "../cell.ts";
import { rowsPerBatch } from "../readers/batches.ts";
import { checkUniqueNames, outputColumns } from "./output-columns.ts";
import { serializeCell } from "./serialize-cell.ts";
import type { WriteFile } from "./writer.ts";

/** JSON has neither dates nor infinities, so they are written as text. */
const jsonValue = (cell: Cell) =>
  JSON.stringify(
    cell instanceof Date || cell === Infinity || cell === -Infinity ? serializeCell(cell) : cell,
  );

/** A list of records, one a line. Built as text, since an object would reorder keys such as "2024". */
export const writeJson: WriteFile = async (names, batches, options) => {
  checkUniqueNames(names, "JSON");
  const { columns, rows } = await outputColumns(names, batches, options);
  const keys = names.map((name) => JSON.stringify(name));
  const record = (row: number) =>
    `{${columns.map(({ cells }, at) => `${keys[at]}:${jsonValue(cells[row])}`).join(",")}}`;
  const parts: BlobPart[] = ["[\n"];
  const size = rowsPerBatch(names.length);
  for (let start = 0; start < rows; start += size) {
    const records = Array.from({ length: Math.min(size, rows - start) }, (_, offset) =>
      record(start + offset),
    );
    parts.push(new Blob([records.join(",\n"), start + size < rows ? ",\n" : "\n"]));
  }
  return [...parts, "]\n"];
};
