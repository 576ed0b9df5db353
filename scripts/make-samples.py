"""Writes public/samples. Needs scikit-learn, pandas and the unpacked npm package vega-datasets@3.3.1.

Usage: python scripts/make-samples.py PATH_TO_PACKAGE
"""

import sys
from pathlib import Path

import pandas as pd
from sklearn import datasets

VEGA = Path(sys.argv[1]) / "data"
OUT = Path(__file__).parent.parent / "public" / "samples"


def save(name, frame):
    frame.to_csv(OUT / f"{name}.csv", index=False, float_format="%.10g", lineterminator="\n")


def with_target(bunch, name, labels=None):
    values = bunch.target if labels is None else [labels[code] for code in bunch.target]
    return bunch.data.assign(**{name: values})


penguins = pd.read_json(VEGA / "penguins.json")
save("penguins", penguins.replace({"Sex": {".": None}}))

strikes = pd.read_csv(VEGA / "birdstrikes.csv", dtype=str, keep_default_na=False)
damage = strikes.pop("Effect Amount of damage")
save("bird-strikes", strikes.assign(Damaged=["no" if amount == "None" else "yes" for amount in damage]))

iris = datasets.load_iris(as_frame=True)
save("iris", with_target(iris, "species", iris.target_names))
save("wine", with_target(datasets.load_wine(as_frame=True), "cultivar", "ABC"))
cancer = datasets.load_breast_cancer(as_frame=True)
save("breast-cancer", with_target(cancer, "diagnosis", cancer.target_names))
save("diabetes", with_target(datasets.load_diabetes(as_frame=True, scaled=False), "progression"))
