"""Gaussian mixtures from a given start, and the tests of a cluster against the rest."""

import numpy as np
from scipy import stats
from sklearn.mixture import GaussianMixture


class StartedMixture(GaussianMixture):
    """Begins from given labels, as Tabfit's begins from those of k-means."""

    def _initialize_parameters(self, x, random_state, **_):
        self._initialize(x, np.eye(self.n_components)[self.labels])


def mixture(x, labels, new, covariance):
    model = StartedMixture(3, covariance_type=covariance, reg_covar=1e-4)
    model.labels = labels
    model.fit(x)
    posteriors, densities = model.predict_proba(new), model.score_samples(new)
    ranked = np.sort(posteriors)
    return {
        "covariance": covariance,
        "joints": model._estimate_weighted_log_prob(new).ravel(),
        "labels": model.predict(new),
        "diagnostics": [ranked[:, -1], stats.entropy(posteriors, axis=1), ranked[:, -1] - ranked[:, -2], densities],
    }


def means(n, m, shift):
    """The samples follow from their sizes, so that large ones need not be stored."""
    a, b = shift + 2 * np.sin(np.arange(n)), np.cos(np.arange(m))
    pooled = np.sqrt(((n - 1) * a.var(ddof=1) + (m - 1) * b.var(ddof=1)) / (n + m - 2))
    p = stats.ttest_ind(a, b, equal_var=False).pvalue
    return {"n": n, "m": m, "shift": shift, "effect": (a.mean() - b.mean()) / pooled, "p": p}


def shares(a, b, c, d):
    test = stats.fisher_exact([[a, b], [c, d]])
    return {"counts": [a, b, c, d], "effect": test.statistic, "p": test.pvalue}


def reference():
    random = np.random.default_rng(0)
    truth = np.arange(150) % 3
    x = random.normal(size=(150, 4)) @ random.normal(size=(4, 4)) * 0.5 + 1.5 * np.eye(4)[truth]
    x = (np.round(x * 256) / 256).astype(float)
    labels = np.where(random.random(150) < 0.3, random.integers(3, size=150), truth)
    x, new, labels = x[:130], x[130:], labels[:130]
    p = np.array([0.04, 0.001, 0.03, 0.5, 0.012, 0.03, 0.9])
    pearson = stats.pearsonr(x[:, 0], labels == 0)
    return {
        "x": x,
        "labels": labels,
        "new": new,
        "mixtures": [mixture(x, labels, new, kind) for kind in ("spherical", "diag", "full")],
        "means": [means(3, 9, 1), means(40, 300, 0.9), means(9000, 11000, 0.002), means(9000, 11000, 0.1)],
        "shares": [shares(3, 1, 1, 3), shares(8, 2, 1, 5), shares(30, 70, 100, 800), shares(2100, 2900, 6000, 9000)],
        "pearson": {"effect": pearson.statistic, "p": pearson.pvalue},
        "corrections": {"p": p, "benjamini-hochberg": stats.false_discovery_control(p)},
    }
