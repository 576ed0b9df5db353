import { quote } from "../../format/index.ts";
import { InputError } from "../input-error.ts";
import { hasSignature, isWebPage, leadingText } from "./signatures.ts";

const SAVE_AS_TABLE = "Save the data as CSV, Excel or Parquet.";
const FROM_DOCUMENT = "Copy its table into a spreadsheet and save that.";
const UNPACK = "Unpack it first, or pack it as zip or gzip.";

const UNSUPPORTED_FILES: { what: string; remedy: string; signatures: (string | [string, number])[] }[] = [
  {
    what: "a picture",
    remedy: "Choose the file that holds the data itself, such as a CSV or Excel file.",
    signatures: [
      "\x89PNG",
      "\xff\xd8\xff",
      "GIF87a",
      "GIF89a",
      "II*\0",
      "MM\0*",
      ["WEBPVP8", 8],
      ["ftypheic", 4],
      ["ftypavif", 4],
      ["\0\0\0\0\x36\0\0\0", 6],
    ],
  },
  { what: "a PDF document", remedy: FROM_DOCUMENT, signatures: ["%PDF-"] },
  { what: "a text document", remedy: FROM_DOCUMENT, signatures: ["{\\rtf"] },
  {
    what: "an archive of a kind that Tabfit cannot unpack",
    remedy: UNPACK,
    signatures: [
      "7z\xbc\xaf",
      "Rar!\x1a",
      "\xfd7zXZ",
      "\x28\xb5\x2f\xfd",
      ["1AY&SY", 4],
      ["ustar\0", 257],
      ["ustar  \0", 257],
    ],
  },
  { what: "an SPSS file", remedy: SAVE_AS_TABLE, signatures: ["$FL2", "$FL3"] },
  { what: "a Stata file", remedy: SAVE_AS_TABLE, signatures: ["<stata_dta>"] },
  { what: "an HDF5 file", remedy: SAVE_AS_TABLE, signatures: ["\x89HDF"] },
  { what: "a NumPy file", remedy: SAVE_AS_TABLE, signatures: ["\x93NUMPY"] },
  { what: "an R data file", remedy: SAVE_AS_TABLE, signatures: ["RDX2\n", "RDX3\n", "X\n\0\0\0"] },
  { what: "a Python pickle", remedy: SAVE_AS_TABLE, signatures: ["\x80\x04\x95", "\x80\x05\x95"] },
];

export function notATable(fileName: string, what: string, remedy = SAVE_AS_TABLE): InputError {
  return new InputError(`${quote(fileName)} is ${what}, not a table that Tabfit can read. ${remedy}`);
}

export function documentNotTable(fileName: string, what: string): InputError {
  return notATable(fileName, what, FROM_DOCUMENT);
}

export function damagedFile(fileName: string, format: string): InputError {
  return new InputError(
    `${quote(fileName)} cannot be read as ${format}: it is cut short or damaged. Download or save it again.`,
  );
}

export function encryptedFile(fileName: string): InputError {
  return new InputError(`${quote(fileName)} is encrypted. Save a copy without the password and open that.`);
}

/** Text has few control characters, while in random bytes about one in nine is one. */
function looksBinary(head: Uint8Array): boolean {
  if (hasSignature(head, "\xff\xfe") || hasSignature(head, "\xfe\xff")) return false;
  const zeros = [0, 0];
  const controls = new Set<number>();
  let controlCount = 0;
  for (const [index, byte] of head.entries()) {
    if (byte === 0) zeros[index % 2]++;
    else if (byte < 9 || (byte > 13 && byte < 32)) {
      controls.add(byte);
      controlCount++;
    }
  }
  const isUtf16 = Math.max(...zeros) > head.length / 20 && Math.min(...zeros) < Math.max(...zeros) / 10;
  if (isUtf16) return false;
  // A control character that serves as the separator is frequent, but alone.
  return (controls.size > 4 && controlCount > head.length / 50) || Math.min(...zeros) > head.length / 10;
}

/** Throws unless a file that no other reader recognised can be delimited text. */
export function assertDelimitedText(head: Uint8Array, fileName: string): void {
  const unsupported = UNSUPPORTED_FILES.find(({ signatures }) =>
    signatures.some((each) =>
      typeof each === "string" ? hasSignature(head, each) : hasSignature(head, ...each),
    ),
  );
  if (unsupported) throw notATable(fileName, unsupported.what, unsupported.remedy);
  const resave = "If it holds a table, open it in a spreadsheet program and save it as xlsx or CSV.";
  if (isWebPage(head)) throw notATable(fileName, "a web page", resave);
  if (/^<(?:\?xml|svg)\s/.test(leadingText(head))) throw notATable(fileName, "an XML document", resave);
  if (looksBinary(head)) throw notATable(fileName, "a binary file of an unknown kind");
}
