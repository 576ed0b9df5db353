"""Curves on tied probabilities, and what a known formula gives when it is inspected."""

from itertools import permutations

import numpy as np
from sklearn import metrics as sk
from sklearn.base import BaseEstimator, RegressorMixin
from sklearn.calibration import calibration_curve
from sklearn.inspection import partial_dependence, permutation_importance

REPEATS = 3


def curves_case(random, classes):
    truth = random.integers(classes, size=80)
    leaning = np.ones((80, classes)) + 0.8 * np.eye(classes)[truth]
    # Sixty-fourths, so that scores tie and JSON holds them exactly.
    chances = np.array([random.multinomial(64, random.dirichlet(2 * row)) for row in leaning]) / 64
    curves = []
    for label in range(classes):
        is_positive, scores = truth == label, chances[:, label]
        alarms, recalls, _ = sk.roc_curve(is_positive, scores, drop_intermediate=False)
        precisions, found, _ = sk.precision_recall_curve(is_positive, scores)
        observed, predicted = calibration_curve(is_positive, scores, n_bins=10)
        curves.append(
            {
                "roc": {"x": alarms, "y": recalls},
                "precisionRecall": {"x": found[::-1], "y": precisions[::-1]},
                "calibration": {"x": predicted, "y": observed},
                "auc": sk.roc_auc_score(is_positive, scores),
                "averagePrecision": sk.average_precision_score(is_positive, scores),
                "aboveAQuarter": sk.confusion_matrix(is_positive, scores > 0.25)[:, 1],
            }
        )
    confusion = sk.confusion_matrix(truth, chances.argmax(axis=1))
    return {"classes": classes, "truth": truth, "values": chances.ravel(), "curves": curves, "confusion": confusion}


class Formula(RegressorMixin, BaseEstimator):
    """Three columns interact, and the fourth is ignored."""

    def fit(self, x, _y):
        self.n_features_in_ = x.shape[1]
        return self

    def predict(self, x):
        return 2 * x[:, 0] + x[:, 1] ** 2 + x[:, 0] * x[:, 1] * x[:, 2]


def donors_of(seed, rows):
    """The shuffles that `permutation_importance` makes from this seed. Each builds on the last."""
    random = np.random.RandomState(np.random.RandomState(seed).randint(np.iinfo(np.int32).max + 1))
    shuffle, donors = np.arange(rows), [np.arange(rows)]
    for _ in range(REPEATS):
        random.shuffle(shuffle)
        donors.append(donors[-1][shuffle])
    return donors[1:]


def shapley_by_definition(model, row, background):
    orders = list(permutations(range(len(row))))
    gains = np.zeros(len(row))
    for order in orders:
        mixed = background.copy()
        for column in order:
            before = model.predict(mixed).mean()
            mixed[:, column] = row[column]
            gains[column] += model.predict(mixed).mean() - before
    return gains / len(orders)


def formula_case(random):
    x = np.round(random.normal(size=(30, 4)), 2)
    y = np.round(Formula().predict(x) + random.normal(size=30), 2)
    model = Formula().fit(x, y)
    grid = [3, 7, 11, 20]
    importance = permutation_importance(model, x, y, scoring="neg_mean_squared_error", n_repeats=REPEATS, random_state=0)
    return {
        "x": x,
        "y": y,
        "grid": grid,
        "dependence": partial_dependence(model, x, [1], custom_values={1: x[grid, 1]})["average"][0],
        "donors": donors_of(0, 30),
        "drops": importance.importances,
        "shapley": shapley_by_definition(model, x[29], x[:10]),
    }


def reference():
    random = np.random.default_rng(0)
    return {"cases": [curves_case(random, 2), curves_case(random, 3)], "formula": formula_case(random)}
