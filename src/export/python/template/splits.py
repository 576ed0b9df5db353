"""Splits inside a fit: for early stopping, target encoding and calibration. They keep to groups and time order."""

from dataclasses import dataclass

import numpy as np


@dataclass
class Splitter:
    strata: np.ndarray
    groups: np.ndarray | None
    times: np.ndarray | None
    seed: int

    def subset(self, rows):
        parts = [None if part is None else part[rows] for part in (self.strata, self.groups, self.times)]
        return Splitter(*parts, self.seed)

    def folds(self, count):
        """Up to `count` pairs of training and test rows. In time order, the training part grows."""
        if self.times is None:
            fold_of = self._shuffled_ranks(0) % count
            splits = [(fold_of != fold, fold_of == fold) for fold in range(count)]
        else:
            starts = [*np.quantile(self.times, np.arange(1, count + 1) / (count + 1)), np.inf]
            splits = [self._in_time(starts[fold], starts[fold + 1]) for fold in range(count)]
        return [(np.flatnonzero(train), np.flatnonzero(test)) for train, test in splits if train.any() and test.any()]

    def hold_out(self, share, draw=0):
        """Sets aside about `share` of the rows. Either side may be empty."""
        if self.times is None:
            ranks = self._shuffled_ranks(draw)
            test = np.floor((ranks + 1) * share) > np.floor(ranks * share)
            train = ~test
        else:
            train, test = self._in_time(np.quantile(self.times, 1 - share), np.inf)
        return np.flatnonzero(train), np.flatnonzero(test)

    def sample(self, count):
        """`count` rows, with every stratum in proportion."""
        order = self._shuffled_by_stratum(np.random.default_rng(self.seed))
        return np.sort(order[np.linspace(0, len(order) - 1, count).astype(int)])

    def _shuffled_by_stratum(self, random):
        return np.lexsort((random.random(len(self.strata)), self.strata))

    def _shuffled_ranks(self, draw):
        """The rank of each row in a shuffled order. The rows of a group share one."""
        random = np.random.default_rng([self.seed, draw])
        if self.groups is None:
            return np.argsort(self._shuffled_by_stratum(random))
        names, group_of = np.unique(self.groups, return_inverse=True)
        return random.permutation(len(names))[group_of]

    def _in_time(self, start, end):
        train, test = self.times < start, (self.times >= start) & (self.times < end)
        if self.groups is None:
            return train, test
        later = np.unique(self.groups[test])
        if 2 * np.sum(train & ~np.isin(self.groups, later)) < train.sum():
            # The groups run side by side, so test on the future of a third and learn from the past of the rest.
            later = np.random.default_rng(self.seed).permutation(later)[::3]
        is_tested = np.isin(self.groups, later)
        return train & ~is_tested, test & is_tested
