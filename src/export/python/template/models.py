"""The counterpart of each of Tabfit's models: a function from its parameters and a Fit to an estimator."""

import inspect
from dataclasses import dataclass

import numpy as np
from scipy import sparse
from sklearn import discriminant_analysis, dummy, ensemble, naive_bayes, neighbors, semi_supervised, svm, tree
from sklearn import linear_model as linear
from sklearn.gaussian_process import GaussianProcessRegressor, kernels
from sklearn.impute import SimpleImputer
from sklearn.kernel_ridge import KernelRidge
from sklearn.pipeline import make_pipeline

import boosting
from network import Networks
from splits import Splitter


@dataclass
class Fit:
    """What a model may need to know about the matrix that it will learn from."""

    rows: int
    columns: int
    classes: int  # 0 for regression.
    categories: list  # The columns that hold category numbers.
    splitter: Splitter
    seed: int


def like(classifier=None, regressor=None, changes=lambda p, fit: {}):
    """Passes on the parameters that scikit-learn's class has, after `changes`. An ellipsis leaves its default."""

    def build(p, fit):
        kind = classifier if fit.classes else regressor
        params = {**p, "class_weight": None, "random_state": fit.seed, **changes(p, fit)}
        if "cv" in params:
            params["cv"] = fit.splitter.folds(params["cv"] or 5)
        known = inspect.signature(kind).parameters
        return kind(**{name: value for name, value in params.items() if name in known and value is not ...})

    return build


def for_numbers(regressor, changes=lambda p, fit: {}):
    return like(None, regressor, changes)


def share_or_count(value, limit):
    return float(value) if value <= 1 else min(int(value), limit)


def tree_params(p, fit):
    columns = p["max_features"]
    if columns == "auto":
        columns = "sqrt" if fit.classes else None
    elif isinstance(columns, int | float):
        columns = share_or_count(columns, fit.columns)
    for_classes = "gini" if p["criterion"] == "squared_error" else p["criterion"]
    return {"max_features": columns, "criterion": for_classes if fit.classes else "squared_error"}


def forest_params(p, fit):
    drawn = p["max_samples"] or 1
    share = drawn if drawn <= 1 else min(1, drawn / fit.rows)
    bootstrap = p["bootstrap"] or share < 1
    if bootstrap and not p["bootstrap"]:
        # scikit-learn draws only with replacement, which takes more draws to reach as many different rows.
        share = min(1, -np.log(1 - share))
    sampling = {"bootstrap": bootstrap, "max_samples": float(share) if share < 1 else None, "oob_score": False}
    return {**tree_params(p, fit), **sampling, "n_jobs": -1}


def logistic_params(p, fit):
    ratios = np.atleast_1d({"l1": 1, "l2": 0}.get(p["penalty"], p["l1_ratio"] or 0)).tolist()
    return {
        "penalty": ...,
        "l1_ratio": ratios[0],
        "l1_ratios": ratios,
        "solver": "saga" if any(ratios) else "lbfgs",
        "use_legacy_attributes": False,
        **({"C": np.inf} if p["penalty"] in (None, "none") else {}),
    }


def ridge_cv_params(p, fit):
    count = p["alphas"]
    return {"alphas": count if isinstance(count, list) else 10 ** (np.arange(count) - (count - 1) / 2)}


def sgd_params(p, fit):
    """Here "auto" and null stand for scikit-learn's defaults."""
    return {name: ... for name in ["loss", "learning_rate", "power_t"] if p[name] in ("auto", None)}


def passive_aggressive_params(p, fit):
    return {
        "loss": "hinge" if fit.classes else "epsilon_insensitive",
        "penalty": None,
        "learning_rate": "pa2" if p["loss"].startswith("squared") else "pa1",
        "eta0": p["C"],
    }


def at_most_columns(name):
    return lambda p, fit: {name: p[name] and min(p[name], fit.columns)}


def ransac_params(p, fit):
    return {"min_samples": p["min_samples"] and share_or_count(p["min_samples"], fit.rows), "stop_n_inliers": ...}


def ada_boost(p, fit):
    depth = p["max_depth"] or (1 if fit.classes else 3)
    stump = (tree.DecisionTreeClassifier if fit.classes else tree.DecisionTreeRegressor)(max_depth=depth)
    booster = like(ensemble.AdaBoostClassifier, ensemble.AdaBoostRegressor)({**p, "estimator": stump}, fit)
    return make_pipeline(SimpleImputer(strategy="constant", fill_value=-1e30, keep_empty_features=True), booster)


def gaussian_process(p, fit):
    def part(kind, value, start):
        return kind(start) if value == "auto" else kind(max(value, 1e-10), "fixed")

    kernel = part(kernels.RBF, p["length_scale"], fit.columns**0.5) + part(kernels.WhiteKernel, p["alpha"], 0.1)
    return GaussianProcessRegressor(kernel, normalize_y=p["normalize_y"])


class Shifted:
    """Counts a column with negative values up from its lowest."""

    def fit(self, x, y, sample_weight=None):
        self.origins_ = np.minimum(x.min(axis=0).toarray().ravel() if sparse.issparse(x) else x.min(axis=0), 0)
        return super().fit(self.counts(x), y, sample_weight)

    def counts(self, x):
        if not sparse.issparse(x):
            return np.maximum(x - self.origins_, 0)
        return (x - sparse.csr_matrix(np.ones((x.shape[0], 1))) @ sparse.csr_matrix(self.origins_)).maximum(0)


