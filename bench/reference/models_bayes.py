from sklearn import naive_bayes as sk

from cases import exact


def reference():
    return {
        "cases": [
            exact("GaussianNB", sk.GaussianNB, "binary", {}, 1e-9),
            exact("GaussianNB", sk.GaussianNB, "multiclass", {"var_smoothing": 0.1}, 1e-9),
        ]
    }
