import { tally } from "../../../math/arrays.ts";
import { sum } from "../../../math/statistics.ts";
import { indicator, taskOf } from "../../../ml/target.ts";
import type { Assignment } from "./assignment.ts";
import {
  adjustPValues,
  type Contrast,
  type Corrected,
  fisherExactTest,
  pearsonTest,
  type TestResult,
  welchTest,
} from "./hypothesis-tests.ts";

export interface OutcomeTests {
  /** The class. Absent for regression. */
  label?: string;
  /** One for each cluster. */
  contrasts: Corrected<Contrast>[];
  /** One for each diagnostic. */
  correlations: Corrected<TestResult>[];
}

export interface Associations {
  /** One for a numeric target or for the positive class of two. With more classes, one for each against the rest. */
  outcomes: OutcomeTests[];
  diagnostics: { name: string; contrasts: Corrected<Contrast>[] }[];
}

/** The user may look through every list, so the multiple-testing correction covers them all. */
function adjustAsOneFamily<Test extends TestResult>(lists: Test[][]): Corrected<Test>[][] {
  const all = adjustPValues(lists.flat());
  return lists.map((list) => all.splice(0, list.length));
}

export function associate(
  { labels, diagnostics }: Assignment,
  count: number,
  target: Float64Array,
  classes: readonly string[],
): Associations {
  const sizes = Array.from(tally(labels, count));
  const meansOf = (values: Float64Array): Contrast[] =>
    sizes.map((_size, cluster) =>
      welchTest(
        values.filter((_, at) => labels[at] === cluster),
        values.filter((_, at) => labels[at] !== cluster),
      ),
    );
  const sharesOf = (flags: Float64Array): Contrast[] => {
    const hits = tally(labels, count, flags);
    return sizes.map((size, cluster) => fisherExactTest(hits[cluster], size, sum(hits), labels.length));
  };
  const task = taskOf(classes.length);
  const tested = task === "binary" ? [1] : [...classes.keys()];
  const measures = task !== "regression" ? tested.map((label) => indicator(target, label)) : [target];
  const contrasts = adjustAsOneFamily(measures.map(task !== "regression" ? sharesOf : meansOf));
  const correlations = adjustAsOneFamily(
    measures.map((measure) => diagnostics.map(({ values }) => pearsonTest(values, measure))),
  );
  const ofDiagnostics = adjustAsOneFamily(diagnostics.map(({ values }) => meansOf(values)));
  return {
    outcomes: measures.map((_, at) => ({
      label: classes[tested[at]],
      contrasts: contrasts[at],
      correlations: correlations[at],
    })),
    diagnostics: diagnostics.map(({ name }, at) => ({ name, contrasts: ofDiagnostics[at] })),
  };
}
