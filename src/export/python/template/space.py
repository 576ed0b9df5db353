"""Tabfit's search spaces in Optuna's terms. The row is the parameter "model", and its own are "row.name"."""

import json


def choices_of(dimension):
    """As JSON text, since Optuna can store neither lists nor a mixture of true and 1."""
    values = {"fixed": [dimension.get("value")], "bool": [False, True]}.get(dimension["type"]) or dimension["values"]
    return [json.dumps(value) for value in values]


def suggest_value(trial, name, dimension):
    if "low" not in dimension:
        return json.loads(trial.suggest_categorical(name, choices_of(dimension)))
    suggest = trial.suggest_int if dimension["type"] == "int" else trial.suggest_float
    return suggest(name, dimension["low"], dimension["high"], log=dimension.get("log", False))


def applies(dimension, params):
    condition = dimension.get("when")
    return not condition or params[condition["param"]] in condition["values"]


def suggest_changes(trial, row):
    changes = {}
    for name, dimension in row["space"].items():
        if applies(dimension, {**row["params"], **changes}):
            changes[name] = suggest_value(trial, f"{row['id']}.{name}", dimension)
    return changes


def point_of(row, changes):
    """The part of a setting that lies in the row's space, by parameter. Tabfit's trials may go beyond it."""
    params, point = {**row["params"], **changes}, {}
    for name, dimension in row["space"].items():
        value = params[name]
        if not applies(dimension, params):
            continue
        if "low" not in dimension:
            if json.dumps(value) in choices_of(dimension):
                point[name] = json.dumps(value)
        elif type(value) in (int, float) and dimension["low"] <= value <= dimension["high"]:
            point[name] = value
    return point
