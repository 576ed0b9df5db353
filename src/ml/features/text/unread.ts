// New texts that a model can make nothing of, such as those in another language.

import type { Column, Notice } from "../../../data/table.ts";
import { counted, quote } from "../../../format/text.ts";
import { readsText } from "../encoders/index.ts";
import type { FittedFeatures } from "../pipeline.ts";
import { textsAt, type Vocabularies } from "./terms.ts";
import { knowsAnyTerm } from "./tfidf.ts";

/** Sets the flag of each listed row whose text holds no term that any of the pipelines knows, and says so. */
export function flagUnreadTexts(
  pipelines: readonly FittedFeatures[],
  column: Column,
  rows: Int32Array,
  flags: Uint8Array,
  notices: Notice[],
): void {
  const vocabularies = pipelines
    .flatMap(({ columns }) => columns)
    .filter(({ name, encoder }) => name === column.name && readsText(encoder))
    .flatMap(({ state }) => (state as Vocabularies).vocabularies)
    // The baseline keeps a single term, and reads nothing into it.
    .filter(({ terms }) => terms.length > 1);
  if (vocabularies.length === 0) return;
  const unread: number[] = [];
  textsAt(column, rows).forEach((text, place) => {
    if (text === "" || vocabularies.some((vocabulary) => knowsAnyTerm(vocabulary, text))) return;
    flags[place] = 1;
    unread.push(rows[place] + 1);
  });
  if (unread.length === 0) return;
  const where = unread.slice(0, 5).join(", ") + (unread.length > 5 ? ", …" : "");
  notices.push({
    column: column.name,
    message: `${quote(column.name)} holds no word that the model has seen in ${counted(unread.length, "row")} (${where}). They are predicted as if the text were blank.`,
  });
}
