"""What Tabfit does around every model: class weights, calibration and target transforms."""

from dataclasses import replace

import numpy as np
from scipy.optimize import minimize
from scipy.special import log_softmax, logit, softmax
from sklearn.isotonic import IsotonicRegression
from sklearn.preprocessing import QuantileTransformer, StandardScaler
from sklearn.utils.class_weight import compute_class_weight
from sklearn.utils.validation import has_fit_parameter

from models import MODELS

MAX_ROWS_TO_FOLD = 2000
LOG_MARGIN = 2


class SignedLog:
    """An exponential magnifies extrapolation, so predictions may pass the training range only by a margin."""

    def fit_transform(self, y):
        logs = np.sign(y) * np.log1p(np.abs(y))
        self.limits = logs.min() - LOG_MARGIN, logs.max() + LOG_MARGIN
        return logs

    def inverse_transform(self, logs):
        logs = np.clip(logs, *self.limits)
        return np.sign(logs) * np.expm1(np.abs(logs))


TARGET_TRANSFORMS = {
    "none": lambda: StandardScaler(with_mean=False, with_std=False),
    "standard": StandardScaler,
    "log": SignedLog,
    "quantile": lambda: QuantileTransformer(subsample=None),
}


class Regressor:
    def __init__(self, name, params, x, y, fit):
        self.transform = TARGET_TRANSFORMS[params["target_transform"]]()
        self.model = MODELS[name](params, fit).fit(x, self.transform.fit_transform(y[:, None])[:, 0])

    def predict(self, x):
        return self.transform.inverse_transform(self.model.predict(x)[:, None])[:, 0]


def normalized(probabilities):
    probabilities = np.nan_to_num(probabilities) + 1e-300
    return probabilities / probabilities.sum(axis=1, keepdims=True)


class Sigmoid:
    """Platt's method, with one slope for all classes and an offset for each."""

    def __init__(self, scores, y, weights):
        doubt, classes = 1 / (len(y) + 2), scores.shape[1]
        goals = doubt / classes + (1 - doubt) * np.eye(classes)[y]
        shares, spread = (weights / weights.sum())[:, None], scores.std() or 1

        def loss(point):
            logs = log_softmax(point[0] * scores / spread + point[1:], axis=1)
            excess = shares * (np.exp(logs) - goals)
            return -np.sum(shares * goals * logs), np.r_[np.sum(excess * scores) / spread, excess.sum(axis=0)]

        point = minimize(loss, np.zeros(classes + 1), jac=True, method="L-BFGS-B").x
        self.slope, self.offsets = max(point[0], 1e-6) / spread, point[1:]

    def probabilities(self, scores):
        return softmax(self.slope * scores + self.offsets, axis=1)


class Isotonic:
    def __init__(self, scores, y, weights):
        self.curves = [
            IsotonicRegression(out_of_bounds="clip").fit(own, y == label, weights) for label, own in enumerate(scores.T)
        ]

    def probabilities(self, scores):
        return normalized(np.column_stack([curve.predict(own) for curve, own in zip(self.curves, scores.T)]))


class Classifier:
    """Gives a probability for every class, also for those that its training rows lacked."""

    def __init__(self, name, params, x, y, fit, calibrates=True):
        self.classes, self.calibration, self.shifts = fit.classes, None, 1
        self.seen, labels = np.unique(y, return_inverse=True)
        fit = replace(fit, rows=len(y), classes=len(self.seen))
        self.model = MODELS[name](params, fit) if fit.classes > 1 else None
        if self.model is None:
            return
        class_weights = compute_class_weight(params["class_weight"], classes=np.arange(fit.classes), y=labels)
        weights = np.ones(len(y))
        if params["class_weight"] and has_fit_parameter(self.model, "sample_weight"):
            weights = class_weights[labels]
            self.model.fit(x, labels, sample_weight=weights)
        else:
            self.shifts = class_weights
            self.model.fit(x, labels)
        self.decides = name in ("AdaBoost", "ComplementNB") or not hasattr(self.model, "predict_proba")
        if calibrates and (self.decides or params["calibration"] != "none"):
            rows, scores = self._unseen_scores(name, params, x, labels, fit)
            method = Isotonic if params["calibration"] == "isotonic" else Sigmoid
            self.calibration = method(scores, labels[rows], weights[rows])

    def _unseen_scores(self, name, params, x, y, fit):
        """Scores from models that did not train on the rows, where the rows allow a split."""
        splits = [fit.splitter.hold_out(1 / 3)] if len(y) > MAX_ROWS_TO_FOLD else fit.splitter.folds(3)
        splits = [(train, test) for train, test in splits if len(test) and len(np.unique(y[train])) > 1]
        if not splits:
            return np.arange(len(y)), self._scores(x)
        scores = []
        for train, test in splits:
            inner_fit = replace(fit, splitter=fit.splitter.subset(train))
            inner = Classifier(name, params, x[train], y[train], inner_fit, calibrates=False)
            own = inner._scores(x[test])
            scores.append(inner._spread(own, absent=own.min()))
        return np.concatenate([test for _, test in splits]), np.vstack(scores)

    def _scores(self, x):
        if not self.decides:
            return logit(np.clip(normalized(self.model.predict_proba(x)), 1e-6, 1 - 1e-6))
        decisions = self.model.decision_function(x)
        return np.column_stack([-decisions, decisions]) if decisions.ndim == 1 else decisions

    def _spread(self, values, absent):
        full = np.full((len(values), self.classes), float(absent))
        full[:, self.seen] = values
        return full

    def predict(self, x):
        if self.model is None:
            return self._spread(np.ones((x.shape[0], 1)), absent=0)
        proba = self.calibration.probabilities(self._scores(x)) if self.calibration else self.model.predict_proba(x)
        return self._spread(normalized(proba * self.shifts), absent=0)
