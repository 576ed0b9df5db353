"""Tabfit's boosters in LightGBM, with Tabfit's rules for early stopping."""

import lightgbm
import numpy as np

MAX_LEAVES = 4096
LARGE_TABLE = 10_000
MIN_VALIDATION_ROWS = 20


def leaf_wise(p, fit):
    settings = {
        "num_leaves": p["max_leaf_nodes"] or MAX_LEAVES,
        "max_depth": p["max_depth"] or -1,
        "min_data_in_leaf": p["min_samples_leaf"],
        "lambda_l1": p["reg_alpha"],
        "lambda_l2": p["l2_regularization"],
        "feature_fraction": p["colsample_bytree"],
        "feature_fraction_bynode": p["max_features"],
        "max_bin": p["max_bins"],
    }
    return Booster(settings, p, p["max_iter"], fit)


def depth_wise(p, fit):
    # XGBoost doubles the curvature of a softmax, which is the same as halving all that is measured against it.
    softening = 0.5 if fit.classes > 2 else 1
    settings = {
        **of_depth(p["max_depth"]),
        "learning_rate": p["learning_rate"] * softening,
        "min_sum_hessian_in_leaf": max(p["min_child_weight"] * softening, 1e-3),
        "min_gain_to_split": p["gamma"] / softening,
        "lambda_l1": p["reg_alpha"],
        "lambda_l2": p["reg_lambda"] * softening,
        "feature_fraction": p["colsample_bytree"],
        "feature_fraction_bynode": p["colsample_bynode"],
        "max_bin": p["max_bin"],
    }
    return Booster(settings, p, p["n_estimators"], fit)


def classic(p, fit):
    settings = {
        **of_depth(p["max_depth"]),
        "learning_rate": p["learning_rate"] * (1 - 1 / fit.classes if fit.classes > 2 else 1),
        "min_data_in_leaf": p["min_samples_leaf"],
        "feature_fraction_bynode": p["max_features"],
    }
    return Booster(settings, {**p, "early_stopping": p["n_iter_no_change"] is not None}, p["n_estimators"], fit)


def of_depth(depth):
    return {"max_depth": depth, "num_leaves": min(2**depth, MAX_LEAVES)}


def objective_for(classes):
    if classes > 2:
        return {"objective": "multiclass", "num_class": classes}
    return {"objective": "binary" if classes else "regression"}


class Booster:
    def __init__(self, settings, params, rounds, fit):
        self.params, self.rounds, self.context = params, rounds, fit
        self.settings = {
            **objective_for(fit.classes),
            "learning_rate": params["learning_rate"],
            "bagging_fraction": params["subsample"],
            "bagging_freq": 1,
            "lambda_l2": 0,
            "min_data_in_leaf": 1,
            "min_sum_hessian_in_leaf": 1e-3,
            "max_delta_step": 10 if fit.classes else 0,
            "min_data_in_bin": 1,
            "min_data_per_group": 10,
            "cat_l2": 0,
            "seed": fit.seed,
            "deterministic": True,
            "force_col_wise": True,
            "verbosity": -1,
            **settings,
        }
        if fit.classes > 2:
            # LightGBM multiplies a softmax's curvature by this factor, and Tabfit does not.
            for name in ["learning_rate", "lambda_l2", "min_sum_hessian_in_leaf"]:
                self.settings[name] *= fit.classes / (fit.classes - 1)

    def fit(self, x, y, sample_weight=None):
        def rows_of(rows):
            weight = None if sample_weight is None else sample_weight[rows]
            return lightgbm.Dataset(x[rows], y[rows], weight=weight, categorical_feature=self.context.categories)

        p, is_large = self.params, len(y) > LARGE_TABLE
        stops = (self.rounds is None or is_large) if p["early_stopping"] == "auto" else p["early_stopping"]
        rounds = self.rounds or (1000 if stops else 100)
        if stops:
            train, validation = self.context.splitter.hold_out(p["validation_fraction"] or (0.1 if is_large else 0.2))
            if len(validation) < MIN_VALIDATION_ROWS or len(train) == 0:
                rounds = min(rounds, 100)
            else:
                stop = lightgbm.early_stopping(p["n_iter_no_change"], verbose=False)
                valid_sets = [rows_of(validation)]
                self.trees = lightgbm.train(self.settings, rows_of(train), rounds, valid_sets, callbacks=[stop])
                if is_large:
                    return self
                # A small table cannot spare the validation rows, so refit on all rows for the best number of rounds.
                rounds = max(1, self.trees.best_iteration)
        self.trees = lightgbm.train(self.settings, rows_of(slice(None)), rounds)
        return self

    def predict(self, x):
        return self.trees.predict(x)

    def predict_proba(self, x):
        probabilities = self.trees.predict(x)
        return np.column_stack([1 - probabilities, probabilities]) if probabilities.ndim == 1 else probabilities
