import { expect, test } from "vitest";
import { everydayScore } from "./everyday-score.ts";

const told = (plan, metrics, baselines, more = {}) =>
  everydayScore(
    { target: "y", leaderboard: [], ...plan, holdout: { rows: 100, metrics, baselines }, ...more },
    "It",
  ).join(" ");
const BINARY = { problem: "binary", classes: ["no", "yes"] };
const MULTICLASS = { problem: "multiclass", classes: ["a", "b", "c"] };

test("a high share of right answers hides neither guessing nor an overlooked class", () => {
  const metrics = { accuracy: 0.95, recall: 0, precision: 0, balanced_accuracy: 1 / 3 };
  const baselines = { accuracy: 0.95, average_precision: 0.05, balanced_accuracy: 1 / 3 };
  const opening = "It got 95% right, against 95% for always answering the commonest class.";
  expect(told(BINARY, metrics, baselines)).toBe(`${opening} It found none of the "yes" rows.`);
  expect(told(MULTICLASS, metrics, baselines)).toBe(
    `${opening} If every class counts equally, that is 33% against 33%.`,
  );
  expect(told(MULTICLASS, { accuracy: 0.95, balanced_accuracy: 0.951 }, baselines)).toBe(opening);
});

test("what it found stands beside as many random answers, and a lead that accuracy does not show is explained", () => {
  // Of 100 rows, 26 are "yes". It calls 26 "yes", and is right on 13.
  const text = told(
    BINARY,
    { accuracy: 0.74, recall: 0.5, precision: 0.5 },
    { accuracy: 0.74, average_precision: 0.26 },
    { verdict: { kind: "better" } },
  );
  expect(text).toContain("74% right, against 74%");
  expect(text).toContain(
    'It found 50% of the "yes" rows (26% by chance), and 50% of its "yes" answers were right (26% by chance).',
  );
  expect(text).toContain("more than in getting rows right");
  const clear = told(BINARY, { accuracy: 0.85 }, { accuracy: 0.74 }, { verdict: { kind: "better" } });
  expect(clear).toBe("It got 85% right, against 74% for always answering the commonest class.");
});

test("a number's error is in its own units, and an older run's is set against Dummy's", () => {
  const plan = { problem: "regression", target: "price", classes: [] };
  const sentence =
    'It missed "price" by 1,250 on average, against 4,000 for always answering a typical value.';
  expect(told(plan, { mae: 1250 }, { mae: 4000 })).toBe(sentence);
  const leaderboard = [{ model: "Dummy", metrics: { mae: { mean: 4000 } } }];
  expect(told(plan, { mae: 1250 }, undefined, { leaderboard })).toBe(sentence);
  expect(told(plan, {}, {})).toBe("");
});
