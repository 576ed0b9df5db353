"""Makes the benchmark tables, and times one native peer on one thread. Prints one JSON object."""

import json
import sys
import time

import numpy as np
import pandas as pd


def make_boosting(path, rows):
    from sklearn.datasets import make_classification

    x, y = make_classification(int(rows), 30, n_informative=15, n_redundant=5, flip_y=0.05, random_state=0)
    pd.DataFrame(x).add_prefix("x").assign(y=y).to_csv(path, index=False, float_format="%.6f")


def make_mixed(path, rows):
    """Ten decimal columns, five of whole numbers and five of categories, written in parts."""
    random = np.random.default_rng(0)
    part = 100_000
    for start in range(0, int(rows), part):
        columns = {f"measure{at}": np.round(random.normal(50, 20, part), 4) for at in range(10)}
        columns |= {f"count{at}": random.integers(10 ** (at + 1), size=part) for at in range(5)}
        for at, levels in enumerate((2, 5, 20, 100, 1000)):
            columns[f"kind{at}"] = random.choice([f"type {level}" for level in range(levels)], part)
        pd.DataFrame(columns).to_csv(path, index=False, header=start == 0, mode="a" if start else "w")


def timed(work):
    start = time.perf_counter()
    outcome = work()
    return outcome, time.perf_counter() - start


def boost(model, path, train_rows):
    from sklearn.metrics import roc_auc_score

    table = pd.read_csv(path)
    x, y, cut = table.drop(columns="y").to_numpy(np.float32), table["y"].to_numpy(), int(train_rows)
    train = np.ascontiguousarray(x[:cut])
    _, seconds = timed(lambda: model.fit(train, y[:cut]))
    return {"seconds": seconds, "score": roc_auc_score(y[cut:], model.predict_proba(x[cut:])[:, 1])}


def xgboost(path, train_rows):
    import xgboost as peer

    model = peer.XGBClassifier(
        n_estimators=100, learning_rate=0.1, max_leaves=31, max_depth=0, grow_policy="lossguide", tree_method="hist", n_jobs=1
    )
    return {**boost(model, path, train_rows), "name": f"XGBoost {peer.__version__}"}


def lightgbm(path, train_rows):
    import lightgbm as peer

    model = peer.LGBMClassifier(n_estimators=100, learning_rate=0.1, num_leaves=31, n_jobs=1, verbose=-1)
    return {**boost(model, path, train_rows), "name": f"LightGBM {peer.__version__}"}


def read_csv(path, threads):
    pd.set_option("mode.max_threads", int(threads))
    name = f"pandas {pd.__version__}, " + ("one thread" if threads == "1" else f"{threads} threads")
    return {"seconds": timed(lambda: pd.read_csv(path))[1], "name": name}


if __name__ == "__main__":
    commands = {command.__name__: command for command in (make_boosting, make_mixed, xgboost, lightgbm, read_csv)}
    print(json.dumps(commands[sys.argv[1]](*sys.argv[2:])))
