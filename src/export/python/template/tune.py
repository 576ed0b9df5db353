"""Adds trials to the study. Start it on any number of machines with the same storage."""

import argparse
import os
import socket

import numpy as np
import optuna

from pipeline import score_split
from project import load_project
from space import point_of, suggest_changes, suggest_value
from study import add_storage_option, best_trial, open_study

DEFAULT_TRIALS = 50


def evaluate(project, trial):
    row = project.rows[trial.suggest_categorical("model", project.experiment["searched"])]
    is_seed = "seed" in trial.user_attrs
    if is_seed:
        changes = trial.user_attrs["changes"]
        # Asking for the enqueued values records them, so that the sampler learns from this trial.
        for name in point_of(row, changes):
            suggest_value(trial, f"{row['id']}.{name}", row["space"][name])
    else:
        changes = suggest_changes(trial, row)
        trial.set_user_attr("changes", changes)
    trial.set_user_attr("worker", f"{socket.gethostname()}:{os.getpid()}")
    scores = []
    for number, fold in enumerate(project.folds):
        score = score_split(project, row, changes, fold)
        if np.isnan(score):
            continue
        scores.append(score)
        trial.report(np.mean(scores), number)
        if not is_seed and number < len(project.folds) - 1 and trial.should_prune():
            raise optuna.TrialPruned
    return np.mean(scores)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    add_storage_option(parser)
    parser.add_argument("--trials", type=int, help=f"for this process (default: {DEFAULT_TRIALS}, without --timeout)")
    parser.add_argument("--timeout", type=float, help="start no trial after this many seconds")
    args = parser.parse_args()
    project = load_project()
    for each in project.experiment["leftOut"]:
        print(f"Left out: {each['name']}. {each['reason']}")
    study = open_study(project, args.storage)
    trials = DEFAULT_TRIALS if args.trials is None and args.timeout is None else args.trials
    # A setting that a library refuses fails its own trial, and the search goes on.
    study.optimize(lambda trial: evaluate(project, trial), trials, args.timeout, catch=(Exception,))
    best = best_trial(study)
    if best is None:
        raise SystemExit("No trial is complete yet.")
    print(f"Best: {best.params['model']} with {best.user_attrs['changes']}")
    print(f"{project.experiment['metric']} {best.value:.5g}, in trial {best.number} of {study.study_name}")


if __name__ == "__main__":
    main()
