import { counted, InputError, quote, quoteSome } from "../input-error.ts";
import type { Column, ColumnKind, Notice } from "../table.ts";
import { parseBoolean, parseKnownBoolean } from "./booleans.ts";
import { cellText } from "./clean-text.ts";
import type { Spelled } from "./column-cells.ts";
import type { ColumnPlan } from "./column-plan.ts";
import { areCaseSensitive, kindOfLabels } from "./kinds.ts";
import { matchKey } from "./match-key.ts";
import { isUsualMarker } from "./missing.ts";
import { Sightings } from "./tally.ts";
import { unreadableNotice } from "./value-notices.ts";

export interface TypedColumn {
  column: Column;
  notices: Notice[];
  markersMet: Iterable<string>;
}

/** How often each text occurs, in order of first appearance. */
function countTexts(texts: readonly string[], counts: readonly number[]): Map<string, number> {
  const totals = new Map<string, number>();
  texts.forEach((text, at) => {
    if (text !== "") totals.set(text, (totals.get(text) ?? 0) + counts[at]);
  });
  return totals;
}

/** For each text, the commonest of those that share its key. */
function commonestSpellings(
  totals: Map<string, number>,
  keyOf: (text: string) => unknown,
): Map<string, string> {
  const commonest = new Map<unknown, string>();
  for (const [text, count] of totals) {
    const held = commonest.get(keyOf(text));
    if (held === undefined || count > (totals.get(held) ?? 0)) commonest.set(keyOf(text), text);
  }
  return new Map([...totals.keys()].map((text) => [text, commonest.get(keyOf(text)) ?? text]));
}

/** Leaves only the texts that are true or false in `spelling`, for a column that has to be boolean. */
function keepBooleans(
  spelling: Map<string, string>,
  totals: Map<string, number>,
  plan: ColumnPlan,
): Notice[] {
  const bad = new Sightings();
  for (const [text, label] of spelling) {
    const truth = parseKnownBoolean(text);
    if (truth === undefined) {
      bad.add(text, totals.get(text) ?? 0);
      spelling.delete(text);
    } else if (plan.schema && parseBoolean(label) === undefined) {
      // "1" would not match the "yes" that the model was trained on.
      const trained = plan.schema.literals?.find((literal) => parseKnownBoolean(literal) === truth);
      spelling.set(text, trained ?? String(truth));
    }
  }
  if (bad.count === 0) return [];
  if (spelling.size === 0 && !plan.schema) {
    throw new InputError(
      `Column ${quote(plan.name)} cannot be boolean: none of its cells, such as ${quote(bad.examples[0])}, is yes or no. Choose another kind.`,
      "kinds",
    );
  }
  return [unreadableNotice(plan.name, bad, "yes or no")];
}

function mergeNotice(name: string, variants: Map<string, Set<string>>): Notice[] {
  const merged = [...variants].filter(([, spellings]) => spellings.size > 1);
  if (merged.length === 0) return [];
  const [label, spellings] = merged[0];
  const others = [...spellings].filter((spelling) => spelling !== label);
  const more = merged.length > 1 ? `, and likewise for ${counted(merged.length - 1, "other label")}` : "";
  const message = `In column ${quote(name)}, spellings of one label were merged: ${quoteSome(others, 3)} into ${quote(label)}${more}.`;
  return [{ message, column: name }];
}

/** "Oslo", "Oslo." and "Ｏｓｌｏ" are likely one label, but "No" and "No." need not be. */
function lookAlikeNotice(name: string, labels: readonly string[]): Notice[] {
  const seen = new Map<string, string>();
  for (const label of labels) {
    const key = label
      .normalize("NFKC")
      .replace(/\s+/g, " ")
      .replace(/(?<=\p{L})\.$/u, "");
    const twin = seen.get(key);
    if (twin !== undefined) {
      const message = `In column ${quote(name)}, ${quote(twin)} and ${quote(label)} were kept as two labels. If they are one, spell them alike in the file.`;
      return [{ message, column: name }];
    }
    seen.set(key, label);
  }
  return [];
}

export function labelColumn({ dictionary, codes }: Spelled, plan: ColumnPlan): TypedColumn {
  const { name, file, schema } = plan;
  const texts = dictionary.cells.map(cellText);
  const totals = countTexts(texts, dictionary.counts);
  const literals = schema ? (schema.literals ?? []) : file.markers.literalsAmong([...totals.keys()]);
  const markersMet = [...totals.keys()].filter(
    (text) => file.markers.amongLabels(text) && !literals.includes(text),
  );
  for (const marker of markersMet) totals.delete(marker);
  if (totals.size === 0 && plan.kind === undefined && !plan.declaredCategory) {
    const values = new Float64Array(codes.length).fill(Number.NaN);
    return { column: { name, kind: "numeric", storage: "numbers", values }, notices: [], markersMet };
  }

  const distinct = [...totals.keys()];
  const filled = [...totals.values()].reduce((sum, count) => sum + count, 0);
  const kind: ColumnKind = plan.kind ?? (filled === 0 ? "categorical" : kindOfLabels(distinct, filled, plan));
  const merges = kind === "boolean" || (kind === "categorical" && !areCaseSensitive(distinct, plan));
  const keyOf = kind === "boolean" ? parseKnownBoolean : matchKey;
  const spelling = merges ? commonestSpellings(totals, keyOf) : undefined;
  const notices = kind === "boolean" && spelling ? keepBooleans(spelling, totals, plan) : [];

  const codeOf = new Map<string, number>();
  const variants = new Map<string, Set<string>>();
  const recoded = Int32Array.from(texts, (text, at) => {
    const label = spelling ? spelling.get(text) : totals.has(text) ? text : undefined;
    if (label === undefined) return -1;
    const cell = dictionary.cells[at];
    if (merges)
      variants.set(label, (variants.get(label) ?? new Set()).add(typeof cell === "string" ? cell : text));
    if (!codeOf.has(label)) codeOf.set(label, codeOf.size);
    return codeOf.get(label) ?? -1;
  });
  for (let row = 0; row < codes.length; row++) codes[row] = recoded[codes[row]];
  notices.push(...mergeNotice(name, variants));
  if (!schema && literals.includes("NA")) {
    const message = `In column ${quote(name)}, "NA" stands among country or region codes, so it was kept as a value and not read as missing.`;
    notices.push({ message, column: name, setting: "missing" });
  }

  const labels = [...codeOf.keys()];
  if (kind === "categorical") notices.push(...lookAlikeNotice(name, labels));
  const kept = labels.filter((label) =>
    kind === "boolean" ? parseBoolean(label) === undefined : isUsualMarker(label),
  );
  const column: Column = { name, kind, storage: "labels", codes, labels };
  if (kept.length > 0) column.literals = kept;
  return { column, notices, markersMet };
}
