// The target may hide inside text or an ID: "refund for order 17", "C-0042", "sold at 310.5".
import { indexOfMax } from "../../../math/arrays.ts";
import { type RankedSeries, rankSeries, type SampledColumn, type SampledTarget } from "./sample.ts";

/** With few labels, the labels themselves tell all that their words could. */
const FEW_LABELS = 20;
const MAX_ROWS = 400;
const MAX_CHARACTERS = 200;
const WORDS = /\p{L}+|\d+/gu;
const NUMBERS = /\d+(?:\.\d+)?/g;

/** Two-fold cross-fitted: the class of each text's most predictive word, learned from the other half of the texts. */
function classesByWord(texts: readonly string[], { values, classes }: SampledTarget): number[] {
  const words = texts.map((text) => new Set(text.toLowerCase().match(WORDS)));
  const halves = [0, 1].map((half) => {
    const counts = new Map<string, number[]>();
    for (let row = half; row < texts.length; row += 2) {
      for (const word of words[row]) {
        const byClass = counts.get(word) ?? new Array<number>(classes).fill(0);
        byClass[values[row]]++;
        counts.set(word, byClass);
      }
    }
    return counts;
  });
  return words.map((own, row) => {
    // One more "class" stands for a text with no known word.
    let [predicted, bestConfidence] = [classes, 0];
    for (const word of own) {
      const byClass = halves[1 - (row % 2)].get(word);
      if (!byClass) continue;
      const label = indexOfMax(byClass);
      const confidence = byClass[label] / (byClass.reduce((total, count) => total + count) + 2);
      if (confidence > bestConfidence) [predicted, bestConfidence] = [label, confidence];
    }
    return predicted;
  });
}

/** Series extracted from a column of many labels: the class by word, or for regression its first and last number. */
export function seriesFromText(
  { labels, values, distinct }: SampledColumn,
  target: SampledTarget,
): RankedSeries[] {
  if (!labels || distinct <= Math.max(FEW_LABELS, 2 * target.classes)) return [];
  const texts = Array.from(
    values.subarray(0, MAX_ROWS),
    (code) => labels[code]?.slice(0, MAX_CHARACTERS) ?? "",
  );
  const asSeries = (read: readonly number[], isOrdered: boolean): RankedSeries => {
    const padded = new Float64Array(values.length).fill(Number.NaN);
    for (const [row, value] of read.entries()) if (texts[row] !== "") padded[row] = value;
    return rankSeries(padded, isOrdered);
  };
  const numbersAt = (place: number): number[] => texts.map((text) => Number(text.match(NUMBERS)?.at(place)));
  const extracted =
    target.task === "regression"
      ? [0, -1].map((place) => asSeries(numbersAt(place), true))
      : [asSeries(classesByWord(texts, target), false)];
  return extracted.filter(({ present }) => present >= texts.filter(Boolean).length / 2);
}
