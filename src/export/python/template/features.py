"""Builds a leaderboard row's preprocessing from its description in experiment.json."""

import numpy as np
from sklearn.compose import ColumnTransformer
from sklearn.decomposition import PCA
from sklearn.feature_selection import SelectKBest, f_classif, f_regression
from sklearn.impute import MissingIndicator, SimpleImputer
from sklearn.pipeline import make_pipeline, make_union
from sklearn.preprocessing import (
    MinMaxScaler,
    OneHotEncoder,
    OrdinalEncoder,
    QuantileTransformer,
    RobustScaler,
    StandardScaler,
)

from encoders import ClipOutliers, DateParts, RankedCategories, TargetMeans
from text import Text

SCALERS = {"standard": StandardScaler, "minmax": MinMaxScaler, "robust": RobustScaler, "quantile": QuantileTransformer}
MAX_FLAGS = 100
INNER_FOLDS = 5
# Tabfit's logistic regression penalises a term a tenth as much as another feature, which comes to the same.
TERM_WEIGHTS = {"LogisticRegression": 10**0.5}


class CappedPCA(PCA):
    """Takes as many components as there are, where that is fewer than were asked for."""

    def fit_transform(self, x, y=None):
        self.n_components = min(self.n_components, *x.shape)
        return super().fit_transform(x)


def indices_of(encoder, spec):
    return [index for index, each in enumerate(spec["encoders"]) if each == encoder]


def number_encoders(spec, classes, splitter):
    """Everything but flags. Categories that trees split whole come first."""
    folds = splitter.folds(INNER_FOLDS) if "target" in spec["encoders"] else []
    ordinal = OrdinalEncoder(handle_unknown="use_encoded_value", unknown_value=np.nan)
    parts = [
        *[(RankedCategories(classes), index) for index in indices_of("native", spec)],
        ("passthrough", indices_of("number", spec)),
        *[(DateParts(cyclic=spec["view"] == "dense"), index) for index in indices_of("date", spec)],
        (ordinal, indices_of("ordinal", spec)),
        *[(TargetMeans(classes, folds), index) for index in indices_of("target", spec)],
    ]
    return ColumnTransformer([(f"part_{number}", *part) for number, part in enumerate(parts)])


def treat_numbers(steps, seed):
    if "impute" not in steps:
        return "passthrough"
    treatments = [ClipOutliers(linear=steps["clip"] == "linear")] if "clip" in steps else []
    treatments.append(SimpleImputer(strategy=steps["impute"], keep_empty_features=True))
    if "scale" in steps:
        scaler = SCALERS[steps["scale"]]()
        treatments.append(scaler.set_params(random_state=seed) if steps["scale"] == "quantile" else scaler)
    treated = make_pipeline(*treatments)
    return make_union(treated, MissingIndicator(error_on_new=False)) if "flagMissing" in steps else treated


def build_features(model, spec, classes, splitter):
    """An unfitted transformer for the rows that `splitter` splits."""
    steps, flagged = spec["steps"], indices_of("onehot", spec)
    branches = []
    if len(flagged) + len(spec["texts"]) < len(spec["encoders"]):
        branches.append(make_pipeline(number_encoders(spec, classes, splitter), treat_numbers(steps, splitter.seed)))
    if flagged:
        flags = OneHotEncoder(drop="if_binary", handle_unknown="ignore", max_categories=MAX_FLAGS, sparse_output=False)
        branches.append(ColumnTransformer([("flags", flags, flagged)]))
    for text in spec["texts"]:
        reader = Text(text, 1 if "components" in text else TERM_WEIGHTS.get(model, 1), splitter.seed)
        branches.append(ColumnTransformer([("text", reader, text["place"])], sparse_threshold=1))
    stages = [make_union(*branches)]
    if "select" in steps:
        stages.append(SelectKBest(f_classif if classes else f_regression, k=steps["select"]))
    if "pca" in steps:
        stages.append(CappedPCA(steps["pca"], random_state=splitter.seed))
    return make_pipeline(*stages)
