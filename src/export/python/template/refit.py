"""Scores the study's best trial on the holdout, then trains it on all rows and saves it as model.joblib."""

import argparse

import joblib

from pipeline import FittedPipeline, score_split
from project import MODEL_FILE, load_project
from study import add_storage_option, best_trial, open_study, seeds_of


def best_setting(project, storage):
    best = best_trial(open_study(project, storage))
    if best:
        return project.rows[best.params["model"]], best.user_attrs["changes"]
    print("This storage has no complete trial, so Tabfit's best is taken.")
    row, trial = seeds_of(project)[0]
    return row, trial["params"]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    add_storage_option(parser)
    args = parser.parse_args()
    project = load_project()
    experiment = project.experiment
    row, changes = best_setting(project, args.storage)
    print(f"{row['id']} with {changes}")
    print(f"Holdout {experiment['metric']}: {score_split(project, row, changes, project.holdout):.5g}")
    texts = [text["place"] for text in row["features"]["texts"]]
    types = {index: column["type"] for index, column in enumerate(experiment["columns"]) if index not in texts}
    categories = [index for index, kind in types.items() if kind in ("category", "text")]
    saved = {
        "pipeline": FittedPipeline(project, row, changes, project.final_rows, experiment["bounds"]),
        "labels": {index: list(project.x[index].iloc[project.final_rows].dropna().unique()) for index in categories},
        **{key: experiment[key] for key in ["columns", "classes", "missing"]},
    }
    joblib.dump(saved, MODEL_FILE)
    print(f"Trained on {len(project.final_rows):,} rows, and saved as {MODEL_FILE.name}.")


if __name__ == "__main__":
    main()
