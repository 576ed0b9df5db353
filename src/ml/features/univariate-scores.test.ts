import { expect, test } from "vitest";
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
