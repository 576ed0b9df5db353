"""Tabfit's MLP from scikit-learn's: robust inputs, early stopping by loss, and several networks averaged."""

import copy

import numpy as np
from sklearn.neural_network import MLPClassifier, MLPRegressor

SHARED_PARAMS = ["hidden_layer_sizes", "activation", "alpha", "learning_rate_init", "beta_1", "beta_2", "epsilon"]
MIN_VALIDATION_ROWS = 5
INPUT_LIMIT = 3


class Networks:
    def __init__(self, params, fit):
        self.params, self.context = params, fit

    def fit(self, x, y):
        rows, columns = x.shape
        classes, count = self.context.classes, self.params["n_networks"]
        low, self.centers, high = np.quantile(x, [0.25, 0.5, 0.75], axis=0)
        spreads = np.where(high > low, high - low, np.minimum(np.ptp(x, axis=0), 3 * x.std(axis=0)))
        self.factors = 1 / np.where(spreads > 0, spreads, np.inf)
        self.mean, self.scale = (0, 1) if classes else (y.mean(), y.std() or 1)
        if count == "auto":
            count = np.clip(round(4e5 / (rows * (64 + columns / 4 + classes))), 1, 5)
        inputs, targets = self._inputs(x), y if classes else (y - self.mean) / self.scale
        self.networks = [self._train(inputs, targets, number) for number in range(count)]
        return self

    def predict(self, x):
        return self.mean + self.scale * np.mean([each.predict(self._inputs(x)) for each in self.networks], axis=0)

    def predict_proba(self, x):
        return np.mean([each.predict_proba(self._inputs(x)) for each in self.networks], axis=0)

    def _inputs(self, x):
        if not self.params["robust_scaling"]:
            return x
        scaled = (x - self.centers) * self.factors
        return scaled / np.sqrt(1 + (scaled / INPUT_LIMIT) ** 2)

    def _loss(self, network, x, y):
        if self.context.classes:
            return -np.log(network.predict_proba(x)[np.arange(len(y)), y] + 1e-15).mean()
        return np.mean((network.predict(x) - y) ** 2) / 2

    def _train(self, x, y, number):
        p, classes = self.params, self.context.classes
        train, validation = self.context.splitter.hold_out(p["validation_fraction"], draw=number)
        if not p["early_stopping"] or len(validation) < MIN_VALIDATION_ROWS or len(train) == 0:
            train = validation = np.arange(len(y))
        batch = np.clip(8 * round(len(y) / 256), 16, 200) if p["batch_size"] == "auto" else p["batch_size"]
        network = (MLPClassifier if classes else MLPRegressor)(
            **{name: p[name] for name in SHARED_PARAMS},
            batch_size=min(batch, len(train)),
            random_state=np.random.RandomState([self.context.seed, number]),
        )
        best, least_loss, waited = network, np.inf, 0
        for _ in range(p["max_iter"]):
            network.partial_fit(x[train], y[train], **({"classes": np.arange(classes)} if classes else {}))
            loss = self._loss(network, x[validation], y[validation])
            waited = 0 if loss < least_loss - p["tol"] else waited + 1
            if loss < least_loss:
                best, least_loss = copy.deepcopy(network), loss
            if waited > p["n_iter_no_change"]:
                break
        return best
