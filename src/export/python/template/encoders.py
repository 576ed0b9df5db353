"""Tabfit's column treatments that scikit-learn lacks."""

import numpy as np
import pandas as pd
from sklearn.base import BaseEstimator, TransformerMixin

SMOOTHING = 10
MAX_ENCODED_CLASSES = 10


class DateParts(TransformerMixin, BaseEstimator):
    """Days since 1970, and the calendar's parts that vary. `cyclic` puts December beside January."""

    PERIODS = {"month": 12, "day": None, "weekday": 7, "hour": 24}

    def __init__(self, cyclic):
        self.cyclic = cyclic

    def fit(self, milliseconds, y=None):
        calendar = pd.to_datetime(milliseconds, unit="ms").dt
        self.parts_ = [part for part in self.PERIODS if getattr(calendar, part).nunique() > 1]
        return self

    def transform(self, milliseconds):
        calendar = pd.to_datetime(milliseconds, unit="ms").dt
        features = [milliseconds / 86_400_000]
        for part in self.parts_:
            values, period = getattr(calendar, part).astype(float), self.PERIODS[part]
            if self.cyclic and period:
                features += [np.cos(2 * np.pi * values / period), np.sin(2 * np.pi * values / period)]
            else:
                features.append(values)
        return np.column_stack(features)


def outcomes_of(y, classes):
    """The numbers whose means describe a category: the target, or whether a row is of each common class."""
    if classes <= 2:
        return pd.DataFrame({0: y.astype(float)})
    commonest = np.argsort(-np.bincount(y), kind="stable")[:MAX_ENCODED_CLASSES]
    return pd.DataFrame(y[:, None] == commonest, dtype=float)


def effects_of(labels, outcomes):
    """How far each label's smoothed mean lies from the mean of all."""
    deviations = (outcomes - outcomes.mean()).groupby(labels)
    return deviations.sum().div(deviations.size() + SMOOTHING, axis=0)


def look_up(effects, labels):
    return effects.reindex(labels, fill_value=0.0).to_numpy()


class TargetMeans(TransformerMixin, BaseEstimator):
    """A training row is encoded from the other inner folds only, so that no feature holds its own target."""

    def __init__(self, classes, folds):
        self.classes = classes
        self.folds = folds

    def fit(self, column, y):
        self.effects_ = effects_of(column.fillna("").to_numpy(), outcomes_of(y, self.classes))
        return self

    def fit_transform(self, column, y):
        self.fit(column, y)
        labels, outcomes = column.fillna("").to_numpy(), outcomes_of(y, self.classes)
        encoded = np.zeros(outcomes.shape)
        for train, test in self.folds:
            encoded[test] = look_up(effects_of(labels[train], outcomes.iloc[train]), labels[test])
        return encoded

    def transform(self, column):
        return look_up(self.effects_, column.fillna("").to_numpy())


class RankedCategories(TransformerMixin, BaseEstimator):
    """Numbers the categories by their mean target, so that a tree finds similar ones side by side."""

    def __init__(self, classes):
        self.classes = classes

    def fit(self, column, y):
        effects = effects_of(column.to_numpy(), outcomes_of(y, self.classes))
        main_direction = np.linalg.svd(effects, full_matrices=False).U[:, 0] if len(effects) else []
        self.levels_ = effects.index[np.argsort(main_direction)]
        return self

    def transform(self, column):
        indices = self.levels_.get_indexer(column)
        return np.where(indices < 0, np.nan, indices)[:, None]


def fit_line(values, limits, residuals):
    """The least-squares fit of centred residuals on the clipped values. Missing values count as the mean."""
    clipped = np.clip(values, *limits)
    deviations = np.nan_to_num(clipped - np.nansum(clipped) / max(1, np.isfinite(clipped).sum()))
    squares = deviations @ deviations
    return deviations * (deviations @ residuals / squares if squares > 0 else 0)


def open_linear_tails(x, limits, y):
    """Backfits a line for each feature with and without each limit, and keeps the better where the slope is clear."""
    centered = np.asarray(y, dtype=float) - np.mean(y)
    residuals, fitted, chosen = centered.copy(), np.zeros(x.shape), list(limits)
    for _ in range(3):
        for at, (values, (low, high)) in enumerate(zip(x.T, limits)):
            residuals += fitted[:, at]
            lows = [low, -np.inf] if (values < low).any() else [-np.inf]
            highs = [high, np.inf] if (values > high).any() else [np.inf]
            lines = {(start, end): fit_line(values, (start, end), residuals) for start in lows for end in highs}
            chosen[at], fitted[:, at] = max(lines.items(), key=lambda item: item[1] @ item[1])
            residuals -= fitted[:, at]

    def is_clear(line, left):
        return line @ line * (len(y) - 2) > 9 * (left @ left)

    alone = [fit_line(values, ends, centered) for values, ends in zip(x.T, chosen)]
    return [
        ends if is_clear(line, residuals) or is_clear(own, centered - own) else kept
        for ends, kept, line, own in zip(chosen, limits, fitted.T, alone)
    ]


class ClipOutliers(TransformerMixin, BaseEstimator):
    """Limits each feature to half its 1st-to-99th percentile range beyond each end.

    With `linear`, a feature that the target follows in a line loses the limits that would bend that line.
    """

    def __init__(self, linear=False):
        self.linear = linear

    def fit(self, x, y=None):
        limits = [self._limits(np.sort(values[~np.isnan(values)])) for values in x.T]
        self.low_, self.high_ = np.transpose(open_linear_tails(x, limits, y) if self.linear else limits)
        return self

    def transform(self, x):
        return np.clip(x, self.low_, self.high_)

    @staticmethod
    def _limits(ordered):
        if len(ordered) == 0:
            return -np.inf, np.inf
        tail = 0 if len(ordered) < 20 else int(np.ceil(len(ordered) / 100))
        low, high = ordered[tail], ordered[-1 - tail]
        return (ordered[0], ordered[-1]) if low == high else (low - (high - low) / 2, high + (high - low) / 2)
