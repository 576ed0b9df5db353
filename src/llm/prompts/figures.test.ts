import { expect, test } from "vitest";
import { unsupportedFigures } from "./figures.ts";

const EVIDENCE =
  'ROC AUC 0.9137, sd 0.02 on 1234 rows in 5 folds; 28.7% missing; r -0.61; rmse 2500000; tol 1e-7; "x77"';

test.each([
  "It scores 0.91, 0.914, .9137, 91% or 91.4 percent.",
  "About 1,200 rows, or 1,234, or 1.2k, in 5 folds.",
  "A share of 0.29 is missing, which is 29%.",
  "The correlation is −0.6, and the error 2.5 million or 2.5e6.",
  "1. Try f1, R2 and l2_regularization on x_3 and the 2nd model.\n2) Then 1e-7.",
])("supported: %s", (text) => {
  expect(unsupportedFigures(text, EVIDENCE)).toEqual([]);
});

test.each([
  ["It scores 0.92, or 93%, or 0.92.", ["0.92", "93%"]],
  ["It used 1,300 rows, 1,000 of them twice, in 1 fold.", ["1,300", "1,000", "1"]],
  ["5% of the rows, and 77 columns.", ["5%", "77"]],
  ["From 0.91-0.99.", ["0.99"]],
  ["准确率为0.97。", ["0.97"]],
])("flagged: %s", (text, figures) => {
  expect(unsupportedFigures(text, EVIDENCE)).toEqual(figures);
});
