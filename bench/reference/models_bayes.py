from sklearn import naive_bayes as sk
from sklearn.discriminant_analysis import LinearDiscriminantAnalysis, QuadraticDiscriminantAnalysis

from cases import exact


class ShiftedMultinomialNB(sk.MultinomialNB):
    """Counts each column up from its lowest training value, since scikit-learn refuses negative ones."""

    def fit(self, x, y):
        self.origins_ = x.min(axis=0).clip(max=0)
        return super().fit(x - self.origins_, y)

    def predict_proba(self, x):
        return super().predict_proba((x - self.origins_).clip(min=0))


class ShiftedComplementNB:
    """Shifted likewise. Tabfit calibrates its log-odds, so those are what is compared."""

    def __init__(self, **params):
        self.model = sk.ComplementNB(**params)

    def fit(self, x, y):
        self.origins = x.min(axis=0).clip(max=0)
        self.model.fit(x - self.origins, y)
        return self

    def decision_function(self, x):
        scores = self.model.predict_joint_log_proba((x - self.origins).clip(min=0))
        return scores[:, 1] - scores[:, 0]


def discriminant(peer, target, params, tolerance, size="small"):
    """scikit-learn's default solver cannot shrink."""
    peer_params = {**params, "solver": "eigen"} if "shrinkage" in params else params
    return exact(peer.__name__, peer, target, params, tolerance, size, peer_params)


def reference():
    return {
        "cases": [
            exact("GaussianNB", sk.GaussianNB, "binary", {}, 1e-9),
            exact("GaussianNB", sk.GaussianNB, "multiclass", {"var_smoothing": 0.1}, 1e-9),
            exact("BernoulliNB", sk.BernoulliNB, "binary", {}, 1e-9),
            exact("BernoulliNB", sk.BernoulliNB, "multiclass", {"alpha": 5, "binarize": 0.5, "fit_prior": False}, 1e-9),
            exact("MultinomialNB", ShiftedMultinomialNB, "binary", {}, 1e-9),
            exact("MultinomialNB", ShiftedMultinomialNB, "multiclass", {"alpha": 0.1}, 1e-9, size="wide"),
            exact("ComplementNB", ShiftedComplementNB, "binary", {"alpha": 2}, 1e-8),
            discriminant(LinearDiscriminantAnalysis, "binary", {}, 1e-7),
            discriminant(LinearDiscriminantAnalysis, "multiclass", {}, 1e-7),
            discriminant(LinearDiscriminantAnalysis, "multiclass", {"shrinkage": "auto"}, 1e-7),
            discriminant(LinearDiscriminantAnalysis, "multiclass", {"shrinkage": 0.3}, 1e-7, "wide"),
            discriminant(QuadraticDiscriminantAnalysis, "binary", {}, 1e-7),
            discriminant(QuadraticDiscriminantAnalysis, "multiclass", {"reg_param": 0.2}, 1e-7),
            discriminant(QuadraticDiscriminantAnalysis, "binary", {"shrinkage": "auto"}, 1e-7, "wide"),
        ]
    }