class ShiftedMultinomialNB(Shifted, naive_bayes.MultinomialNB):
    def predict_proba(self, x):
        return super().predict_proba(self.counts(x))


class ShiftedComplementNB(Shifted, naive_bayes.ComplementNB):
    def decision_function(self, x):
        scores = self.predict_joint_log_proba(self.counts(x))
        return scores[:, 1] - scores[:, 0] if scores.shape[1] == 2 else scores - scores.mean(axis=1, keepdims=True)


MODELS = {
    "Dummy": like(
        dummy.DummyClassifier,
        dummy.DummyRegressor,
        lambda p, fit: {"strategy": "median" if p["strategy"] == "median" and not fit.classes else ...},
    ),
    "LogisticRegression": like(linear.LogisticRegression, None, logistic_params),
    "LogisticRegressionCV": like(linear.LogisticRegressionCV, None, logistic_params),
    "LinearRegression": for_numbers(linear.LinearRegression),
    "Ridge": like(linear.RidgeClassifier, linear.Ridge),
    "RidgeCV": like(linear.RidgeClassifierCV, linear.RidgeCV, ridge_cv_params),
    "Lasso": for_numbers(linear.Lasso),
    "LassoCV": for_numbers(linear.LassoCV),
    "ElasticNet": for_numbers(linear.ElasticNet),
    "ElasticNetCV": for_numbers(linear.ElasticNetCV),
    "Lars": for_numbers(linear.Lars),
    "LarsCV": for_numbers(linear.LarsCV),
    "LassoLars": for_numbers(linear.LassoLars),
    "LassoLarsCV": for_numbers(linear.LassoLarsCV),
    "LassoLarsIC": for_numbers(linear.LassoLarsIC),
    "OrthogonalMatchingPursuit": for_numbers(linear.OrthogonalMatchingPursuit, at_most_columns("n_nonzero_coefs")),
    "OrthogonalMatchingPursuitCV": for_numbers(linear.OrthogonalMatchingPursuitCV, at_most_columns("max_iter")),
    "BayesianRidge": for_numbers(linear.BayesianRidge),
    "Huber": for_numbers(linear.HuberRegressor),
    "Quantile": for_numbers(linear.QuantileRegressor),
    "RANSAC": for_numbers(linear.RANSACRegressor, ransac_params),
    "Poisson": for_numbers(linear.PoissonRegressor),
    "Gamma": for_numbers(linear.GammaRegressor),
    "Tweedie": for_numbers(linear.TweedieRegressor),
    "SGD": like(linear.SGDClassifier, linear.SGDRegressor, sgd_params),
    "Perceptron": like(linear.Perceptron),
    "PassiveAggressive": like(linear.SGDClassifier, linear.SGDRegressor, passive_aggressive_params),
    "LinearSVC": like(svm.LinearSVC),
    "LinearSVR": for_numbers(svm.LinearSVR),
    "SVC": like(svm.SVC),
    "SVR": for_numbers(svm.SVR),
    "NuSVC": like(svm.NuSVC),
    "NuSVR": for_numbers(svm.NuSVR),
    "KernelRidge": for_numbers(KernelRidge),
    "GaussianProcess": gaussian_process,
    "KNeighbors": like(
        neighbors.KNeighborsClassifier,
        neighbors.KNeighborsRegressor,
        lambda p, fit: {"n_neighbors": min(p["n_neighbors"], fit.rows)},
    ),
    "NearestCentroid": like(neighbors.NearestCentroid),
    "GaussianNB": like(naive_bayes.GaussianNB),
    "BernoulliNB": like(naive_bayes.BernoulliNB),
    "MultinomialNB": like(ShiftedMultinomialNB),
    "ComplementNB": like(ShiftedComplementNB),
    "LabelPropagation": like(semi_supervised.LabelPropagation),
    "LabelSpreading": like(semi_supervised.LabelSpreading),
    "LinearDiscriminantAnalysis": like(
        discriminant_analysis.LinearDiscriminantAnalysis,
        None,
        lambda p, fit: {"solver": "svd" if p["shrinkage"] is None else "lsqr"},
    ),
    "QuadraticDiscriminantAnalysis": like(
        discriminant_analysis.QuadraticDiscriminantAnalysis,
        None,
        # scikit-learn refuses a singular covariance matrix, which Tabfit would shrink.
        lambda p, fit: {"solver": "eigen", "tol": 0, "shrinkage": p["shrinkage"] or max(p["reg_param"], 0.01)},
    ),
    "DecisionTree": like(tree.DecisionTreeClassifier, tree.DecisionTreeRegressor, tree_params),
    "ExtraTree": like(tree.ExtraTreeClassifier, tree.ExtraTreeRegressor, tree_params),
    "Bagging": like(ensemble.RandomForestClassifier, ensemble.RandomForestRegressor, forest_params),
    "RandomForest": like(ensemble.RandomForestClassifier, ensemble.RandomForestRegressor, forest_params),
    "ExtraTrees": like(ensemble.ExtraTreesClassifier, ensemble.ExtraTreesRegressor, forest_params),
    "AdaBoost": ada_boost,
    "GradientBoosting": boosting.classic,
    "HistGradientBoosting": boosting.leaf_wise,
    "DepthwiseBoosting": boosting.depth_wise,
    "MLP": Networks,
}
