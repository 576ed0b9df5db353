from sklearn import dummy, ensemble, tree

from cases import exact, noisy

FAMILIES = [
    ("DecisionTree", tree, {"min_samples_leaf": 10}),
    ("ExtraTree", tree, {"min_samples_leaf": 5}),
    ("Bagging", ensemble, {}),
    ("RandomForest", ensemble, {}),
    ("ExtraTrees", ensemble, {}),
]


def reference():
    cases = [
        exact("Dummy", dummy.DummyClassifier, "multiclass", {}, 1e-9),
        exact("Dummy", dummy.DummyRegressor, "regression", {"strategy": "median"}, 1e-9),
        # With under 255 values a column, binning loses nothing, and shallow trees have no ties to break.
        exact("DecisionTree", tree.DecisionTreeRegressor, "regression", {"max_depth": 3, "min_samples_leaf": 8}, 1e-5, seen=True),
        exact("DecisionTree", tree.DecisionTreeClassifier, "binary", {"max_depth": 2, "class_weight": "balanced"}, 1e-5, seen=True),
        exact("DecisionTree", tree.DecisionTreeClassifier, "multiclass", {"max_depth": 2}, 1e-5, seen=True),
        exact("DecisionTree", tree.DecisionTreeClassifier, "multiclass", {"max_depth": 2, "criterion": "entropy"}, 1e-5, seen=True),
    ]
    for name, module, params in FAMILIES:
        cases.append(noisy(name, getattr(module, f"{name}Regressor"), "regression", params))
        for target in ("binary", "multiclass"):
            cases.append(noisy(name, getattr(module, f"{name}Classifier"), target, params, loss="error"))
    return {"cases": cases}
