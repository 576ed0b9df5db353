from sklearn import neighbors as sk

from cases import exact


def reference():
    return {
        "cases": [
            exact("KNeighbors", sk.KNeighborsClassifier, "multiclass", {}, 1e-9),
            exact("KNeighbors", sk.KNeighborsClassifier, "binary", {"n_neighbors": 9, "weights": "distance"}, 1e-6),
            exact("KNeighbors", sk.KNeighborsRegressor, "regression", {"n_neighbors": 3, "p": 1}, 1e-9, size="wide"),
        ]
    }
