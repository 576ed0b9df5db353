import { CFB, read, type WorkBook } from "@e965/xlsx";
import { quote } from "../../../format/index.ts";
import { InputError, messageOf } from "../../input-error.ts";
import { checkBytes } from "../../limits.ts";
import { listZip, memberBytes } from "../archive/zip.ts";
import { blobBytes } from "../blob-bytes.ts";
import { damagedFile, documentNotTable, encryptedFile, notATable } from "../file-errors.ts";
import type { DataFile } from "../reader.ts";
import { isCompoundFile, isOpenDocument, isZip } from "../signatures.ts";

/** A sheet is parsed whole, into an object a cell, so it exhausts a tab's memory well before the general limit. */
const MAX_SHEET_MEGABYTES = 300;

/** The parser neither bounds what it unpacks nor verifies checksums. */
async function checkZipParts(file: DataFile): Promise<void> {
  const members = await listZip(file);
  checkBytes(members.reduce((sum, { size }) => sum + size, 0));
  if (members.some(({ size }) => size > MAX_SHEET_MEGABYTES * 2 ** 20)) {
    throw new InputError(
      `${quote(file.name)} has a sheet of more than ${MAX_SHEET_MEGABYTES} MB (counted unpacked), the most Tabfit reads from a workbook. Save the sheet as CSV.`,
    );
  }
  if (members.some(({ name }) => name === "encrypted-package")) throw encryptedFile(file.name);
  for (const member of members) for await (const _ of memberBytes(file, member));
}

function checkCompoundFile(name: string, bytes: Uint8Array): void {
  const container = CFB.read(bytes, { type: "array" });
  const has = (stream: string) => Boolean(CFB.find(container, `/${stream}`));
  if (has("EncryptedPackage")) throw encryptedFile(name);
  if (has("WordDocument")) throw documentNotTable(name, "a Word document");
  if (!has("Workbook") && !has("Book")) throw notATable(name, "an Office file other than a workbook");
}

export async function workbookBytes(file: DataFile): Promise<Uint8Array> {
  const bytes = await blobBytes(file.blob);
  if (isZip(bytes)) await checkZipParts(file);
  else if (!isCompoundFile(bytes)) {
    throw new InputError(`${quote(file.name)} is not a workbook. Let its format be detected.`, "format");
  }
  return bytes;
}

/** Parses only the one sheet, and the names of the others. */
export function parseWorkbook(name: string, bytes: Uint8Array, sheet: string | number): WorkBook {
  try {
    if (isCompoundFile(bytes)) checkCompoundFile(name, bytes);
    // Stubs reveal formulas without results, but in ods they would fill in every run of a million blank rows.
    const sheetStubs = isZip(bytes) && !isOpenDocument(bytes);
    // Dates stay serial numbers, which no time zone can shift.
    return read(bytes, {
      sheets: sheet,
      sheetStubs,
      dense: true,
      cellNF: true,
      cellText: false,
      cellHTML: false,
    });
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw /password|encrypt/i.test(messageOf(error)) ? encryptedFile(name) : damagedFile(name, "a workbook");
  }
}
