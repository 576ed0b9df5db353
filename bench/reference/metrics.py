"""Every metric on fixed predictions, with ties, a class that is never predicted, and a zero target."""

import numpy as np
from sklearn import metrics as sk


def class_case(random, classes):
    truth = random.integers(classes, size=90)
    # Sixty-fourths, so that scores tie and JSON holds them exactly.
    leaning = np.ones((90, classes)) + 0.8 * np.eye(classes)[truth]
    leaning[:, 2:3] *= 0.1
    chances = np.array([random.multinomial(64, random.dirichlet(3 * row)) for row in leaning]) / 64
    labels = chances.argmax(axis=1)
    scores = {
        "accuracy": sk.accuracy_score(truth, labels),
        "balanced_accuracy": sk.balanced_accuracy_score(truth, labels),
        "cohen_kappa": sk.cohen_kappa_score(truth, labels),
        "matthews_corrcoef": sk.matthews_corrcoef(truth, labels),
        "log_loss": sk.log_loss(truth, chances),
        "brier_score": sk.brier_score_loss(truth, chances),
    }
    for name in ("precision", "recall", "f1"):
        for average in ("macro", "weighted", *(["binary"] if classes == 2 else [])):
            key = name if average == "binary" else f"{name}_{average}"
            scores[key] = getattr(sk, f"{name}_score")(truth, labels, average=average, zero_division=0)
    ranked = chances[:, 1] if classes == 2 else chances
    scores["roc_auc"] = sk.roc_auc_score(truth, ranked, multi_class="ovr")
    scores["average_precision"] = sk.average_precision_score(truth, ranked)
    if classes > 2:
        scores["roc_auc_ovr_weighted"] = sk.roc_auc_score(truth, ranked, multi_class="ovr", average="weighted")
    return {"classes": classes, "truth": truth, "values": chances.ravel(), "scores": scores}


def number_case(random, with_zero):
    truth = np.round(random.normal(5, 3, size=60), 3)
    if with_zero:
        truth[0] = 0
    values = np.round(truth + random.normal(0.4, 1, size=60), 3)
    r2 = sk.r2_score(truth, values)
    scores = {
        "rmse": sk.root_mean_squared_error(truth, values),
        "mse": sk.mean_squared_error(truth, values),
        "mae": sk.mean_absolute_error(truth, values),
        "median_absolute_error": sk.median_absolute_error(truth, values),
        "max_error": sk.max_error(truth, values),
        "mape": sk.mean_absolute_percentage_error(truth, values),
        "r2": r2,
        "adjusted_r2": 1 - (1 - r2) * 59 / (60 - 4 - 1),
        "explained_variance": sk.explained_variance_score(truth, values),
    }
    return {"classes": 0, "truth": truth, "values": values, "scores": scores}


def reference():
    random = np.random.default_rng(0)
    cases = [class_case(random, 2), class_case(random, 4), number_case(random, False), number_case(random, True)]
    return {"features": 4, "cases": cases, "scorers": sk.get_scorer_names()}
