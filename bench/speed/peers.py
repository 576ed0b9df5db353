"""Times one native peer: peers.py COMMAND TABLE [ARGUMENT ...]. Prints one JSON object last."""

import json
import os
import sys
import time
import warnings
from importlib.metadata import version
from pathlib import Path

import lightgbm
import numpy as np
import pandas as pd
import sklearn
import xgboost
from joblib import Parallel, delayed
from sklearn import metrics
from sklearn.compose import make_column_transformer
from sklearn.impute import SimpleImputer
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import OneHotEncoder, StandardScaler
from sklearn.utils import all_estimators

SCIKIT_LEARN = f"scikit-learn {sklearn.__version__}"
TREES = ("DecisionTree", "RandomForest", "ExtraTrees")
BOOSTERS = ("HistGradientBoosting", "LGBM", "XGB")


def timed(work):
    start = time.perf_counter()
    outcome = work()
    return outcome, time.perf_counter() - start


def load(path, target, is_regression):
    separator = max(",;", key=Path(path).open().readline().count)
    table = pd.read_csv(path, sep=separator, skipinitialspace=True, na_values=["?"])
    y = table.pop(target)
    labels = table.select_dtypes(exclude="number").columns
    return table.astype(dict.fromkeys(labels, "category")), y.to_numpy() if is_regression else pd.factorize(y, sort=True)[0]


def model_class(name, is_regression):
    known = dict(all_estimators()) | vars(lightgbm) | vars(xgboost)
    return known.get(name + ("Regressor" if is_regression else "Classifier")) or known[name]


def prepare(name, x, train, test):
    """Boosters take categories as they are, other trees their numbers, and the rest a scaled one-hot matrix."""
    labels = x.select_dtypes("category").columns
    if name in BOOSTERS and len(labels) > 0:
        x = x.assign(**{label: x[label].cat.codes for label in labels if len(x[label].cat.categories) > 255})
        return x.iloc[train], x.iloc[test]
    if name in TREES + BOOSTERS:
        numbers = x.assign(**{label: x[label].cat.codes for label in labels}).to_numpy(np.float32)
        return numbers[train], numbers[test]
    steps = make_column_transformer(
        (OneHotEncoder(drop="if_binary", handle_unknown="ignore", max_categories=32, sparse_output=False), labels),
        remainder=make_pipeline(SimpleImputer(strategy="median"), StandardScaler()),
    )
    return steps.fit_transform(x.iloc[train]).astype(np.float32), steps.transform(x.iloc[test]).astype(np.float32)


def fit_and_score(model, name, x, y, is_regression, train, test):
    warnings.simplefilter("ignore")
    known, new = prepare(name, x, train, test)
    if is_regression:
        scale = y[train].std()
        return metrics.r2_score(y[test] / scale, model.fit(known, y[train] / scale).predict(new))
    model.fit(known, y[train])
    if y.max() > 1:
        return metrics.accuracy_score(y[test], model.predict(new))
    ranks = model.predict_proba(new)[:, 1] if hasattr(model, "predict_proba") else model.decision_function(new)
    return metrics.roc_auc_score(y[test], ranks)


def every_fifth(rows):
    return np.flatnonzero(np.arange(rows) % 5 < 4), np.arange(4, rows, 5)


def fit(path, target, task, name, params):
    is_regression = task == "regression"
    x, y = load(path, target, is_regression)
    model = model_class(name, is_regression)(**json.loads(params))
    score, seconds = timed(lambda: fit_and_score(model, name, x, y, is_regression, *every_fifth(len(y))))
    library = {"LGBM": f"LightGBM {lightgbm.__version__}", "XGB": f"XGBoost {xgboost.__version__}"}
    return {"seconds": seconds, "score": score, "name": library.get(name, SCIKIT_LEARN)}


def default_model(name, is_regression):
    """Tabfit's default settings. Its other two boosters both stand in as scikit-learn's, six levels deep."""
    stopping = {"max_iter": 1000, "early_stopping": True, "n_iter_no_change": 20}
    if name in ("DepthwiseBoosting", "ObliviousBoosting"):
        name, params = "HistGradientBoosting", stopping | {"max_depth": 6, "max_leaf_nodes": None}
    else:
        network = {"hidden_layer_sizes": (64, 32), "alpha": 0.05, "learning_rate_init": 8e-3}
        network |= {"early_stopping": True, "n_iter_no_change": 4}
        params = {"HistGradientBoosting": stopping, "MLP": network}.get(name, {})
    return name, model_class(name, is_regression)(**params)


def leaderboard(path, layout_path):
    layout = json.loads(Path(layout_path).read_text())
    is_regression = layout["isRegression"]
    x, y = load(path, layout["target"], is_regression)
    x = x[layout["columns"]]
    jobs = []
    for entry in layout["models"]:
        name, model = default_model(entry["name"], is_regression)
        for fold in layout["folds"]:
            train = np.sort(np.random.default_rng(0).permutation(fold["train"])[: entry.get("mostRows")])
            jobs.append(delayed(fit_and_score)(model, name, x, y, is_regression, train, np.array(fold["test"])))
    with Parallel(2) as pool:
        # Starting the processes and importing scikit-learn there is left out of the time.
        pool(delayed(all_estimators)() for _ in range(4))
        scores, seconds = timed(lambda: pool(jobs))
    best = np.reshape(scores, (len(layout["models"]), -1)).mean(axis=1).max()
    return {"seconds": seconds, "score": best, "name": SCIKIT_LEARN}


def lazypredict(path, target, task):
    from lazypredict.Supervised import LazyClassifier, LazyRegressor

    is_regression = task == "regression"
    x, y = load(path, target, is_regression)
    train, test = every_fifth(len(y))
    # CatBoost writes its logs wherever it runs.
    os.chdir(Path(path).parent)
    lazy = (LazyRegressor if is_regression else LazyClassifier)(n_jobs=1)
    (board, _), seconds = timed(lambda: lazy.fit(x.iloc[train], x.iloc[test], y[train], y[test]))
    score = board["R-Squared" if is_regression else "ROC AUC" if y.max() == 1 else "Accuracy"].max()
    return {"seconds": seconds, "score": score, "name": f"LazyPredict {version('lazypredict')}, {len(board)} models"}


def read_csv(path, threads):
    pd.set_option("mode.max_threads", int(threads))
    name = f"pandas {pd.__version__}, " + ("one thread" if threads == "1" else f"{threads} threads")
    return {"seconds": timed(lambda: pd.read_csv(path))[1], "name": name}


if __name__ == "__main__":
    commands = {command.__name__: command for command in (fit, leaderboard, lazypredict, read_csv)}
    print(json.dumps(commands[sys.argv[1]](*sys.argv[2:])))
