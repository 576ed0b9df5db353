"""The CV forms. With a fold for each row, both sides have the same folds however they shuffle."""

import numpy as np
from sklearn import linear_model as sk
from sklearn.metrics import log_loss
from sklearn.model_selection import LeaveOneOut

from cases import exact
from models_linear import AS_GIVEN, CONVERGED
from tables import SIZES


def row_by_row(model, peer, target, params, tolerance, size="small", ours=None, theirs=None):
    own = {**params, "cv": SIZES[size][0], **(ours or {})}
    return exact(model, peer, target, own, tolerance, size, {**params, "cv": LeaveOneOut(), **(theirs or {})})


def ridge():
    """Our folds and our leave-one-out formula, each against scikit-learn's formula."""
    for peer, target, size in [
        (sk.RidgeCV, "regression", "small"),
        (sk.RidgeCV, "regression", "wide"),
        (sk.RidgeClassifierCV, "binary", "wide"),
        (sk.RidgeClassifierCV, "multiclass", "small"),
    ]:
        for cv in [None, SIZES[size][0]]:
            yield exact("RidgeCV", peer, target, {"alphas": 9, "cv": cv}, 1e-9, size, {"alphas": np.logspace(-4, 4, 9)})
    yield exact("RidgeCV", sk.RidgeCV, "regression", {"alphas": [0.3, 7, 40], "cv": None}, 1e-9)
    balanced = {"class_weight": "balanced", "cv": None}
    yield exact("RidgeCV", sk.RidgeClassifierCV, "multiclass", balanced, 1e-9)


def sparse():
    for size in ["small", "wide"]:
        path = {"alphas": 20, "eps": 0.002, "tol": 1e-10, "max_iter": 10**6}
        yield row_by_row("LassoCV", sk.LassoCV, "regression", path, 1e-7, size)
        yield row_by_row("ElasticNetCV", sk.ElasticNetCV, "regression", path, 1e-7, size, AS_GIVEN)
        yield row_by_row("LassoLarsCV", sk.LassoLarsCV, "regression", {"max_n_alphas": 10000}, 1e-9, size)
        yield row_by_row("OrthogonalMatchingPursuitCV", sk.OrthogonalMatchingPursuitCV, "regression", {}, 1e-9, size)
    listed = {"alphas": [0.003, 0.3, 0.03], "l1_ratio": [0.2, 0.9], "tol": 1e-10, "max_iter": 10**6}
    yield row_by_row("ElasticNetCV", sk.ElasticNetCV, "regression", listed, 1e-7, "wide", AS_GIVEN)
    yield row_by_row("LarsCV", sk.LarsCV, "regression", {}, 1e-9)


def logistic():
    def held_out_log_loss(fitted, x, y):
        """The stock scorer refuses a fold that holds one class."""
        chances = fitted.predict_proba(x)
        return -log_loss(y, chances, labels=range(chances.shape[1]))

    theirs = {"solver": "newton-cg", "l1_ratios": [0], "use_legacy_attributes": False}
    for target, params, scoring in [
        ("multiclass", {"Cs": 7}, held_out_log_loss),
        ("binary", {"Cs": 7, "scoring": "accuracy"}, "accuracy"),
    ]:
        peer_only = {**theirs, "scoring": scoring}
        yield row_by_row("LogisticRegressionCV", sk.LogisticRegressionCV, target, {**params, **CONVERGED}, 1e-7, theirs=peer_only)


def reference():
    return {"cases": [*ridge(), *sparse(), *logistic()]}
