"""Fits a leaderboard row's preprocessing and model on some rows, and scores it on others."""

import warnings

from sklearn.exceptions import ConvergenceWarning

from features import build_features
from models import Fit
from scoring import score
from wrappers import Classifier, Regressor

# A search meets these all the time, and a trial's score already says what they cost.
warnings.filterwarnings("ignore", category=ConvergenceWarning)
warnings.filterwarnings("ignore", message="Found unknown categories|n_quantiles|k=.* is greater than n_features")


class FittedPipeline:
    def __init__(self, project, row, changes, rows, bounds=(None, None)):
        self.bounds = bounds
        params = {**row["params"], **changes}
        classes = len(project.experiment["classes"])
        if len(rows) > (row["mostRows"] or len(rows)):
            rows = rows[project.splitter.subset(rows).sample(row["mostRows"])]
        splitter, y = project.splitter.subset(rows), project.y[rows]
        self.features = build_features(row["model"], row["features"], classes, splitter)
        x = self.features.fit_transform(project.x.iloc[rows], y)
        categories = list(range(row["features"]["encoders"].count("native")))
        seed = splitter.seed if params["random_state"] is None else params["random_state"] % 2**31
        fit = Fit(*x.shape, classes, categories, splitter, seed)
        self.model = (Classifier if classes else Regressor)(row["model"], params, x, y, fit)

    def predict(self, table):
        """A number for each row, or a probability for each row and class."""
        values = self.model.predict(self.features.transform(table))
        return values if all(bound is None for bound in self.bounds) else values.clip(*self.bounds)


def score_split(project, row, changes, split):
    train, test = split
    predictions = FittedPipeline(project, row, changes, train).predict(project.x.iloc[test])
    return score(project.experiment, project.y[test], predictions)
