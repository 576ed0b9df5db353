from functools import partial

import catboost
import xgboost
from sklearn import ensemble

from cases import exact, noisy


class AdaBoostVotes:
    """AdaBoostClassifier without predict_proba, so that its decision values are compared."""

    def __init__(self, **params):
        self.inner = ensemble.AdaBoostClassifier(**params)

    def fit(self, x, y):
        self.decision_function = self.inner.fit(x, y).decision_function
        return self


def cases_for(target):
    ending = "Regressor" if target == "regression" else "Classifier"
    hist = getattr(ensemble, f"HistGradientBoosting{ending}")
    classic = getattr(ensemble, f"GradientBoosting{ending}")
    xgb = partial(getattr(xgboost, f"XGB{ending}"), n_jobs=1)
    # Without its random split noise, row weights and repeated leaf steps, CatBoost grows the trees that we do.
    plain_catboost = partial(
        getattr(catboost, f"CatBoost{ending}"),
        random_strength=0,
        bootstrap_type="No",
        score_function="L2",
        leaf_estimation_iterations=1,
        thread_count=1,
        verbose=False,
        allow_writing_files=False,
    )
    few_leaves = {"max_iter": 5, "max_leaf_nodes": 4, "l2_regularization": 1}
    shallow = {"n_estimators": 5, "max_depth": 2, "learning_rate": 0.3, "min_child_weight": 3, "reg_alpha": 0.2}
    cases = [
        exact("HistGradientBoosting", hist, target, few_leaves, 1e-5, seen=True),
        noisy("HistGradientBoosting", hist, target, {"max_iter": 60}),
        noisy("GradientBoosting", classic, target, {}),
        exact("DepthwiseBoosting", xgb, target, shallow, 1e-5, seen=True),
        noisy("DepthwiseBoosting", xgb, target, {"n_estimators": 80, "learning_rate": 0.1, "subsample": 0.8}),
        noisy("ObliviousBoosting", plain_catboost, target, {"iterations": 100, "learning_rate": 0.1, "depth": 4}),
    ]
    if target == "regression":
        return [*cases, noisy("AdaBoost", ensemble.AdaBoostRegressor, target, {})]
    return [*cases, exact("AdaBoost", AdaBoostVotes, target, {"n_estimators": 15, "learning_rate": 0.7}, 1e-9, seen=True)]


def reference():
    return {"cases": [case for target in ("regression", "binary", "multiclass") for case in cases_for(target)]}
