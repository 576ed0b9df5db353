"""The conformal quantile of some errors, and the G statistic of two shares."""

import numpy as np
from scipy import stats


def conformal(random, rows):
    errors = np.round(random.standard_t(3, rows), 6)
    levels = [0.5, 0.8, 0.9, 0.95]
    # The usual definition: a quantile of the absolute errors, with the unknown next one counted as infinite.
    reaches = np.quantile(np.append(np.abs(errors), np.inf), levels, method="inverted_cdf")
    return {"errors": errors, "levels": levels, "reaches": reaches}


def shares(before, now):
    table = [[hits, rows - hits] for hits, rows in (before, now)]
    g = stats.chi2_contingency(table, correction=False, lambda_="log-likelihood").statistic
    return {"before": before, "now": now, "g": g}


def reference():
    random = np.random.default_rng(0)
    return {
        "conformal": [conformal(random, rows) for rows in (19, 50, 137)],
        "shares": [shares((50, 100), (9, 10)), shares((0, 1000), (3, 40)), shares((700, 5000), (800, 5000))],
    }
