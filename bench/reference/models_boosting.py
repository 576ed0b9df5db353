from sklearn import ensemble

from cases import exact, noisy


def peer_for(name, target):
    return getattr(ensemble, name + ("Regressor" if target == "regression" else "Classifier"))


def reference():
    cases = []
    for target in ("regression", "binary", "multiclass"):
        peer = peer_for("HistGradientBoosting", target)
        few = {"max_iter": 5, "max_leaf_nodes": 4, "l2_regularization": 1}
        cases.append(exact("HistGradientBoosting", peer, target, few, 1e-5, seen=True))
        cases.append(noisy("HistGradientBoosting", peer, target, {"max_iter": 60}))
    return {"cases": cases}
