from sklearn import linear_model as sk

from cases import exact

CONVERGED = {"tol": 1e-10, "max_iter": 10000}


def reference():
    return {
        "cases": [
            exact("LinearRegression", sk.LinearRegression, "regression", {}, 1e-8),
            exact("LinearRegression", sk.LinearRegression, "regression", {"fit_intercept": False}, 1e-8),
            exact("Ridge", sk.Ridge, "regression", {"alpha": 3}, 1e-9),
            exact("Ridge", sk.Ridge, "regression", {"alpha": 0.5}, 1e-9, size="wide"),
            exact("Ridge", sk.RidgeClassifier, "binary", {}, 1e-9),
            exact("Ridge", sk.RidgeClassifier, "multiclass", {"class_weight": "balanced"}, 1e-9),
            exact("LogisticRegression", sk.LogisticRegression, "binary", {"C": 0.5, **CONVERGED}, 1e-6),
            exact("LogisticRegression", sk.LogisticRegression, "multiclass", CONVERGED, 1e-6),
            exact("LogisticRegression", sk.LogisticRegression, "binary", {"class_weight": "balanced", **CONVERGED}, 1e-6),
        ]
    }
