"""The two kinds of model check. `params` go to Tabfit, and to the peer too unless `peer_params` is given."""

import numpy as np
from sklearn import metrics

from tables import split

SEEDS = 10


def describe(model, target, params, size):
    return {"model": model, "target": target, "params": params, "size": size}


def exact(model, peer, target, params, tolerance, size="small", peer_params=None, seen=False):
    """A deterministic model: every test output must match within `tolerance`.

    With `seen`, the first training rows are compared instead. Trees need that, because a cut may lie
    anywhere between two training values.
    """
    x, y, x_test, _ = split(size, target)
    if seen:
        x_test = x[: len(x_test)]
    fitted = peer(**(params if peer_params is None else peer_params)).fit(x, y)
    if target in ("regression", "positive"):
        output = fitted.predict(x_test)
    elif hasattr(fitted, "predict_proba"):
        output = fitted.predict_proba(x_test)
    else:
        output = fitted.decision_function(x_test)
    return {**describe(model, target, params, size), "tolerance": tolerance, "seen": seen, "expected": output.ravel()}


def noisy(model, peer, target, params, loss=None, size="medium", peer_params=None):
    """A randomised or binned model: its test loss must lie within the peer's own spread.

    The spread is over seeds and over dropping 2% of the rows, so that a peer with no seed has one too.
    `loss` is "rmse", "log_loss" or "error" (1 - accuracy).
    """
    x, y, x_test, y_test = split(size, target)
    loss = loss or ("rmse" if target in ("regression", "positive") else "log_loss")
    losses = []
    for seed in range(SEEDS):
        estimator = peer(**(params if peer_params is None else peer_params))
        if "random_state" in estimator.get_params():
            estimator.set_params(random_state=seed)
        kept = np.random.default_rng(seed).random(len(x)) > 0.02
        estimator.fit(x[kept], y[kept])
        if loss == "log_loss":
            losses.append(metrics.log_loss(y_test, estimator.predict_proba(x_test)))
        elif loss == "error":
            losses.append(1 - metrics.accuracy_score(y_test, estimator.predict(x_test)))
        else:
            losses.append(metrics.root_mean_squared_error(y_test, estimator.predict(x_test)))
    return {**describe(model, target, params, size), "loss": loss, "mean": np.mean(losses), "std": np.std(losses)}
