"""Reads the experiment, its rows and its folds from the files beside this one."""

import hashlib
import json
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

import numpy as np
import pandas as pd

from splits import Splitter

FOLDER = Path(__file__).resolve().parent
MODEL_FILE = FOLDER / "model.joblib"
FORMAT_VERSION = 1
LINES_PER_BATCH = 50_000


@dataclass
class Project:
    experiment: dict
    x: pd.DataFrame
    y: np.ndarray  # Numbers, or indices in experiment["classes"].
    splitter: Splitter
    folds: list  # Pairs of training and test rows.
    holdout: tuple
    final_rows: np.ndarray

    @property
    def rows(self):
        """The leaderboard's rows, by id."""
        return {row["id"]: row for row in self.experiment["rows"]}


def read_rows(types):
    """The columns are numbered, not named, so that no library can object to a name."""
    dtypes = {index: object if kind in ("category", "text") else float for index, kind in enumerate(types)}
    parts = []
    with open(FOLDER / "data.jsonl", "rb") as file:
        while lines := list(islice(file, LINES_PER_BATCH)):
            part = pd.DataFrame([json.loads(line) for line in lines], dtype=object)
            parts.append(part.where(part.notna(), np.nan).astype(dtypes))
    return pd.concat(parts, ignore_index=True)


def load_project():
    experiment = json.loads((FOLDER / "experiment.json").read_bytes())
    if experiment["version"] != FORMAT_VERSION:
        raise SystemExit("experiment.json comes from another version of Tabfit. Export the whole project again.")
    classes = experiment["classes"]
    types = [column["type"] for column in experiment["columns"]]
    x = read_rows([*types, "category" if classes else "number"])
    target = x.pop(len(types))
    y = pd.Index(classes, dtype=object).get_indexer(target) if classes else target.to_numpy()
    sides = pd.read_csv(FOLDER / "folds.csv", low_memory=False)

    def split(name):
        return np.flatnonzero(sides[name] == "train"), np.flatnonzero(sides[name] == "test")

    splitter = Splitter(
        strata=y if classes else np.zeros_like(y),
        groups=sides["group"].to_numpy() if "group" in sides else None,
        times=sides["time"].to_numpy() if "time" in sides else None,
        seed=experiment["seed"] % 2**31,
    )
    folds = [split(name) for name in sides if name.startswith("fold_")]
    return Project(experiment, x, y, splitter, folds, split("holdout"), split("final")[0])


def fingerprint():
    """The same on every machine that has the same experiment."""
    digest = hashlib.sha256()
    for name in ["experiment.json", "data.jsonl", "folds.csv"]:
        with open(FOLDER / name, "rb") as file:
            for line in file:
                digest.update(line.rstrip(b"\r\n"))
    return digest.hexdigest()[:12]
