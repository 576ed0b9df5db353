// New texts that a model can make nothing of, such as those in another language.

import type { Column, Notice } from "../../data/table.ts";
import { nameRows, quote } from "../../format/index.ts";
import { readsText } from "../../ml/features/encoders/index.ts";
import type { FittedFeatures } from "../../ml/features/pipeline.ts";
import { textsAt, type Vocabularies } from "../../ml/features/text/terms.ts";
import { knowsAnyTerm } from "../../ml/features/text/tfidf.ts";

/** Sets the flag of each listed row whose text holds no term that any of the pipelines knows, and says so. */
export function flagUnknownTexts(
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
    unread.push(place);
  });
  if (unread.length === 0) return;

  notices.push({
    column: column.name,
    message: `${quote(column.name)} holds no word that the model has seen in ${nameRows(unread, rows)}. They are predicted as if the text were blank.`,
  });
}
