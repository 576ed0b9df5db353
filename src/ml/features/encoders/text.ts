import { indexOfMax } from "../../../math/arrays.ts";
import type { DenseMatrix } from "../../../math/matrix.ts";
import { deriveSeed } from "../../../math/random.ts";
import { sparseTimesDense } from "../../../math/sparse.ts";
import { truncatedSvd } from "../../../math/sparse-svd.ts";
import type { Feature } from "../feature.ts";
import type { TextSpec } from "../text/spec.ts";
import {
  fitVocabularies,
  TEXT_BATCH_SIZE,
  termLabels,
  termsOf,
  textsAt,
  type Vocabularies,
} from "../text/terms.ts";
import { evenSample } from "../text/tfidf.ts";
import type { Encoder } from "./encoder.ts";

interface TextReduction extends Vocabularies {
  /** Terms × components. */
  axes: DenseMatrix;
  /** For each component, the term that weighs most in it. */
  leaders: string[];
}

/** The SVD is fitted on a sample of at most this size, which bounds its time and memory. */
const MAX_SVD_SAMPLE = { texts: 10_000, characters: 1_500_000 };

function required(reading: TextSpec | undefined): TextSpec {
  if (!reading) throw new TypeError("The plan does not say how to read this text.");
  return reading;
}

function topTermsOf({ vocabularies: [first] }: Vocabularies, { columns, values }: DenseMatrix): string[] {
  const terms = termLabels(first);
  return Array.from({ length: columns }, (_, axis) => {
    const weights = terms.map((_term, at) => values[at * columns + axis]);
    const leader = indexOfMax(weights);
    return weights[leader] > 0 ? terms[leader] : "";
  });
}

/** For models that read a sparse matrix. It gives no features: the pipeline adds its terms after the steps. */
export const termsEncoder: Encoder<Vocabularies> = {
  fit: (column, { rows }, _view, reading) => ({
    state: { vocabularies: fitVocabularies(textsAt(column, rows), required(reading)) },
  }),
  apply: () => [],
};

/** Latent semantic analysis: TF-IDF, then truncated SVD. */
export const reducedTextEncoder: Encoder<TextReduction> = {
  fit(column, { rows, seed }, _view, reading) {
    const { components = 1 } = required(reading);
    const texts = textsAt(column, rows);
    const step = Math.ceil(texts.length / MAX_SVD_SAMPLE.texts);
    const thinned = texts.filter((_, at) => at % step === 0);
    const sample = evenSample(thinned, "words", MAX_SVD_SAMPLE.characters);
    const vocabularies = fitVocabularies(sample, required(reading));
    const { axes } = truncatedSvd(termsOf(vocabularies, sample), components, deriveSeed(seed, "text"));
    return { state: { vocabularies, axes, leaders: topTermsOf({ vocabularies }, axes) } };
  },
  apply({ vocabularies, axes, leaders }, column, rows) {
    const features = leaders.map(
      (leader, axis): Feature => ({
        name: `${column.name} (component ${axis + 1}${leader && `: ${leader}`})`,
        role: "component",
        values: new Float64Array(rows.length),
      }),
    );
    for (let first = 0; first < rows.length; first += TEXT_BATCH_SIZE) {
      const texts = textsAt(column, rows.subarray(first, first + TEXT_BATCH_SIZE));
      const reduced = sparseTimesDense(termsOf(vocabularies, texts), axes).values;
      features.forEach(({ values }, axis) => {
        for (let at = 0; at < texts.length; at++) values[first + at] = reduced[at * axes.columns + axis];
      });
    }
    return features;
  },
};
