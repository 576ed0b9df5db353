"""Scores each leaderboard row's best setting on Tabfit's folds, beside the score that Tabfit gave it."""

import argparse

import numpy as np

from pipeline import score_split
from project import load_project


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("ids", nargs="*", help="leaderboard rows (default: all)")
    args = parser.parse_args()
    project = load_project()
    if unknown := set(args.ids) - set(project.rows):
        parser.error(f"there is no row {sorted(unknown)}; the rows are {list(project.rows)}")
    print(f"{'here':>12} {'Tabfit':>12} {'± folds':>12}  {project.experiment['metric']}")
    for row in [project.rows[name] for name in args.ids or project.rows]:
        best = row["trials"][0]
        try:
            mean = np.nanmean([score_split(project, row, best["params"], fold) for fold in project.folds])
        except ValueError as error:
            print(f"{'failed':>12} {best['mean']:12.5g} {best['std']:12.2g}  {row['id']}: {error}")
        else:
            print(f"{mean:12.5g} {best['mean']:12.5g} {best['std']:12.2g}  {row['id']}", flush=True)


if __name__ == "__main__":
    main()
