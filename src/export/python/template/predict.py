"""Writes every row of a CSV file again, with the predictions of the model that refit.py saved."""

import argparse
import re

import joblib
import numpy as np
import pandas as pd

from project import MODEL_FILE
from reading import read_features

FORMULA = re.compile(r"[=@\t\r]|[+-](?![\d.,eE+\- ]*$)")


def as_text(cell):
    """Keeps a spreadsheet from evaluating a cell."""
    return f"'{cell}" if isinstance(cell, str) and FORMULA.match(cell) else cell


def without_guard(cell):
    """Undoes `as_text`. An apostrophe that is closed again is a quotation mark."""
    return cell[1:] if cell.startswith("'") and not cell.endswith("'") and FORMULA.match(cell, 1) else cell


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("input")
    parser.add_argument("output")
    parser.add_argument("--separator", default=",")
    args = parser.parse_args()
    if not MODEL_FILE.exists():
        raise SystemExit("There is no model yet. Run refit.py first.")
    saved = joblib.load(MODEL_FILE)
    try:
        cells = pd.read_csv(args.input, sep=args.separator, header=None, dtype=str, keep_default_na=False).fillna("")
    except (OSError, ValueError) as error:
        raise SystemExit(f"{args.input} could not be read as CSV in UTF-8. {error}") from None
    cells = cells.map(without_guard)
    header, body = list(cells.iloc[0]), cells.iloc[1:].reset_index(drop=True)
    if body.empty:
        raise SystemExit(f"{args.input} has no rows under its header.")
    values, classes = saved["pipeline"].predict(read_features(header, body, saved)), saved["classes"]
    added = [np.array(classes, dtype=object)[values.argmax(axis=1)], *values.T] if classes else [values]
    names = [*header, "prediction", *[f"probability_{label}" for label in classes]]
    table = pd.concat([body, *map(pd.Series, added)], axis=1)
    guarded = [cell for cell in [*names, *table.to_numpy().ravel()] if isinstance(cell, str) and FORMULA.match(cell)]
    table.map(as_text).to_csv(args.output, header=[as_text(name) for name in names], index=False)
    print(f"Wrote {len(table):,} rows to {args.output}.")
    if guarded:
        print(f"An apostrophe was put before cells that a spreadsheet would run as formulas, such as {guarded[0]!r}.")


if __name__ == "__main__":
    main()
