// What a file holds besides its table, and so would lose if the table were written back over it.

import type { ReadOptions } from "../../data/read-options.ts";
import { listZip, memberBytes } from "../../data/readers/archive/zip.ts";
import { blobHead } from "../../data/readers/blob-bytes.ts";
import { openSource } from "../../data/readers/open.ts";
import type { DataFile, RawTable } from "../../data/readers/reader.ts";
import { jsonOpening } from "../../data/readers/signatures.ts";
import { type ScanControl, scanRows } from "../../data/scan-rows.ts";
import { isBlank } from "../../data/typing/clean-text.ts";
import type { Writer } from "../../data/writers/writer.ts";
import { counted, quote, quoteSome } from "../../format/index.ts";

/** The parts of a workbook that hold only cells and their formatting. */
const PLAIN_PART =
  /\/$|\.rels$|^\[Content_Types\]\.xml$|^doc(Props|Metadata)\/|^xl\/(workbook|styles|sharedStrings|metadata)\.xml$|^xl\/(theme|worksheets|printerSettings|persons)\//;
const FORMULA_OR_LINK = /<(\w+:)?(f|hyperlink)[ >/]/;

async function workbookLoss(file: DataFile): Promise<string | undefined> {
  const members = await listZip(file);
  if (!members.every(({ name }) => PLAIN_PART.test(name))) return "its charts, comments or other objects";
  for (const member of members.filter(({ name }) => name.startsWith("xl/worksheets/"))) {
    const decoder = new TextDecoder();
    let text = "";
    for await (const bytes of memberBytes(file, member)) {
      // Keeps the end of the previous chunk, since a tag may span two.
      text = text.slice(-32) + decoder.decode(bytes, { stream: true });
      if (FORMULA_OR_LINK.test(text)) return "its formulas or links";
    }
  }
  return undefined;
}

async function countFilledRows(batches: RawTable["batches"]): Promise<number> {
  let count = 0;
  for await (const { rows } of batches) count += rows.filter((row) => !row.every(isBlank)).length;
  return count;
}

/** What would be lost, as a phrase for a message. Undefined if every row, column and sheet would be written again. */
export async function rewriteLoss(
  file: DataFile,
  { extension }: Writer,
  options: ReadOptions,
  control?: ScanControl,
): Promise<string | undefined> {
  const { format, raw } = await openSource(file, options);
  const { sheet, sheets = [] } = raw.detected;
  const others = sheets.filter((name) => name !== sheet);
  if (others.length > 0) return `its other ${others.length > 1 ? "sheets" : "sheet"} (${quoteSome(others)})`;
  const isSameFormat = format === (extension === "tsv" ? "csv" : extension);
  if (!isSameFormat || !file.name.toLowerCase().endsWith(`.${extension}`)) return "its format";
  if (format === "json" && !jsonOpening(await blobHead(file.blob)).startsWith("["))
    return "its layout, which is not a list of records,";

  const fileRows = await countFilledRows(raw.batches);
  const column = raw.notices.find((notice) => notice.column !== undefined)?.column;
  if (column !== undefined) return `values of the column ${quote(column)}, which Tabfit cannot read,`;
  const table = await scanRows(file, options, control);
  const tableRows = await countFilledRows(table.batches);
  const leftOut = fileRows - tableRows - (table.detected.headerRow ? 1 : 0);
  if (leftOut > 0) return `${counted(leftOut, "row")} outside the table, such as titles, totals or notes,`;
  return format === "xlsx" ? workbookLoss(file) : undefined;
}
