"""Feature scores and tree importances from scikit-learn, and lags and rolling statistics from pandas."""

import numpy as np
import pandas as pd
from sklearn.ensemble import HistGradientBoostingRegressor, RandomForestRegressor
from sklearn.feature_selection import chi2, f_classif, f_regression, r_regression
from sklearn.inspection import permutation_importance
from sklearn.metrics import mean_squared_error, mutual_info_score
from sklearn.model_selection import KFold
from sklearn.preprocessing import minmax_scale


def importance(model, x, y):
    rises, errors = [], []
    for train, test in KFold(3, shuffle=True, random_state=0).split(x):
        model.fit(x[train], y[train])
        errors.append(mean_squared_error(y[test], model.predict(x[test])))
        found = permutation_importance(model, x[test], y[test], scoring="neg_mean_squared_error", random_state=0)
        rises.append(found.importances_mean)
    return np.mean(rises, axis=0) / np.mean(errors)


def history(random):
    rows = pd.DataFrame({"t": random.permutation(40), "k": random.integers(0, 3, 40), "x": random.integers(0, 99, 40)})
    by_key = rows.sort_values("t").groupby("k")["x"]
    window = lambda apply: by_key.transform(lambda x: apply(x.shift(1).rolling(4, min_periods=1)))
    slope = lambda x: np.polyfit(range(x.count()), x.dropna(), 1)[0] if x.count() > 1 else np.nan
    expected = {
        "lag(x, 2, k)": by_key.shift(2),
        "rolling_slope(x, 4, k)": window(lambda w: w.apply(slope)),
        "group_std(x, k)": by_key.transform("std"),
        "group_mean(x, k)": by_key.transform("mean"),
        "frequency(k)": by_key.transform("count") / 40,
        **{f"rolling_{name}(x, 4, k)": window(lambda w: w.agg(name)) for name in ("mean", "std", "min", "max")},
    }
    listed = lambda series: [None if np.isnan(value) else float(value) for value in series.sort_index()]
    return {"columns": rows.to_dict("list"), "expected": {name: listed(values) for name, values in expected.items()}}


def reference():
    random = np.random.default_rng(0)
    x = np.round(random.normal(size=(450, 4)), 3)
    y = np.round(2 * x[:, 0] + x[:, 1] + 0.5 * x[:, 2] + random.normal(size=450), 3)
    labels = np.digitize(y, [-1, 1])
    deciles = lambda values: pd.qcut(values, 10, labels=False)
    boosting = HistGradientBoostingRegressor(max_iter=40, learning_rate=0.15, max_leaf_nodes=8)
    forest = RandomForestRegressor(30, max_depth=8, min_samples_leaf=5, max_features=0.33, random_state=0)
    return {
        "x": x.T,
        "y": y,
        "labels": labels,
        "classes": {
            "f_test": f_classif(x, labels)[0],
            "chi2": chi2(minmax_scale(x), labels)[0],
            "mutual_info": [mutual_info_score(deciles(column), labels) for column in x.T],
            "correlation": np.max([np.abs(r_regression(x, (labels == label) * 1.0)) for label in range(3)], axis=0),
        },
        "numbers": {
            "f_test": f_regression(x, y)[0],
            "chi2": chi2(minmax_scale(x), deciles(y))[0],
            "mutual_info": [mutual_info_score(deciles(column), deciles(y)) for column in x.T],
            "correlation": np.abs(r_regression(x, y)),
        },
        "importance": {"boosting": importance(boosting, x, y), "forest": importance(forest, x, y)},
        "history": history(random),
    }
