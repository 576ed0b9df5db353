import { expect, test } from "vitest";
import { Splitter } from "../../ml/splitting/splitter.ts";
import { regressionTarget } from "../../ml/target.ts";
import { readReference } from "../../ml/testing/fitting.ts";
import { treeImportance } from "./tree-importance.ts";

const reference = readReference("engineering");
const columns = reference.x.map((values) => Float64Array.from(values));
const target = regressionTarget(Float64Array.from(reference.y));

test.each(["boosting", "forest"])(
  "%s importance is near scikit-learn's, whose folds and trees differ",
  async (method) => {
    const features = columns.map((values) => ({ name: "", role: "number", values }));
    const training = { target, splitter: new Splitter(reference.y.length), seed: 1 };
    const found = await treeImportance(method, features, 0, training, async () => {});
    for (const [at, expected] of reference.importance[method].entries())
      expect(Math.abs(found[at].increase - expected)).toBeLessThan(0.1 + 0.25 * expected);
  },
);
