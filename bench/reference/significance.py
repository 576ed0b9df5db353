"""Tests between two models' fold scores, and Cramér's V."""

import numpy as np
from scipy import stats
from scipy.stats.contingency import association, crosstab


def case(random, folds, lead):
    a, b = np.round(random.normal(0.8 + lead, 0.02, folds), 7), np.round(random.normal(0.8, 0.02, folds), 7)
    gaps = a - b
    corrected = gaps.mean() / np.sqrt((1 / folds + 0.25) * gaps.var(ddof=1))
    method = "exact" if folds <= 25 else "asymptotic"
    return {
        "a": a,
        "b": b,
        "corrected-t": 2 * stats.t.sf(abs(corrected), folds - 1),
        "mann-whitney": stats.mannwhitneyu(a, b, method=method, use_continuity=False).pvalue,
        "wilcoxon": stats.wilcoxon(a, b, method=method).pvalue,
    }


def reference():
    random = np.random.default_rng(0)
    cases = [case(random, folds, lead) for folds in (5, 15, 40) for lead in (0, 0.02)]
    first = random.integers(3, size=100)
    second = np.where(random.random(100) < 0.6, first, random.integers(3, size=100))
    return {"cases": cases, "cramer": {"a": first, "b": second, "v": association(crosstab(first, second).count)}}
