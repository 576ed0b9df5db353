"""Tabfit's metrics, each in its natural sign."""

from functools import partial

import numpy as np
from sklearn import metrics


def one_versus_rest(metric, by_size=False):
    """The positive class's score; with more classes, the mean over those present. NaN on a single class."""

    def of_probabilities(y, probabilities):
        present, sizes = np.unique(y, return_counts=True)
        if len(present) < 2:
            return np.nan
        if probabilities.shape[1] == 2:
            return metric(y, probabilities[:, 1])
        scores = [metric(y == label, probabilities[:, label]) for label in present]
        return np.average(scores, weights=sizes if by_size else None)

    return of_probabilities


def of_all_classes(metric):
    return lambda y, probabilities: metric(y, probabilities, labels=np.arange(probabilities.shape[1]))


def of_labels(metric, **options):
    return lambda y, probabilities: metric(y, probabilities.argmax(axis=1), **options)


def adjusted_r2(y, values, columns):
    freedom = len(y) - columns - 1
    return 1 - (1 - metrics.r2_score(y, values)) * (len(y) - 1) / freedom if freedom > 0 else np.nan


by_class = partial(of_labels, zero_division=0)

METRICS = {
    "roc_auc": one_versus_rest(metrics.roc_auc_score),
    "roc_auc_ovr_weighted": one_versus_rest(metrics.roc_auc_score, by_size=True),
    "average_precision": one_versus_rest(metrics.average_precision_score),
    "log_loss": of_all_classes(metrics.log_loss),
    "brier_score": of_all_classes(metrics.brier_score_loss),
    "accuracy": of_labels(metrics.accuracy_score),
    "balanced_accuracy": of_labels(metrics.balanced_accuracy_score),
    "precision": by_class(metrics.precision_score),
    "precision_macro": by_class(metrics.precision_score, average="macro"),
    "precision_weighted": by_class(metrics.precision_score, average="weighted"),
    "recall": by_class(metrics.recall_score),
    "recall_macro": by_class(metrics.recall_score, average="macro"),
    "recall_weighted": by_class(metrics.recall_score, average="weighted"),
    "f1": by_class(metrics.f1_score),
    "f1_macro": by_class(metrics.f1_score, average="macro"),
    "f1_weighted": by_class(metrics.f1_score, average="weighted"),
    "cohen_kappa": of_labels(metrics.cohen_kappa_score),
    "matthews_corrcoef": of_labels(metrics.matthews_corrcoef),
    "rmse": metrics.root_mean_squared_error,
    "mse": metrics.mean_squared_error,
    "mae": metrics.mean_absolute_error,
    "median_absolute_error": metrics.median_absolute_error,
    "max_error": metrics.max_error,
    "mape": metrics.mean_absolute_percentage_error,
    "r2": metrics.r2_score,
    "adjusted_r2": adjusted_r2,
    "explained_variance": metrics.explained_variance_score,
}


def score(experiment, y, predictions):
    metric = METRICS[experiment["metric"]]
    needs = {"columns": len(experiment["columns"])} if metric is adjusted_r2 else {}
    return float(metric(y, predictions, **needs))
