import { tally } from "../../../math/arrays.ts";
import { sum } from "../../../math/statistics.ts";
import { indicator, taskOf } from "../../../ml/target.ts";
import type { Assignment } from "./assignment.ts";
import {
  type Contrast,
  type Corrected,
  compareMeans,
  compareShares,
  correct,
  correlate,
  type Tested,
} from "./hypothesis-tests.ts";

export interface Outcome {
  /** Absent for a number. */
  label?: string;
  /** One for each cluster. */
  contrasts: Corrected<Contrast>[];
  /** One for each diagnostic. */
  correlations: Corrected<Tested>[];
}

export interface Associations {
  /** The number, the positive one of two classes, or each of more against the rest. */
  outcomes: Outcome[];
  diagnostics: { name: string; contrasts: Corrected<Contrast>[] }[];
}

/** Corrects all the lists as one family, since one may look through all of them. */
function correctTogether<Test extends Tested>(lists: Test[][]): Corrected<Test>[][] {
  const all = correct(lists.flat());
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
      compareMeans(
        values.filter((_, at) => labels[at] === cluster),
        values.filter((_, at) => labels[at] !== cluster),
      ),
    );
  const sharesOf = (flags: Float64Array): Contrast[] => {
    const hits = tally(labels, count, flags);
    return sizes.map((size, cluster) => compareShares(hits[cluster], size, sum(hits), labels.length));
  };
  const task = taskOf(classes.length);
  const tested = task === "binary" ? [1] : [...classes.keys()];
  const measures = task !== "regression" ? tested.map((label) => indicator(target, label)) : [target];
  const contrasts = correctTogether(measures.map(task !== "regression" ? sharesOf : meansOf));
  const correlations = correctTogether(
    measures.map((measure) => diagnostics.map(({ values }) => correlate(values, measure))),
  );
  const ofDiagnostics = correctTogether(diagnostics.map(({ values }) => meansOf(values)));
  return {
    outcomes: measures.map((_, at) => ({
      label: classes[tested[at]],
      contrasts: contrasts[at],
      correlations: correlations[at],
    })),
    diagnostics: diagnostics.map(({ name }, at) => ({ name, contrasts: ofDiagnostics[at] })),
  };
}
