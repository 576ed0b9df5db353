import { expect, test } from "vitest";
import { everydayScore } from "./everyday-score.ts";

test("a high share of right answers does not hide an overlooked class", () => {
  const metrics = { accuracy: 0.95, recall: 0, balanced_accuracy: 1 / 3 };
  expect(
    everydayScore({ problem: "binary", target: "y", classes: ["no", "yes"] }, { rows: 40, metrics }),
  ).toBe('Tested on 40 unseen rows, the winner got 95% right, and found 0% of the "yes" rows.');
  expect(
    everydayScore({ problem: "multiclass", target: "y", classes: ["a", "b", "c"] }, { rows: 40, metrics }),
  ).toBe("Tested on 40 unseen rows, the winner got 95% right, or 33% if every class counts equally.");
  const even = { rows: 40, metrics: { accuracy: 0.95, balanced_accuracy: 0.951 } };
  expect(everydayScore({ problem: "multiclass", target: "y", classes: ["a", "b", "c"] }, even)).toBe(
    "Tested on 40 unseen rows, the winner got 95% right.",
  );
});

test("a number's error is in its own units, and is left unsaid when there is none", () => {
  const plan = { problem: "regression" as const, target: "price", classes: [] };
  expect(everydayScore(plan, { rows: 9, metrics: { mae: 1250 } })).toBe(
    'Tested on 9 unseen rows, the winner missed "price" by 1,250 on average.',
  );
  expect(everydayScore(plan, { rows: 9, metrics: {} })).toBeUndefined();
});
