from sklearn.neural_network import MLPClassifier, MLPRegressor

from cases import noisy


class StandardizedRegressor(MLPRegressor):
    """Learns the standardised target, as Tabfit always does."""

    def fit(self, x, y):
        self.center_, self.scale_ = y.mean(), y.std()
        return super().fit(x, (y - self.center_) / self.scale_)

    def predict(self, x):
        return self.center_ + self.scale_ * super().predict(x)


def plain(peer, target, **settings):
    """One network with none of Tabfit's additions, which is scikit-learn's algorithm."""
    shared = {"alpha": 1e-4, "learning_rate_init": 1e-3, "batch_size": 50, "max_iter": 40, "early_stopping": False}
    shared |= settings
    ours = {**shared, "robust_scaling": False, "average": False, "n_networks": 1}
    return noisy("MLP", peer, target, ours, peer_params=shared)


def reference():
    return {
        "cases": [
            plain(MLPClassifier, "binary", hidden_layer_sizes=[100]),
            plain(MLPClassifier, "multiclass", hidden_layer_sizes=[30, 20], activation="tanh"),
            plain(MLPClassifier, "multiclass", hidden_layer_sizes=[50], alpha=1, learning_rate_init=0.01),
            plain(StandardizedRegressor, "regression", hidden_layer_sizes=[64, 32]),
        ]
    }
