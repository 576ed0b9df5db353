import { expect, test } from "vitest";
import { treeImportance } from "../../automl/features/tree-importance.ts";
import { Splitter } from "../splitting/splitter.ts";
import { withTask } from "../target.ts";
import { readReference } from "../testing/fitting.ts";
import { univariateScore } from "./univariate-scores.ts";

const reference = readReference("engineering");
const columns = reference.x.map((values) => Float64Array.from(values));
const targets = {
  classes: withTask({ classes: 3, values: Float64Array.from(reference.labels) }),
  numbers: withTask({ classes: 0, values: Float64Array.from(reference.y) }),
};

test.each(Object.keys(targets))("scores against %s match scikit-learn", (kind) => {
  for (const [name, expected] of Object.entries(reference[kind]))
    expect(
      columns.map((values) => univariateScore(name, values, targets[kind])),
      name,
    ).toEqual(expected.map((score) => expect.closeTo(score, 7)));
});

test.each(["boosting", "forest"])(
  "%s importance is near scikit-learn's, whose folds and trees differ",
  async (method) => {
    const features = columns.map((values) => ({ name: "", role: "number", values }));
    const training = { target: targets.numbers, splitter: new Splitter(reference.y.length), seed: 1 };
    const found = await treeImportance(method, features, 0, training, async () => {});
    for (const [at, expected] of reference.importance[method].entries())
      expect(Math.abs(found[at].rise - expected)).toBeLessThan(0.1 + 0.25 * expected);
  },
);
