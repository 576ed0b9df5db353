import { quote } from "../../../format/index.ts";
import { InputError } from "../../input-error.ts";
import { checkBytes } from "../../limits.ts";
import type { Notice } from "../../table.ts";
import { blobHead } from "../blob-bytes.ts";
import { defaultSheetNotices, findSheet } from "../choose-sheet.ts";
import { documentNotTable, notATable } from "../file-errors.ts";
import type { DataFile } from "../reader.ts";
import { hasSignature, isGzip, isZip } from "../signatures.ts";
import { gatherBytes, gunzip } from "./inflate.ts";
import { listZip, memberBytes, type ZipMember } from "./zip.ts";

export interface Unpacked {
  file: DataFile;
  /** Set when an archive had several files: the one taken, and all of them. */
  choice?: { sheet: string; sheets: string[] };
  /** What is left of the `sheet` option for the file inside. */
  sheet?: string;
  notices: Notice[];
}

/** Between an archive's file and that file's own sheet: "sales.xlsx > 2024". */
export const SHEET_JOINER = " > ";

const MAX_LAYERS = 3;
const OPEN_DOCUMENT = "mimetypeapplication/vnd.oasis.opendocument.";
const FOLDER_OR_HIDDEN = /\/$|(^|\/)(__MACOSX\/|\.[^/]*$|~\$|Thumbs\.db$|desktop\.ini$)/;
const DOCUMENTATION = /(^|\/)(readme|licen[cs]e|changelog)[^/]*$/i;

/** Workbooks and documents are zip files too. */
function isWorkbook(name: string, head: Uint8Array, members: ZipMember[]): boolean {
  const has = (path: RegExp) => members.some((member) => path.test(member.name));
  if (has(/^word[/\\]document/)) throw documentNotTable(name, "a Word document");
  if (has(/^ppt[/\\]presentation/)) throw documentNotTable(name, "a PowerPoint presentation");
  if (has(/^Index\/Document\.iwa$/)) throw notATable(name, "a Numbers, Pages or Keynote document");
  if (hasSignature(head, OPEN_DOCUMENT, 30) && !hasSignature(head, `${OPEN_DOCUMENT}spreadsheet`, 30)) {
    throw documentNotTable(name, "a text document or presentation");
  }
  return has(/^xl[/\\]workbook/i) || (has(/^mimetype$/) && has(/^META-INF\/manifest\.xml$/));
}

/** The largest file that is named like a table. */
function likeliestTable(members: ZipMember[], extensions: readonly string[]): ZipMember {
  const rank = ({ name }: ZipMember) => {
    if (DOCUMENTATION.test(name)) return 0;
    const plainName = name.toLowerCase().replace(/\.gz$/, "");
    return extensions.some((extension) => plainName.endsWith(extension)) ? 2 : 1;
  };
  return members.toSorted((a, b) => rank(b) - rank(a) || b.size - a.size)[0];
}

async function takeMember(
  from: Unpacked,
  all: ZipMember[],
  extensions: readonly string[],
): Promise<Unpacked> {
  const members = all.filter(({ name }) => !FOLDER_OR_HIDDEN.test(name));
  if (members.length === 0) {
    throw new InputError(
      `The archive ${quote(from.file.name)} holds no files. Choose one that holds a table.`,
    );
  }
  const next = { ...from };
  let member = likeliestTable(members, extensions);
  if (members.length > 1) {
    const sheets = members.map(({ name }) => name);
    if (from.sheet === undefined) {
      next.notices = [...from.notices, ...defaultSheetNotices(sheets, member.name, "file")];
    } else {
      const [memberName, ...rest] = sheets.includes(from.sheet)
        ? [from.sheet]
        : from.sheet.split(SHEET_JOINER);
      member = members[sheets.indexOf(findSheet(sheets, memberName, "file in the archive"))];
      next.sheet = rest.length > 0 ? rest.join(SHEET_JOINER) : undefined;
    }
    const outer = from.choice ? from.choice.sheet + SHEET_JOINER : "";
    next.choice = { sheet: outer + member.name, sheets: sheets.map((sheet) => outer + sheet) };
  }
  checkBytes(member.size);
  return { ...next, file: { name: member.name, blob: await gatherBytes(memberBytes(from.file, member)) } };
}

/** Removes nested gzip and zip layers. `extensions` are those of the files that can be read. */
export async function unpackArchives(
  file: DataFile,
  sheet: string | undefined,
  extensions: readonly string[],
): Promise<Unpacked> {
  let unpacked: Unpacked = { file, sheet, notices: [] };
  for (let layers = 0; layers <= MAX_LAYERS; layers++) {
    const head = await blobHead(unpacked.file.blob);
    if (isGzip(head)) {
      unpacked = { ...unpacked, file: await gunzip(unpacked.file) };
      continue;
    }
    if (!isZip(head)) return unpacked;
    const members = await listZip(unpacked.file);
    if (isWorkbook(unpacked.file.name, head, members)) return unpacked;
    unpacked = await takeMember(unpacked, members, extensions);
  }
  throw new InputError(`${quote(file.name)} is packed more than ${MAX_LAYERS} times over. Unpack it first.`);
}
