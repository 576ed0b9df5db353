"""Python's side of the accuracy benchmark: the split, the loss, and the peers. Prints one JSON object last."""

import json
import sys
import tempfile
import time
import warnings
from pathlib import Path

import numpy as np
import pandas as pd
from sklearn import metrics

CORES = 2


def describe(folder, name):
    return next(table for table in json.loads((Path(folder) / "index.json").read_text()) if table["file"] == name)


def load(folder, name, **options):
    """Every fourth row is the test set."""
    about = describe(folder, name)
    table = pd.read_csv(Path(folder) / name, sep=about["separator"], **options).drop(columns=about["drop"])
    is_test = table.index % 4 == 3
    return about, table[~is_test], table[is_test]


def loss_of(about, truth, predicted):
    """`predicted` is numbers, or a frame with a probability column for each label."""
    if about["task"] == "regression":
        return metrics.root_mean_squared_error(truth.astype(float), predicted)
    labels = sorted(predicted.columns)
    if about["task"] == "binary":
        return 1 - metrics.roc_auc_score(truth == labels[1], predicted[labels[1]])
    return metrics.log_loss(truth, predicted[labels], labels=labels)


def split(folder, name, train_path, test_path):
    about, train, test = load(folder, name, dtype=str, keep_default_na=False)
    train.to_csv(train_path, index=False)
    test.drop(columns=about["target"]).to_csv(test_path, index=False)
    return {}


def score(folder, name, predictions_path):
    about, _, test = load(folder, name, dtype=str, keep_default_na=False)
    written = pd.read_csv(predictions_path)
    chances = written.filter(regex="^probability_").rename(columns=lambda column: column.removeprefix("probability_"))
    predicted = written["prediction"] if about["task"] == "regression" else chances
    return {"loss": loss_of(about, test[about["target"]].str.strip().to_numpy(), predicted)}


def load_for_peer(folder, name):
    """Read as a careful user would, with padding and the usual markers of missing values dealt with."""
    about, train, test = load(folder, name, skipinitialspace=True, na_values=["?"])
    target = about["target"]
    plain = {column: f"c{at}" for at, column in enumerate(train.columns) if column != target}
    return about, train.rename(columns=plain), test.drop(columns=target).rename(columns=plain), test[target].to_numpy()


def flaml(folder, name, budget):
    import flaml as peer

    about, train, test, truth = load_for_peer(folder, name)
    is_number = about["task"] == "regression"
    metric = {"binary": "roc_auc", "multiclass": "log_loss", "regression": "rmse"}[about["task"]]
    model = peer.AutoML()
    start = time.perf_counter()
    task = "regression" if is_number else "classification"
    # Its default list as flaml[automl] installs it. With CatBoost present, one trial can overrun by minutes.
    learners = ["lgbm", "rf", "xgboost", "extra_tree", "xgb_limitdepth", "sgd"] + ([] if is_number else ["lrl1"])
    settings = {"task": task, "metric": metric, "estimator_list": learners, "n_jobs": CORES, "seed": 0, "verbose": 0}
    model.fit(dataframe=train, label=about["target"], time_budget=float(budget), **settings)
    seconds = time.perf_counter() - start
    predicted = model.predict(test) if is_number else pd.DataFrame(model.predict_proba(test), columns=model.classes_)
    return {"loss": loss_of(about, truth, predicted), "seconds": seconds, "name": f"FLAML {peer.__version__}"}


def autogluon(folder, name, budget):
    import autogluon.tabular as peer

    about, train, test, truth = load_for_peer(folder, name)
    metric = {"binary": "roc_auc", "multiclass": "log_loss", "regression": "rmse"}[about["task"]]
    with tempfile.TemporaryDirectory() as path:
        model = peer.TabularPredictor(about["target"], problem_type=about["task"], eval_metric=metric, path=path, verbosity=0)
        families = {family: {} for family in ("GBM", "CAT", "XGB", "RF", "XT", "LR")}
        families["GBM"] = [{}, {"extra_trees": True, "ag_args": {"name_suffix": "XT"}}]
        start = time.perf_counter()
        model.fit(train, time_limit=float(budget), hyperparameters=families, num_cpus=CORES)
        seconds = time.perf_counter() - start
        predicted = model.predict(test) if about["task"] == "regression" else model.predict_proba(test).reset_index(drop=True)
        models = len(model.model_names())
    return {"loss": loss_of(about, truth, predicted), "seconds": seconds, "name": f"AutoGluon {peer.__version__}", "models": models}


def optuna(functions, seeds, trials):
    """The best value that Optuna's TPE finds for each function and seed."""
    import optuna as peer

    peer.logging.set_verbosity(peer.logging.ERROR)
    formulas = {
        "Branin": lambda x: (x[1] - 5.1 * x[0] ** 2 / (4 * np.pi**2) + 5 * x[0] / np.pi - 6) ** 2 + 10 * (1 - 1 / (8 * np.pi)) * np.cos(x[0]) + 10,
        "Rosenbrock": lambda x: np.sum(100 * (x[1:] - x[:-1] ** 2) ** 2 + (1 - x[:-1]) ** 2),
        "Ackley": lambda x: 20 + np.e - 20 * np.exp(-0.2 * np.sqrt(np.mean(x**2))) - np.exp(np.mean(np.cos(2 * np.pi * x))),
        "Styblinski–Tang": lambda x: np.sum(x**4 - 16 * x**2 + 5 * x) / 2,
        "Rastrigin": lambda x: np.sum(10 + x**2 - 10 * np.cos(2 * np.pi * x)),
    }

    def best(name, bounds, seed):
        study = peer.create_study(sampler=peer.samplers.TPESampler(seed=seed))
        point = lambda trial: np.array([trial.suggest_float(f"x{at}", *ends) for at, ends in enumerate(bounds)])
        study.optimize(lambda trial: float(formulas[name](point(trial))), n_trials=int(trials))
        return study.best_value

    found = {name: [best(name, bounds, seed) for seed in range(int(seeds))] for name, bounds in json.loads(functions).items()}
    return {"name": f"Optuna {peer.__version__}", "found": found}


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    commands = {command.__name__: command for command in (split, score, flaml, autogluon, optuna)}
    print(json.dumps(commands[sys.argv[1]](*sys.argv[2:])))
