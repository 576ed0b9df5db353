import { describe, expect, test } from "vitest";
import { sequence } from "../../../math/arrays.ts";
import { Random } from "../../../math/random.ts";
import { sparseTimesDense, takeSparseRows, transposeSparse } from "../../../math/sparse.ts";
import { truncatedSvd } from "../../../math/sparse-svd.ts";
import { withDefaults } from "../../models/estimator.ts";
import { models } from "../../models/index.ts";
import { withTask } from "../../target.ts";
import { largestGap, readReference } from "../../testing/fitting.ts";
import { termLabels, termsOf, withTerms } from "./terms.ts";
import { applyTfidf, fitTfidf } from "./tfidf.ts";
import { tokenizeWords } from "./tokens.ts";

const { texts, numbers, targets, tfidf, svd, fits } = readReference("text");
const vocabularies = ["words", "characters"].map((analyzer) => fitTfidf(texts, { analyzer }));
const terms = termsOf(vocabularies, texts);
const SHOWN = sequence(8);

function toDense({ rows, columns, starts, indices, entries }) {
  const values = new Float32Array(rows * columns);
  for (let row = 0; row < rows; row++)
    for (let at = starts[row]; at < starts[row + 1]; at++) values[row * columns + indices[at]] = entries[at];
  return { rows, columns, values };
}

describe("against scikit-learn", () => {
  test.each(vocabularies)("TF-IDF of $analyzer", (fitted) => {
    const expected = tfidf[fitted.analyzer];
    expect(fitted.terms.toSorted()).toEqual(expected.terms.toSorted());
    const inOurOrder = expected.rows.flatMap((row) =>
      fitted.terms.map((term) => row[expected.terms.indexOf(term)]),
    );
    expect(largestGap(toDense(applyTfidf(fitted, texts.slice(0, 8))).values, inOurOrder)).toBeLessThan(1e-6);
  });

  test.each([
    [2, 0.05],
    [12, 1e-4],
  ])("the SVD after %i power steps", (steps, tolerance) => {
    const { axes, singularValues } = truncatedSvd(terms, 3, 1, steps);
    expect(largestGap(singularValues, svd.singularValues)).toBeLessThan(tolerance);
    expect(largestGap(sparseTimesDense(takeSparseRows(terms, SHOWN), axes).values, svd.rows)).toBeLessThan(
      tolerance,
    );
  });

  const x = withTerms({ rows: texts.length, columns: 1, values: Float32Array.from(numbers) }, [terms]);
  test.each(fits)(
    "$model with $classes classes and $params",
    ({ model, classes, params, expected, tolerance }) => {
      const definition = models.get(model);
      const forms = [
        [definition.sparse, (matrix) => matrix],
        ...(model === "ComplementNB" ? [[definition, toDense]] : []),
      ];
      for (const [form, view] of forms) {
        const state = form.fit(
          view(x),
          withTask({ classes, values: Float64Array.from(targets[classes]) }),
          withDefaults(definition, params),
        );
        expect(largestGap(form.predict(state, view(takeSparseRows(x, SHOWN))), expected)).toBeLessThan(
          tolerance,
        );
      }
    },
  );
});

test.each([1, 2, 4, 16, 21, 77])("the kernel agrees with a plain product %i columns wide", (columns) => {
  const random = new Random(columns);
  for (const sparse of [termsOf(vocabularies, ["", ...texts.slice(0, 6)]), transposeSparse(terms)]) {
    const values = new Float32Array(sparse.columns * columns).map(() => random.normal());
    const left = toDense(sparse).values;
    const plain = new Float64Array(sparse.rows * columns).map((_, at) => {
      let total = 0;
      for (let k = 0; k < sparse.columns; k++)
        total += left[Math.floor(at / columns) * sparse.columns + k] * values[k * columns + (at % columns)];
      return total;
    });
    expect(
      largestGap(sparseTimesDense(sparse, { rows: sparse.columns, columns, values }).values, plain),
    ).toBeLessThan(1e-5);
  }
});

test("components beyond the rank, or of no terms at all, are zero", () => {
  const twice = termsOf(vocabularies, [texts[0], texts[0], texts[1]]);
  expect([...truncatedSvd(twice, 4, 0).singularValues].map(Math.sign)).toEqual([1, 1, 0, 0]);
  const none = applyTfidf(fitTfidf([""]), ["", "new"]);
  expect([...sparseTimesDense(none, truncatedSvd(none, 2, 0).axes).values]).toEqual([0, 0, 0, 0]);
});

test.each([
  ["Don't PAY $5... ever!", "don t pay $ 5 ever !"],
  ["Don't PAY $5... évér!", "don t pay $ 5 évér !"],
  ["ＡＢＣ１ İ", "abc1 i̇"],
  ["菜很好吃，iPhoneです", "菜 很 好 吃 iphone で す"],
  ["खाना अच्छा था। 👍", "खाना अच्छा था 👍"],
  ["الطعام لذيذ، อร่อยมาก", "الطعام لذيذ อร่อยมาก"],
])("%s is cut into words", (text, words) => {
  expect(tokenizeWords(text, "words")).toEqual(words.split(" "));
});

test("terms are bounded, plain text and readable", () => {
  const long = `__proto__ constructor ${"x".repeat(2 ** 20)} beyond`;
  const words = fitTfidf([long, long]).terms;
  expect(words).toContain("constructor");
  expect(words).not.toContain("beyond");
  expect(Math.max(...words.map(({ length }) => length))).toBeLessThan(200);
  expect(fitTfidf(texts, { maxTerms: 5 }).terms).toEqual(vocabularies[0].terms.slice(0, 5));
  expect(termLabels(fitTfidf(["cat", "cat"], { analyzer: "characters" })).sort()).toEqual(
    ["ca…", "cat…", "[cat]", "…cat…", "…cat", "…at"].sort(),
  );
});
