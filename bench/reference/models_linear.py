"""Convex linear models, with the peer run to convergence. Those that learn row by row are in models_linear_online."""

import numpy as np
from scipy import optimize
from sklearn import linear_model as sk
from sklearn import svm
from sklearn.linear_model._huber import _huber_loss_and_gradient

from cases import exact, noisy

CONVERGED = {"tol": 1e-10, "max_iter": 10000}
AS_GIVEN = {"target_transform": "none"}


def converged(model, peer, target, params, tolerance, size="small", ours=None, theirs=None):
    """Both sides get `params`; `ours` and `theirs` go to one side only."""
    both = {**params, **CONVERGED}
    return exact(model, peer, target, {**both, **(ours or {})}, tolerance, size, {**both, **(theirs or {})})


class SettledHuber(sk.HuberRegressor):
    """scikit-learn stops once the loss falls slowly, whatever `tol` says. This goes on to where its slopes are zero."""

    def fit(self, x, y):
        super().fit(x, y)
        start = [*self.coef_, *([self.intercept_] if self.fit_intercept else []), self.scale_]
        settings = (x, y, self.epsilon, self.alpha, np.ones(len(y)))
        settled = optimize.root(lambda point: _huber_loss_and_gradient(point, *settings)[1], start, tol=1e-13).x
        self.coef_ = settled[: x.shape[1]]
        self.intercept_ = settled[-2] if self.fit_intercept else 0
        return self


def least_squares():
    yield exact("LinearRegression", sk.LinearRegression, "regression", {}, 1e-8)
    yield exact("LinearRegression", sk.LinearRegression, "regression", {"fit_intercept": False}, 1e-8)
    yield exact("Ridge", sk.Ridge, "regression", {"alpha": 3}, 1e-9)
    yield exact("Ridge", sk.Ridge, "regression", {"alpha": 0.5}, 1e-9, size="wide")
    yield exact("Ridge", sk.RidgeClassifier, "binary", {}, 1e-9)
    yield exact("Ridge", sk.RidgeClassifier, "multiclass", {"class_weight": "balanced"}, 1e-9)
    for params, size in [({}, "small"), ({"lambda_1": 2, "alpha_2": 0.5, "fit_intercept": False}, "small"), ({}, "wide")]:
        yield converged("BayesianRidge", sk.BayesianRidge, "regression", params, 1e-9, size, AS_GIVEN)


def logistic():
    def case(target, params, size="small", ours=None, theirs=None):
        solver = {"solver": "saga" if params.get("l1_ratio") else "newton-cg", "random_state": 0}
        return converged("LogisticRegression", sk.LogisticRegression, target, params, 1e-6 if size == "wide" else 1e-7, size, ours, {**solver, **(theirs or {})})

    yield case("binary", {"C": 0.5})
    yield case("multiclass", {})
    yield case("binary", {"class_weight": "balanced"})
    yield case("multiclass", {"fit_intercept": False}, "wide")
    yield case("binary", {"l1_ratio": 1, "C": 0.1})
    yield case("binary", {"l1_ratio": 1}, "wide", theirs={"max_iter": 10**6})
    yield case("multiclass", {"l1_ratio": 1, "C": 0.3})
    yield case("multiclass", {"l1_ratio": 0.4, "C": 0.2, "class_weight": "balanced"})
    # The spelling before scikit-learn 1.8, against the one since.
    yield case("binary", {"C": 0.2}, ours={"penalty": "l1"}, theirs={"l1_ratio": 1, "solver": "saga"})
    yield case("binary", {"C": 0.2, "l1_ratio": 0.5}, ours={"penalty": "elasticnet"})
    yield case("binary", {}, ours={"penalty": "l2", "l1_ratio": 0.5})
    yield case("multiclass", {}, ours={"penalty": None}, theirs={"C": np.inf})


