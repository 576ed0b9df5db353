from sklearn import neighbors as sk
from sklearn.discriminant_analysis import DiscriminantAnalysisPredictionMixin
from sklearn.semi_supervised import LabelPropagation, LabelSpreading

from cases import exact


class AnyMetricCentroid(sk.NearestCentroid):
    """scikit-learn scores classes under either metric, but shows probabilities only for the Euclidean."""

    predict_proba = DiscriminantAnalysisPredictionMixin.predict_proba
    predict_log_proba = DiscriminantAnalysisPredictionMixin.predict_log_proba


def reference():
    return {
        "cases": [
            exact("KNeighbors", sk.KNeighborsClassifier, "multiclass", {}, 1e-9),
            exact("KNeighbors", sk.KNeighborsClassifier, "multiclass", {"metric": "manhattan"}, 1e-9, size="wide"),
            exact("KNeighbors", sk.KNeighborsClassifier, "binary", {"n_neighbors": 9, "weights": "distance"}, 1e-6),
            exact("KNeighbors", sk.KNeighborsRegressor, "regression", {"n_neighbors": 3, "p": 1}, 1e-9, size="wide"),
            exact("NearestCentroid", sk.NearestCentroid, "binary", {}, 1e-9),
            exact("NearestCentroid", sk.NearestCentroid, "multiclass", {"shrink_threshold": 0.5, "priors": "empirical"}, 1e-9),
            exact("NearestCentroid", AnyMetricCentroid, "multiclass", {"metric": "manhattan"}, 1e-9),
            exact("LabelPropagation", LabelPropagation, "binary", {}, 1e-7),
            exact("LabelPropagation", LabelPropagation, "multiclass", {"gamma": 0.5}, 1e-7),
            exact("LabelPropagation", LabelPropagation, "multiclass", {"kernel": "knn"}, 1e-9),
            exact("LabelSpreading", LabelSpreading, "binary", {}, 1e-7),
            exact("LabelSpreading", LabelSpreading, "multiclass", {"gamma": 0.5, "alpha": 0.6}, 1e-7),
            exact("LabelSpreading", LabelSpreading, "multiclass", {"kernel": "knn", "n_neighbors": 5}, 1e-9),
        ]
    }
