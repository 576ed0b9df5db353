import { describe, expect, test, vi } from "vitest";
import { Random } from "../../../math/random.ts";
import { metrics } from "../../metrics/index.ts";
import { Splitter } from "../../splitting/splitter.ts";
import { withTask } from "../../target.ts";
import { fitOnRows, largestGap } from "../../testing/fitting.ts";
import { detailsOf, fitEstimator, predictEstimator, validateTarget } from "../estimator.ts";
import { models } from "../index.ts";

const linearModels = models.all().filter(({ family }) => family === "linear");

/** Prices from numbers, one of which nearly repeats another, and from flags that sum to one in each group. */
function houses(count, seed) {
  const random = new Random(seed);
  const rows = Array.from({ length: count }, () => {
    const [area, age] = [random.normal(), random.normal()];
    const flags = [0, 1, 2, 3, 4].flatMap(() => {
      const chosen = random.below(4);
      return [0, 1, 2, 3].map((level) => Number(level === chosen));
    });
    return [area, age, area + 0.01 * random.normal(), ...flags];
  });
  const prices = rows.map((row) => 3e5 + 4e4 * row[0] - 2e4 * row[1] + 3e4 * row[3] + 5e3 * random.normal());
  return { rows, prices };
}

const train = houses(300, 1);
const fresh = houses(100, 2);

function predictions(
  name,
  params,
  answers = train.prices,
  classes = 0,
  rows = train.rows,
  asked = fresh.rows,
) {
  const { estimator, matrixOf } = fitOnRows(models.get(name), params, rows, answers, classes);
  return predictEstimator(estimator, matrixOf(asked)).values;
}

const r2 = (values) =>
  metrics.get("r2").score({
    truth: Float64Array.from(fresh.prices),
    predictions: withTask({ classes: 0, values }),
    features: 0,
  });

describe("on prices and collinear flags", () => {
  // scikit-learn's defaults for these are strong penalties, whatever the scale.
  const gentler = {
    ElasticNet: { alpha: 0.01 },
    Quantile: { alpha: 0.001 },
    Gamma: { alpha: 0.001 },
    Tweedie: { alpha: 0.001 },
    OrthogonalMatchingPursuit: { n_nonzero_coefs: 5 },
  };

  test.each(linearModels.filter(({ tasks }) => tasks.includes("regression")))(
    "$name fits well",
    ({ name }) => {
      expect(r2(predictions(name, gentler[name] ?? {}))).toBeGreaterThan(0.9);
    },
  );

  test("the whole least-angle path ends at least squares", () => {
    expect(largestGap(predictions("Lars", {}), predictions("LinearRegression", {}))).toBeLessThan(0.01);
  });

  test.each([0.5, 30, 2000])("coordinate descent and the path find the same lasso at alpha %d", (alpha) => {
    const descended = predictions("Lasso", { alpha, tol: 1e-10 });
    expect(largestGap(descended, predictions("LassoLars", { alpha }))).toBeLessThan(0.01);
  });

  test.each([0, 0.5, 1])("logistic regression with l1_ratio %d converges in few steps", (l1_ratio) => {
    const bands = train.prices.map((price) => Number(price > 2.8e5) + Number(price > 3.3e5));
    const after = (max_iter) =>
      predictions("LogisticRegression", { l1_ratio, max_iter, tol: 1e-12 }, bands, 3);
    expect(largestGap(after(60), after(2000))).toBeLessThan(1e-4);
  });
});

test.each(["Huber", "Quantile", "RANSAC", "LinearSVR"])("%s is not led astray by wild targets", (name) => {
  const spoiled = train.prices.map((price, row) => (row % 25 === 0 ? 10 * price : price));
  expect(r2(predictions("LinearRegression", {}, spoiled))).toBeLessThan(0);
  expect(r2(predictions(name, name === "Quantile" ? { alpha: 0.001 } : {}, spoiled))).toBeGreaterThan(0.9);
});

test("SGD does not diverge when its steps are far too long", () => {
  expect(r2(predictions("SGD", { learning_rate: "constant", eta0: 10 }))).toBeGreaterThan(0.9);
});

test("a log link stops at ten times the largest target", () => {
  const far = [train.rows[0].map((value, column) => (column === 0 || column === 2 ? 1e6 : value))];
  const [prediction] = predictions("Gamma", {}, train.prices, 0, train.rows, far);
  expect(prediction).toBe(10 * Math.max(...train.prices));
});

test("a screening fit makes its share of the passes", () => {
  const params = { tol: null, max_iter: 100 };
  const { estimator } = fitOnRows(models.get("SGD"), params, train.rows, train.prices, 0, { resource: 0.25 });
  expect(detailsOf(estimator).epochs).toBe(25);
});

describe.each(linearModels.filter(({ name }) => name.endsWith("CV")))("$name", (model) => {
  const classes = model.tasks.includes("regression") ? 0 : 2;
  const answers = classes ? train.prices.map((price) => Number(price > 3e5)) : train.prices;

  test("takes its folds from the splitter that it is given", () => {
    const { x, target } = fitOnRows(models.get("Ridge"), {}, train.rows, answers, classes);
    const splitter = new Splitter(x.rows);
    const folds = vi.spyOn(splitter, "folds");
    fitEstimator(model, { cv: 3 }, x, target, { seed: 1, resource: 1, splitter });
    expect(folds).toHaveBeenCalledExactlyOnceWith(3, expect.any(Number));
  });

  test("still fits when a single group allows no fold", () => {
    const structure = { groups: new Int32Array(answers.length) };
    const { estimator, x } = fitOnRows(model, {}, train.rows, answers, classes, { structure });
    const scored = {
      truth: Float64Array.from(answers),
      predictions: predictEstimator(estimator, x),
      features: 0,
    };
    expect(metrics.get(classes ? "roc_auc" : "r2").score(scored)).toBeGreaterThan(0.9);
  });
});

test.each([
  ["Poisson", {}, [0, 3], undefined],
  ["Poisson", {}, [-1, 3], /no negative/],
  ["Poisson", {}, [0, 0], /mean is above zero/],
  ["Poisson", { target_transform: "standard" }, [1, 3], /no negative/],
  ["Gamma", {}, [0, 3], /above zero/],
  ["Tweedie", {}, [-4, 3], undefined],
  ["Tweedie", { power: 1.5 }, [0, 3], undefined],
  ["Tweedie", { power: 0.5 }, [1, 3], /between 0 and 1/],
  ["SGD", { loss: "log_loss" }, [1, 3], /for classes/],
  ["SGD", { learning_rate: "optimal", alpha: 0 }, [1, 3], /alpha above zero/],
  ["PassiveAggressive", { loss: "hinge" }, [1, 3], /for classes/],
])("%s with %j on the target %j objects with %s", (name, params, values, reason) => {
  const objection = validateTarget(
    models.get(name),
    params,
    withTask({ values: Float64Array.from(values), classes: 0 }),
  );
  expect(objection).toEqual(reason && expect.stringMatching(reason));
});
