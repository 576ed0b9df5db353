"""Preprocessing, calibration, time-series folds, out-of-bag scores and the profile's statistics."""

import numpy as np
from scipy import stats
from sklearn import (
    calibration,
    compose,
    decomposition,
    ensemble,
    feature_selection,
    impute,
    isotonic,
    linear_model,
    model_selection,
    preprocessing,
)
from sklearn.metrics import mutual_info_score

from tables import split


def with_gaps(x):
    x = x.copy()
    x[::4, 1] = np.nan
    return x


def out_of_bag(forest, target):
    x, y, _, _ = split("medium", target)
    scores = [forest(oob_score=True, random_state=seed).fit(x, y).oob_score_ for seed in range(10)]
    return {"mean": np.mean(scores), "std": np.std(scores)}


def reference():
    x, binary, fresh, _ = split("small", "binary")
    numbers, positive, classes = (split("small", target)[1] for target in ("regression", "positive", "multiclass"))
    scalers = {
        "standard": preprocessing.StandardScaler(),
        "minmax": preprocessing.MinMaxScaler(),
        "robust": preprocessing.RobustScaler(),
        "quantile": preprocessing.QuantileTransformer(n_quantiles=len(x)),
    }
    slope, intercept = calibration._sigmoid_calibration(x[:, 0], binary)
    in_logs = compose.TransformedTargetRegressor(linear_model.Ridge(), func=np.log1p, inverse_func=np.expm1)
    return {
        "scale": {name: scaler.fit(x).transform(fresh) for name, scaler in scalers.items()},
        "impute": {
            name: impute.SimpleImputer(strategy=name).fit(with_gaps(x)).transform(with_gaps(fresh))[:, 1]
            for name in ("mean", "median", "most_frequent")
        },
        "select": {
            "multiclass": feature_selection.SelectKBest(feature_selection.f_classif, k=3).fit(x, classes).get_support(True),
            "regression": feature_selection.SelectKBest(feature_selection.f_regression, k=4).fit(x, numbers).get_support(True),
        },
        "pca": decomposition.PCA(3).fit(x).transform(fresh),
        "sigmoid": 1 / (1 + np.exp(slope * fresh[:, 0] + intercept)),
        "isotonic": isotonic.IsotonicRegression(out_of_bounds="clip").fit(x[:, 0], binary).predict(fresh[:, 0]),
        "logTarget": in_logs.fit(x, positive).predict(fresh),
        "timeFolds": [[train, test] for train, test in model_selection.TimeSeriesSplit(4).split(np.arange(23))],
        "outOfBag": {
            "binary": out_of_bag(ensemble.RandomForestClassifier, "binary"),
            "regression": out_of_bag(ensemble.RandomForestRegressor, "regression"),
        },
        "profile": {
            "quartiles": np.quantile(positive, [0, 0.25, 0.5, 0.75, 1]),
            "mean": positive.mean(),
            "deviation": positive.std(),
            "skew": stats.skew(positive),
            "correlations": np.corrcoef(x.T),
            "information": mutual_info_score(binary, classes),
        },
        "wilson": stats.binomtest(18, 20).proportion_ci(method="wilson")[:],
    }
