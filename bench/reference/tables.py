"""Seeded synthetic tables. Features are multiples of 1/64, which float32 holds exactly."""

from functools import cache

import numpy as np

# Training rows, test rows, columns.
SIZES = {"small": (150, 25, 6), "medium": (800, 800, 8), "wide": (30, 10, 50)}
TARGETS = ["regression", "positive", "binary", "multiclass"]


@cache
def table(size):
    train, test, columns = SIZES[size]
    random = np.random.default_rng(train)
    x = random.normal(size=(train + test, columns))
    x[:, 1] += 0.6 * x[:, 0]
    x[:, 2] += 0.5
    x = np.round(x * 64) / 64

    def noise(scale):
        return random.normal(scale=scale, size=len(x))

    signal = 1.5 * x[:, 0] - x[:, 1] + 0.5 * x[:, 2] + np.sin(2 * x[:, 3]) + 0.7 * x[:, 0] * x[:, 4]
    utilities = np.column_stack([signal + noise(0.7), 1.5 * x[:, 1] + noise(0.7), x[:, 3] ** 2 - 0.5 + noise(0.7)])
    return {
        "train": train,
        "x": x,
        "regression": np.round(3 + signal + noise(0.5), 4),
        "positive": np.round(np.exp(0.3 * signal + noise(0.3)), 4),
        "binary": (signal + noise(0.8) > 0.8).astype(int),
        "multiclass": utilities.argmax(axis=1),
    }


def split(size, target):
    data = table(size)
    x, y, train = data["x"], data[target], data["train"]
    return x[:train], y[:train], x[train:], y[train:]


def reference():
    return {"tables": {size: table(size) for size in SIZES}}
