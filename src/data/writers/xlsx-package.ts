import { strToU8, Zip, ZipDeflate } from "fflate";
import { STYLE_SHEET } from "./xlsx-styles.ts";

const SCHEMAS = "http://schemas.openxmlformats.org";
const RELATIONSHIPS = `${SCHEMAS}/officeDocument/2006/relationships`;
const CONTENT_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml";
const NAMESPACE = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';

interface PackedSheet {
  /** Ours, never the user's: it is not escaped. */
  name: string;
  /** What goes inside `<worksheet>`. */
  content: Iterable<Uint8Array>;
}

function relationships(targets: [type: string, target: string][]): string {
  const links = targets.map(
    ([type, target], at) =>
      `<Relationship Id="rId${at + 1}" Type="${RELATIONSHIPS}/${type}" Target="${target}"/>`,
  );
  return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${links.join("")}</Relationships>`;
}

const sheetPath = (position: number): string => `worksheets/sheet${position + 1}.xml`;

function packageParts(sheets: readonly PackedSheet[]): Record<string, string> {
  const types = sheets.map(
    (_, at) => `<Override PartName="/xl/${sheetPath(at)}" ContentType="${CONTENT_TYPE}.worksheet+xml"/>`,
  );
  const tabs = sheets.map(
    ({ name }, at) => `<sheet name="${name}" sheetId="${at + 1}" r:id="rId${at + 1}"/>`,
  );
  return {
    "[Content_Types].xml": `<Types xmlns="${SCHEMAS}/package/2006/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
<Default Extension="xml" ContentType="application/xml"/>
<Override PartName="/xl/workbook.xml" ContentType="${CONTENT_TYPE}.sheet.main+xml"/>
<Override PartName="/xl/styles.xml" ContentType="${CONTENT_TYPE}.styles+xml"/>
${types.join("")}
</Types>`,
    "_rels/.rels": relationships([["officeDocument", "xl/workbook.xml"]]),
    "xl/_rels/workbook.xml.rels": relationships([
      ...sheets.map((_, at): [string, string] => ["worksheet", sheetPath(at)]),
      ["styles", "styles.xml"],
    ]),
    "xl/workbook.xml": `<workbook ${NAMESPACE} xmlns:r="${RELATIONSHIPS}">
<bookViews><workbookView/></bookViews>
<sheets>${tabs.join("")}</sheets>
</workbook>`,
    "xl/styles.xml": `<styleSheet ${NAMESPACE}>${STYLE_SHEET}</styleSheet>`,
  };
}

/**
 * A workbook whose sheets are compressed piece by piece. The libraries build a sheet in memory,
 * which takes 3 GB for five million cells.
 */
export function xlsxPackage(sheets: readonly PackedSheet[]): BlobPart[] {
  const parts: BlobPart[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    parts.push(new Blob([chunk as Uint8Array<ArrayBuffer>]));
  });
  function start(path: string, opening: string): ZipDeflate {
    const part = new ZipDeflate(path, { level: 1 });
    zip.add(part);
    part.push(strToU8(DECLARATION + opening));
    return part;
  }
  for (const [path, xml] of Object.entries(packageParts(sheets))) start(path, xml).push(strToU8("\n"), true);
  for (const [at, { content }] of sheets.entries()) {
    const sheet = start(`xl/${sheetPath(at)}`, `<worksheet ${NAMESPACE}>`);
    for (const piece of content) sheet.push(piece);
    sheet.push(strToU8("</worksheet>"), true);
  }
  zip.end();
  return parts;
}
