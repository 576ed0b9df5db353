import { nameInWords } from "../names.ts";
import type { ColumnKind } from "../table.ts";
import { parseBoolean } from "./booleans.ts";
import type { ColumnPlan } from "./column-plan.ts";

/** With fewer rows, values are all distinct by chance, and only its name marks a column as an ID. */
const MIN_ROWS_FOR_ID = 20;
/** Not 1, because tables have duplicate rows. */
const MIN_ID_DISTINCT_SHARE = 0.95;

const ID_ENDING = /(^| )(id|uid|uuid|guid|key|code|nr|ref|sku|identifier)$| (no|num|number)$/;
const ID_NAME =
  /^(id( .+)?|index|idx|row( ?(names?|id|num))?|unnamed 0|#|№|(user|customer|client|order|item)id)$/;
/** Names of real quantities that may run 1, 2, 3 down a table. */
const SEQUENCE_NAME =
  /(^| )([xytn]\d*|time|year|month|week|day|hour|age|step|size|count|value|target|rank)s?( |$)/;
const UNSPACED_SCRIPT =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/gu;

/** "SKUCode" stays one word here, as stored experiments rely on the kinds that their columns were given. */
const wordsIn = (name: string): string =>
  nameInWords(name.replace(/(?<=\p{Lu})\p{Lu}+/gu, (capitals) => capitals.toLowerCase()));

export function namedLikeId({ name, isIndex }: ColumnPlan): boolean {
  const words = wordsIn(name);
  return isIndex || ID_ENDING.test(words) || ID_NAME.test(words);
}

export const namedLikeDate = (name: string): boolean =>
  /(^| )(date|datum|fecha|timestamp|datetime|dob)( |$)/.test(wordsIn(name));

/** Whether the values count up from 0 or 1, allowing for 1% of exceptions. */
function countsRows(values: Float64Array): boolean {
  if (values[0] !== 0 && values[0] !== 1) return false;
  let exceptions = 0;
  for (let row = 0; row < values.length; row++) if (values[row] !== values[0] + row) exceptions++;
  return exceptions <= values.length / 100;
}

export function kindOfNumbers(values: Float64Array, plan: ColumnPlan): "numeric" | "id" {
  if (!namedLikeId(plan)) {
    const numbersRows = values.length >= MIN_ROWS_FOR_ID && countsRows(values);
    return numbersRows && !SEQUENCE_NAME.test(wordsIn(plan.name)) ? "id" : "numeric";
  }
  const present = values.filter((value) => !Number.isNaN(value)).sort();
  if (present.length === 0 || present[0] < 0 || !present.every(Number.isSafeInteger)) return "numeric";
  const distinct = present.reduce((count, value, at) => count + Number(value !== present[at - 1]), 0);
  return distinct >= present.length * MIN_ID_DISTINCT_SHARE ? "id" : "numeric";
}

function sampleLabels(labels: readonly string[]): readonly string[] {
  const step = Math.ceil(labels.length / 1000);
  return labels.filter((_, at) => at % step === 0);
}

function meanWords(labels: readonly string[]): number {
  const words = (label: string) =>
    label.split(/\s+/).length + (label.match(UNSPACED_SCRIPT)?.length ?? 0) / 3;
  return labels.reduce((sum, label) => sum + words(label), 0) / labels.length;
}

/** `labels` are the distinct ones among `filled` cells. */
export function kindOfLabels(labels: readonly string[], filled: number, plan: ColumnPlan): ColumnKind {
  if (labels.every((label) => parseBoolean(label) !== undefined)) return "boolean";
  if (plan.declaredCategory) return "categorical";
  const distinctShare = labels.length / filled;
  const many = labels.length >= MIN_ROWS_FOR_ID;
  const words = meanWords(sampleLabels(labels));
  if (distinctShare >= MIN_ID_DISTINCT_SHARE) {
    if (words < 4 && namedLikeId(plan)) return "id";
    if (many) return words < 1.5 ? "id" : "text";
  }
  if (distinctShare > 0.5 && words >= (many ? 3 : 4)) return "text";
  return words >= 5 && labels.length > 100 ? "text" : "categorical";
}

/** Whether the labels are codes such as "aZ3x", in which case is significant. */
export function areCaseSensitive(labels: readonly string[], plan: ColumnPlan): boolean {
  const sample = sampleLabels(labels);
  const mixedCase = sample.filter((label) => /^[\w+/=-]+$/.test(label) && /[a-z].*[A-Z]/.test(label)).length;
  if (labels.length > 50 && mixedCase > sample.length / 3) return true;
  return /(^| )(id|key|token|hash)$/.test(wordsIn(plan.name));
}
