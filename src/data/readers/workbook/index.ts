import { defineReader } from "../reader.ts";
import { isCompoundFile, isOpenDocument, isZip } from "../signatures.ts";

const load = async () => (await import("./open-workbook.ts")).openWorkbook;

// Zip files that are not workbooks have been unpacked or refused before any reader is asked.
export const xlsx = defineReader({
  name: "xlsx",
  aliases: ["excel", "xlsm", "xlsb"],
  about: "Excel workbooks",
  extensions: [".xlsx", ".xlsm", ".xlsb"],
  detect: (head) => isZip(head) && !isOpenDocument(head),
  load,
});

export const xls = defineReader({
  name: "xls",
  about: "Excel 97–2003 workbooks",
  extensions: [".xls"],
  detect: isCompoundFile,
  load,
});

export const ods = defineReader({
  name: "ods",
  about: "OpenDocument spreadsheets, as LibreOffice saves them",
  extensions: [".ods"],
  detect: isOpenDocument,
  load,
});
