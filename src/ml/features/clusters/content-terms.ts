import { fitTfidf, type Tfidf } from "../text/tfidf.ts";

/** English stop words, which would cluster short texts by phrasing. Other languages rely on a low idf instead. */
const STOP_WORDS = new Set(
  `a an the this that these those some any each all such no not nor and or but if so as than then because while
  i me my mine we us our you your he him his she her it its they them their there here what which who whom when where
  why how am is are was were be been being do does did have has had can could will would shall should may might must
  of to in on at by for from with about into over up out off very too just also only please
  s t d m ll re ve don doesn didn isn aren wasn weren hasn haven hadn won wouldn couldn shouldn ! ?`.split(
    /\s+/,
  ),
);

/** TF-IDF of word unigrams and bigrams, without those made only of stop words. */
export function fitContentTerms(texts: readonly string[], maxTerms: number): Tfidf {
  const { analyzer, terms, idf } = fitTfidf(texts, { maxTerms });
  const isKept = terms.map((term) => term.split(" ").some((word) => !STOP_WORDS.has(word)));
  return { analyzer, terms: terms.filter((_, at) => isKept[at]), idf: idf.filter((_, at) => isKept[at]) };
}