def sparse():
    for params, size in [({"alpha": 0.2}, "small"), ({"alpha": 0.05, "positive": True}, "small"), ({"alpha": 0.05}, "wide")]:
        yield converged("Lasso", sk.Lasso, "regression", params, 1e-8, size)
        yield converged("ElasticNet", sk.ElasticNet, "regression", {**params, "l1_ratio": 0.3}, 1e-8, size)
    yield exact("LassoLars", sk.LassoLars, "regression", {"alpha": 0.2}, 1e-9)
    yield exact("LassoLars", sk.LassoLars, "regression", {"alpha": 0.05}, 1e-9, "wide")
    # scikit-learn's LassoLars says that it can miss the positive optimum, so Lasso is the peer.
    positive = {"alpha": 0.05, "positive": True}
    yield exact("LassoLars", sk.Lasso, "regression", positive, 1e-9, peer_params={**positive, **CONVERGED})
    yield converged("Lasso", sk.Lasso, "regression", {"alpha": 0.1, "fit_intercept": False}, 1e-8)
    yield exact("Lars", sk.Lars, "regression", {}, 1e-9)
    yield exact("Lars", sk.Lars, "regression", {"n_nonzero_coefs": 3}, 1e-9)
    yield exact("Lars", sk.Lars, "regression", {"n_nonzero_coefs": 8}, 1e-9, "wide")
    yield exact("LassoLarsIC", sk.LassoLarsIC, "regression", {}, 1e-9)
    yield exact("LassoLarsIC", sk.LassoLarsIC, "positive", {"criterion": "bic"}, 1e-9)
    yield exact("LassoLarsIC", sk.LassoLarsIC, "regression", {"noise_variance": 0.5}, 1e-9, "wide")
    for params, size in [({"n_nonzero_coefs": 3}, "small"), ({}, "wide"), ({"tol": 2.0}, "wide")]:
        yield exact("OrthogonalMatchingPursuit", sk.OrthogonalMatchingPursuit, "regression", params, 1e-9, size)


def robust():
    for params in [{}, {"epsilon": 1.1, "alpha": 5, "fit_intercept": False}]:
        yield converged("Huber", SettledHuber, "regression", params, 1e-6)
    for params, size in [({"alpha": 0}, "small"), ({"alpha": 0.03, "quantile": 0.85}, "small"), ({"alpha": 0.08}, "wide")]:
        yield exact("Quantile", sk.QuantileRegressor, "regression", params, 1e-6, size)
    yield noisy("RANSAC", sk.RANSACRegressor, "regression", {})
    yield noisy("RANSAC", sk.RANSACRegressor, "regression", {"min_samples": 0.2, "residual_threshold": 2})


def generalized():
    newton = {"solver": "newton-cholesky"}
    for model, peer, params, size in [
        ("Poisson", sk.PoissonRegressor, {}, "small"),
        ("Poisson", sk.PoissonRegressor, {"alpha": 0.1, "fit_intercept": False}, "wide"),
        ("Gamma", sk.GammaRegressor, {"alpha": 0.01}, "small"),
        ("Tweedie", sk.TweedieRegressor, {}, "small"),
        ("Tweedie", sk.TweedieRegressor, {"power": 1.5, "alpha": 0.1}, "small"),
        ("Tweedie", sk.TweedieRegressor, {"power": 3, "alpha": 0.1}, "small"),
        ("Tweedie", sk.TweedieRegressor, {"link": "log"}, "small"),
        ("Tweedie", sk.TweedieRegressor, {"power": 1, "link": "identity"}, "small"),
    ]:
        yield converged(model, peer, "positive", params, 1e-6 if size == "wide" else 1e-7, size, theirs=newton)


def support_vectors():
    theirs = {"max_iter": 10**7, "random_state": 0}
    for target, params, size in [
        ("binary", {"class_weight": "balanced"}, "small"),
        ("multiclass", {"C": 0.1, "intercept_scaling": 3}, "small"),
        ("binary", {"penalty": "l1", "C": 0.05}, "small"),
        ("binary", {}, "wide"),
        ("binary", {"penalty": "l1", "C": 0.3}, "wide"),
        ("multiclass", {"loss": "hinge"}, "small"),
        ("binary", {"loss": "hinge", "fit_intercept": False}, "wide"),
    ]:
        dual = {"dual": params.get("penalty") != "l1"}
        yield converged("LinearSVC", svm.LinearSVC, target, params, 1e-6, size, theirs={**theirs, **dual})
    squared = {"epsilon": 0.3, "loss": "squared_epsilon_insensitive"}
    for params, size in [({}, "small"), ({"epsilon": 0.3, "C": 0.2}, "small"), (squared, "small"), (squared, "wide")]:
        yield converged("LinearSVR", svm.LinearSVR, "regression", params, 1e-6, size, AS_GIVEN, {**theirs, "dual": True})


def reference():
    groups = [least_squares, logistic, sparse, robust, generalized, support_vectors]
    return {"cases": [case for group in groups for case in group()]}
