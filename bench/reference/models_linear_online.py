"""Models that learn row by row. In a fixed order for a fixed number of passes, they are deterministic."""

from sklearn import linear_model as sk

from cases import exact, noisy
from models_linear import AS_GIVEN

IN_ORDER = {"shuffle": False, "tol": None, "max_iter": 5}


def in_order(model, peer, target, params, theirs=None):
    peer_params = {**(params if theirs is None else theirs), **IN_ORDER}
    return exact(model, peer, target, {**params, **IN_ORDER, **AS_GIVEN}, 1e-9, peer_params=peer_params)


def passive_aggressive(target, C, schedule):
    """scikit-learn now spells these models as schedules of SGD."""
    if target == "regression":
        return sk.SGDRegressor, {"loss": "epsilon_insensitive", "penalty": None, "learning_rate": schedule, "eta0": C}
    return sk.SGDClassifier, {"penalty": None, "learning_rate": schedule, "eta0": C}


def fixed_order():
    for target, params in [
        ("binary", {}),
        ("multiclass", {"loss": "log_loss", "alpha": 0.01}),
        ("multiclass", {"loss": "modified_huber", "penalty": "elasticnet", "alpha": 0.1}),
        ("binary", {"loss": "squared_hinge", "learning_rate": "constant", "class_weight": "balanced"}),
        ("binary", {"penalty": "l1", "alpha": 0.01, "learning_rate": "invscaling", "eta0": 0.5}),
    ]:
        yield in_order("SGD", sk.SGDClassifier, target, params)
    for params in [
        {},
        {"average": True},
        {"loss": "huber", "epsilon": 1, "fit_intercept": False},
        {"loss": "epsilon_insensitive", "penalty": None},
        {"loss": "squared_epsilon_insensitive", "penalty": "l1", "alpha": 0.05},
    ]:
        yield in_order("SGD", sk.SGDRegressor, "regression", params)
    yield in_order("Perceptron", sk.Perceptron, "multiclass", {})
    yield in_order("Perceptron", sk.Perceptron, "binary", {"penalty": "l2", "alpha": 0.001, "eta0": 0.5})
    for target, loss in [
        ("binary", "hinge"),
        ("multiclass", "squared_hinge"),
        ("regression", "epsilon_insensitive"),
        ("regression", "squared_epsilon_insensitive"),
    ]:
        peer, theirs = passive_aggressive(target, 0.1, "pa2" if loss.startswith("squared") else "pa1")
        yield in_order("PassiveAggressive", peer, target, {"C": 0.1, "loss": loss}, theirs)


def shuffled():
    for params in [{}, {"early_stopping": True}, {"learning_rate": "adaptive"}]:
        yield noisy("SGD", sk.SGDRegressor, "regression", {**params, **AS_GIVEN}, peer_params=params)
    yield noisy("SGD", sk.SGDClassifier, "binary", {}, "error")
    yield noisy("SGD", sk.SGDClassifier, "multiclass", {"loss": "log_loss", "alpha": 0.01})


def reference():
    return {"cases": [*fixed_order(), *shuffled()]}
