"""Writes a synthetic table: make_table.py KIND PATH ROWS."""

import sys

import numpy as np
import pandas as pd
from sklearn.datasets import make_classification, make_friedman1


def write(path, x, y):
    pd.DataFrame(x).add_prefix("x").assign(y=y).to_csv(path, index=False, float_format="%.6f")


def classes(path, rows):
    write(path, *make_classification(rows, 30, n_informative=15, n_redundant=5, flip_y=0.05, random_state=0))


def numbers(path, rows):
    write(path, *make_friedman1(rows, 30, noise=1, random_state=0))


def wide(path, rows):
    write(path, *make_classification(rows, 5000, n_informative=10, n_redundant=40, random_state=0))


def many_classes(path, rows):
    x, y = make_classification(rows, 30, n_informative=15, n_classes=100, n_clusters_per_class=1, class_sep=2, random_state=0)
    write(path, x, [f"class {label}" for label in y])


def mixed(path, rows):
    """Ten decimal columns, five of whole numbers and five of categories, written in parts."""
    random = np.random.default_rng(0)
    part = 100_000
    for start in range(0, rows, part):
        columns = {f"measure{at}": np.round(random.normal(50, 20, part), 4) for at in range(10)}
        columns |= {f"count{at}": random.integers(10 ** (at + 1), size=part) for at in range(5)}
        for at, levels in enumerate((2, 5, 20, 100, 1000)):
            columns[f"kind{at}"] = random.choice([f"type {level}" for level in range(levels)], part)
        pd.DataFrame(columns).to_csv(path, index=False, header=start == 0, mode="a" if start else "w")


if __name__ == "__main__":
    kinds = {kind.__name__: kind for kind in (classes, numbers, wide, many_classes, mixed)}
    kinds[sys.argv[1]](sys.argv[2], int(sys.argv[3]))
    print("{}")
