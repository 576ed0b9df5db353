import { counted, quote, quoteSome } from "../../format/index.ts";
import { InputError } from "../input-error.ts";
import type { CellFormat, Column, ColumnKind, Notice } from "../table.ts";
import { parseBoolean, parseKnownBoolean } from "./booleans.ts";
import { CellExamples } from "./cell-examples.ts";
import { cellText } from "./clean-text.ts";
import type { EncodedCells } from "./column-cells.ts";
import type { ColumnPlan } from "./column-plan.ts";
import { areCaseSensitive, kindOfLabels } from "./kinds.ts";
import { learnLabelFormat, respell } from "./label-format.ts";
import { matchKey } from "./match-key.ts";
import { MismatchLog } from "./mismatches.ts";
import { isUsualMarker } from "./missing.ts";
import { isolatesOddCells, MAX_ODD_CELLS, MAX_ODD_SHARE } from "./odd-cells.ts";
import { unreadableNotice } from "./value-notices.ts";

export interface TypedColumn {
  column: Column;
  notices: Notice[];
  markersFound: Iterable<string>;
}

/** The first row that holds a text. The search is skipped once `cells` has all its examples. */
type RowOf = (text: string, cells: CellExamples) => number;

function countTexts(texts: readonly string[], counts: readonly number[]): Map<string, number> {
  const totals = new Map<string, number>();
  texts.forEach((text, at) => {
    if (text !== "") totals.set(text, (totals.get(text) ?? 0) + counts[at]);
  });
  return totals;
}

/** Maps each text to the most frequent text with the same key. */
function commonestSpellings(
  totals: Map<string, number>,
  keyOf: (text: string) => unknown,
): Map<string, string> {
  const winners = new Map<unknown, string>();
  for (const [text, count] of totals) {
    const current = winners.get(keyOf(text));
    if (current === undefined || count > (totals.get(current) ?? 0)) winners.set(keyOf(text), text);
  }
  return new Map([...totals.keys()].map((text) => [text, winners.get(keyOf(text)) ?? text]));
}

/** For a column that must be boolean: removes every other text from `spelling`, so that it becomes missing. */
function keepBooleans(
  spelling: Map<string, string>,
  totals: Map<string, number>,
  plan: ColumnPlan,
  rowOf: RowOf,
): Notice[] {
  const bad = new CellExamples();
  for (const [text, label] of spelling) {
    const truth = parseKnownBoolean(text);
    if (truth === undefined) {
      bad.add(text, totals.get(text) ?? 0, rowOf(text, bad));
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
    const similar = seen.get(key);
    if (similar !== undefined) {
      const message = `In column ${quote(name)}, ${quote(similar)} and ${quote(label)} were kept as two labels. If they are one, spell them alike in the file.`;
      return [{ message, column: name }];
    }
    seen.set(key, label);
  }
  return [];
}

/** Whether every cell is yes or no, except for a few odd cells that each occur once. */
function isNearlyBoolean(totals: Map<string, number>, filled: number): boolean {
  if (totals.size > filled * MAX_ODD_SHARE + MAX_ODD_CELLS) return false;
  const truths = new Set<boolean>();
  let odd = 0;
  for (const [text, count] of totals) {
    const truth = parseBoolean(text);
    if (truth !== undefined) truths.add(truth);
    else if (count > 1 || ++odd > MAX_ODD_CELLS) return false;
  }
  return truths.size === 2 && odd <= filled * MAX_ODD_SHARE;
}

function kindOf(totals: Map<string, number>, filled: number, plan: ColumnPlan): ColumnKind {
  if (filled === 0) return "categorical";
  const kind = kindOfLabels([...totals.keys()], filled, plan);
  const hasOddCells = kind === "categorical" && !plan.declaredCategory && isNearlyBoolean(totals, filled);
  return hasOddCells && isolatesOddCells(plan) ? "boolean" : kind;
}

/** Maps each text that the format spells differently to its label. */
function respellAll(
  totals: Map<string, number>,
  format: CellFormat | undefined,
  plan: ColumnPlan,
  rowOf: RowOf,
) {
  const labels = new Map<string, string>();
  const mismatches = new MismatchLog();
  for (const [text, count] of format?.truths || format?.digits ? totals : []) {
    const respelled = format && respell(text, format);
    if (!respelled || !isolatesOddCells(plan)) continue;
    labels.set(text, respelled.label);
    const cells = mismatches.of(respelled.key, respelled.describe);
    cells.add(text, count, rowOf(text, cells));
  }
  return { labels, notices: mismatches.notices(plan) };
}

export function toLabelColumn({ dictionary, codes }: EncodedCells, plan: ColumnPlan): TypedColumn {
  const { name, file, schema } = plan;
  let texts = dictionary.cells.map(cellText);
  let totals = countTexts(texts, dictionary.counts);
  const literals = schema ? (schema.literals ?? []) : file.markers.literalsAmong([...totals.keys()]);
  const markersFound = [...totals.keys()].filter(
    (text) => file.markers.amongLabels(text) && !literals.includes(text),
  );
  for (const marker of markersFound) totals.delete(marker);
  if (totals.size === 0 && plan.kind === undefined && !plan.declaredCategory) {
    const values = new Float64Array(codes.length).fill(Number.NaN);
    return { column: { name, kind: "numeric", storage: "numbers", values }, notices: [], markersFound };
  }

  const filled = [...totals.values()].reduce((sum, count) => sum + count, 0);
  const kind = plan.kind ?? kindOf(totals, filled, plan);
  const rowOf: RowOf = (text, { isFull }) => (isFull ? -1 : codes.indexOf(texts.indexOf(text)));
  const format = schema ? schema.format : kind === "text" ? {} : learnLabelFormat(totals, filled);
  const { labels: respelled, notices } = respellAll(totals, format, plan, rowOf);
  if (respelled.size > 0) {
    texts = texts.map((text) => respelled.get(text) ?? text);
    totals = countTexts(texts, dictionary.counts);
    for (const marker of markersFound) totals.delete(marker);
  }
  // With a schema, each label is matched to training on its own, so it never depends on the others in its file.
  const merges =
    kind === "boolean" || (kind === "categorical" && !schema && !areCaseSensitive([...totals.keys()], plan));
  const keyOf = kind === "boolean" ? parseKnownBoolean : matchKey;
  const spelling = merges ? commonestSpellings(totals, keyOf) : undefined;
  if (kind === "boolean" && spelling) notices.push(...keepBooleans(spelling, totals, plan, rowOf));

  const codeOf = new Map<string, number>();
  const variants = new Map<string, Set<string>>();
  const recoded = Int32Array.from(texts, (text, at) => {
    const label = spelling ? spelling.get(text) : totals.has(text) ? text : undefined;
    if (label === undefined) return -1;
    const cell = dictionary.cells[at];
    if (merges && !schema && !respelled.has(cellText(cell)))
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
  if (kind === "categorical" && !schema) notices.push(...lookAlikeNotice(name, labels));
  const literalLabels = labels.filter((label) =>
    kind === "boolean" ? parseBoolean(label) === undefined : isUsualMarker(label),
  );
  const column: Column = { name, kind, storage: "labels", codes, labels, format };
  if (literalLabels.length > 0) column.literals = literalLabels;
  return { column, notices, markersFound };
}
