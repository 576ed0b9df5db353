import { blobHead } from "../blob-bytes.ts";
import { decodeFile } from "../delimited/decode.ts";
import { isRecord } from "../in-memory.ts";
import type { OpenFile } from "../reader.ts";
import { jsonOpening } from "../signatures.ts";
import { openDocument } from "./json-document.ts";
import { jsonItems } from "./json-items.ts";
import { ColumnScanner } from "./json-rows.ts";

/** In JSON Lines whose rows are lists, a flat list is followed by another. */
const LINES_OF_LISTS = /^\[(?:[^[\]{"]|"(?:[^"\\]|\\.)*")*\]\s*\[/;

/** Reads the text twice, first for the columns and then for the rows, so that it is never in memory whole. */
export const openJson: OpenFile = async (file, options) => {
  const opening = jsonOpening(await blobHead(file.blob));
  const itemDepth = opening.startsWith("[") && !LINES_OF_LISTS.test(opening) ? 1 : 0;
  const { detected, chunks, notices } = await decodeFile(file, options.encoding);
  const scanner = new ColumnScanner();
  // The first value is held back, since a lone object is a whole table rather than a row.
  let pending: unknown[] = [];
  for await (const { items } of jsonItems(chunks, itemDepth)) {
    pending = pending.concat(items);
    if (scanner.rows + pending.length > 1) scanner.add(pending.splice(0));
  }
  const [lone] = pending;
  const raw =
    itemDepth === 0 && isRecord(lone)
      ? openDocument(lone, options.sheet)
      : scanner.add(pending).open(jsonItems((await decodeFile(file, options.encoding)).chunks, itemDepth));
  raw.notices.unshift(...notices);
  raw.detected.encoding = detected.encoding;
  return raw;
};
