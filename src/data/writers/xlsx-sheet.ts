// The pieces of a worksheet's XML.
export const EXCEL = { rows: 1_048_576, columns: 16_384, characters: 32_767, sheetBytes: 2 ** 31 };

export const FROZEN_HEADER =
  '<sheetViews><sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>';

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", "\r": "&#13;" };
/** Characters that XML forbids are escaped like _x0001_, so literal text of that form has its underscore escaped. */
const NEEDS_ESCAPE = /[&<>\ufffe\uffff]|[^\P{Cc}\t\n\x7f-\x9f]|_(?=x[\dA-Fa-f]{4}_)/gu;

export function columnLetters(position: number): string {
  const last = String.fromCharCode(65 + (position % 26));
  return position < 26 ? last : columnLetters(Math.floor(position / 26) - 1) + last;
}

export function columnWidth(position: number, characters: number): string {
  return `<col min="${position + 1}" max="${position + 1}" width="${characters}" customWidth="1"/>`;
}

/** A spreadsheet never evaluates a text cell, so it needs no apostrophe. */
export function textCell(address: string, text: string, style: number): string {
  const escaped = text.replace(
    NEEDS_ESCAPE,
    (character) =>
      ENTITIES[character] ?? `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}_`,
  );
  const opening = text === text.trim() ? "<t>" : '<t xml:space="preserve">';
  return `<c r="${address}" s="${style}" t="inlineStr"><is>${opening}${escaped}</t></is></c>`;
}
