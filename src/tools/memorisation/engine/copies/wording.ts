// Default replacements for a table's column names and labels. The user, who knows the subject, can change each.

import { uniqueName } from "../../../../data/names.ts";
import { labelKey, type Table } from "../../../../data/table.ts";
import { capitalised } from "../../../../format/index.ts";

export interface Wording {
  name: [original: string, replacement: string];
  /** Those of a category or a yes-or-no column, by code. */
  labels: [original: string, replacement: string][];
}

/** Labels of a column with more than this are respelled automatically, and not listed for editing. */
const MAX_LISTED_LABELS = 12;

const pairs = (text: string): Map<string, string> =>
  new Map(text.split(/,\s*/).map((pair) => pair.split("=") as [string, string]));

const NAME_SYNONYMS = pairs(
  `id=identifier, no=number, num=number, nr=number, avg=average, mean=average, max=highest, min=lowest, pct=percent,
  qty=quantity, amt=amount, temp=temperature, yr=year, sex=gender, gender=sex, class=category, type=kind, label=outcome,
  target=outcome, price=cost, cost=expense, income=earnings, salary=pay, job=occupation, occupation=job, total=overall,
  count=number, width=breadth, mass=weight, weight=mass, education=schooling, country=nation, score=rating, status=state`,
);
const LABEL_SYNONYMS = pairs(
  `yes=true, no=false, true=yes, false=no, y=yes, n=no, t=yes, male=man, female=woman, high=upper, low=lower,
  medium=middling, large=big, small=little, good=favourable, bad=unfavourable`,
);

const splitWords = (text: string): string[] =>
  text
    .replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2")
    .toLowerCase()
    .split(/[\s_]+|(?<=\p{L})[.-](?=\p{L})/u)
    .filter(Boolean);

function rewordName(name: string): string {
  const plain = splitWords(name)
    .map((word) => NAME_SYNONYMS.get(word) ?? word)
    .join(" ");
  return capitalised(labelKey(plain) === labelKey(name) ? `recorded ${plain}` : plain);
}

function rewordLabel(label: string): string {
  const known = LABEL_SYNONYMS.get(labelKey(label));
  if (known) return known;
  const plain = splitWords(label).join(" ");
  if (!/\p{L}{3}/u.test(plain)) return `Type ${label}`;
  return [capitalised(plain), plain].find((replacement) => replacement !== label) ?? `Type ${label}`;
}

/** Appends a number to texts that would be read as equal, so that no two columns or classes merge. */
function makeDistinct(texts: readonly string[]): string[] {
  const taken = new Set<string>();
  return texts.map((text) => {
    const free = uniqueName(
      text,
      (each) => taken.has(labelKey(each)),
      (number) => `${text} ${number}`,
    );
    taken.add(labelKey(free));
    return free;
  });
}

/** The replacements, or the originals where those are blank. */
export const chosenWords = (pairs: Wording["labels"]): string[] =>
  makeDistinct(pairs.map(([original, replacement]) => replacement.trim() || original));

export const respellLabels = (labels: readonly string[]): string[] => makeDistinct(labels.map(rewordLabel));

export function proposeWording({ columns }: Table): Wording[] {
  return columns.map((column) => {
    const isListed =
      column.storage === "labels" &&
      ["categorical", "boolean"].includes(column.kind) &&
      column.labels.length <= MAX_LISTED_LABELS;
    const original = isListed ? column.labels : [];
    return {
      name: [column.name, rewordName(column.name)],
      labels: respellLabels(original).map((replacement, code) => [original[code], replacement]),
    };
  });
}
