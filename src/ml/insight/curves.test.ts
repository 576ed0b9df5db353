import { describe, expect, it } from "vitest";
import { Random } from "../../math/random.ts";
import { sum } from "../../math/statistics.ts";
import { bothClasses, withTask } from "../target.ts";
import { largestGap, readReference } from "../testing/fitting.ts";
import { classCurves, confusionMatrix } from "./curves.ts";
import { summariseResiduals } from "./residuals.ts";

describe("class curves", () => {
  it.each(readReference("insight").cases)("match scikit-learn's for $classes classes", (given) => {
    const truth = Float64Array.from(given.truth);
    const predictions = withTask({ classes: given.classes, values: Float64Array.from(given.values) });
    expect(confusionMatrix(truth, predictions)).toEqual(given.confusion);
    for (const [label, expected] of given.curves.entries()) {
      const found = classCurves(truth, predictions, label, 0);
      for (const curve of ["roc", "precisionRecall", "calibration"])
        for (const axis of ["x", "y"])
          expect(largestGap(found[curve][axis], expected[curve][axis])).toBeLessThan(1e-12);
      expect(found.auc).toBeCloseTo(expected.auc, 12);
      expect(found.averagePrecision).toBeCloseTo(expected.averagePrecision, 12);
      const cut = found.cuts.find(({ threshold }) => threshold === 0.25);
      expect([cut.falsePositives, cut.truePositives]).toEqual(expected.aboveAQuarter);
    }
  });

  it("are thinned without losing their shape, their ends or their area", () => {
    const random = new Random(1);
    const chances = Float64Array.from({ length: 5000 }, () => random.uniform());
    const truth = chances.map((chance) => Number(random.uniform() < chance));
    const predictions = withTask({ classes: 2, values: bothClasses(chances) });
    const [thin, whole] = [undefined, 0].map((resolution) => classCurves(truth, predictions, 1, resolution));
    expect(whole.roc.x).toHaveLength(5001);
    expect(thin.roc.x.length).toBeLessThan(500);
    expect([thin.roc.x.at(-1), thin.roc.y.at(-1), thin.auc]).toEqual([1, 1, whole.auc]);
    const distanceOf = (x, at) =>
      Math.min(
        ...thin.roc.x.map((kept, k) => Math.abs(kept - x) + Math.abs(thin.roc.y[k] - whole.roc.y[at])),
      );
    expect(Math.max(...whole.roc.x.map(distanceOf))).toBeLessThanOrEqual(1 / 200);
  });

  it("offer a tuned threshold, at which the counts are the confusion matrix's", () => {
    const truth = Float64Array.of(0, 1, 0, 1);
    const predictions = withTask({
      classes: 2,
      values: bothClasses([0.1, 0.1234, 0.124, 0.9]),
      threshold: 0.1234,
    });
    const cut = classCurves(truth, predictions, 1).cuts.find(({ threshold }) => threshold === 0.1234);
    expect(cut).toMatchObject({ falsePositives: 1, truePositives: 1 });
    expect(confusionMatrix(truth, predictions).flat()).toEqual([1, 1, 1, 1]);
  });

  it("have no area for a class without rows", () => {
    const curves = classCurves(
      new Float64Array(2),
      withTask({ classes: 2, values: bothClasses([0.2, 0.6]) }),
      1,
    );
    expect(curves).toMatchObject({ auc: null, averagePrecision: null, roc: { x: [] } });
  });
});

describe("residuals", () => {
  it("draw a sample, count every row, and keep an outlier from stretching the histogram", () => {
    const truth = Float64Array.from({ length: 10_001 }, (_, row) => (row === 10_000 ? 1e9 : row / 100));
    const { actual, low, high, histogram } = summariseResiduals(truth, new Float64Array(10_001).fill(50), 1);
    expect([actual.length, low, high, sum(histogram.counts)]).toEqual([2000, -45, 45, 10_001]);
    expect(histogram.width).toBeLessThan(3);
  });

  it("put errors that are all the same in one bar", () => {
    expect(summariseResiduals(Float64Array.of(1, 2), Float64Array.of(1, 2), 1).histogram.counts).toEqual([2]);
  });
});
