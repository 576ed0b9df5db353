"""Writes every row of a CSV file again, with the predictions of the model that refit.py saved."""

import argparse
import re

import joblib
import numpy as np
import pandas as pd

from project import MODEL_FILE

USUAL_MISSING = r"NA N/A n/a NaN nan NULL null <NA> NaT \N ? - -- --- – — #N/A".split()
TRUTH_WORDS = {"yes": "true", "no": "false"}
FORMULA = re.compile(r"[=@\t\r]|[+-](?![\d.,eE+\- ]*$)")


def match_key(text):
    key = text.strip().lower()
    return TRUTH_WORDS.get(key, key)


def read_categories(cells, labels, is_missing):
    """As in Tabfit, a label that differs only by case or padding is the same label."""
    known = {match_key(label): label for label in labels}
    matched = cells.where(cells.isin(labels), cells.map(match_key).map(known))
    return matched.fillna(cells.mask(is_missing)).astype(object)


def read_numbers(cells, column):
    cells = cells.str.replace("[$€£¥ \u00a0\u202f]", "", regex=True)
    if column.get("decimal") == ",":
        cells = cells.str.replace(".", "").str.replace(",", ".")
    numbers = pd.to_numeric(cells.str.replace(r",(?=\d{3}\b)", "", regex=True), errors="coerce")
    return numbers.astype(float).replace([np.inf, -np.inf], np.nan)


def read_dates(cells, column):
    dates = pd.to_datetime(cells, format="ISO8601", utc=True, errors="coerce")
    order = {"dayfirst": column.get("dateOrder") == "dmy", "yearfirst": column.get("dateOrder") == "ymd"}
    others = pd.to_datetime(cells.where(dates.isna()), format="mixed", utc=True, errors="coerce", **order)
    start, unit = pd.Timestamp(0, unit="s", tz="UTC"), pd.Timedelta(milliseconds=1)
    return ((dates - start) / unit).fillna((others - start) / unit)


def read_column(cells, column, labels, markers):
    is_missing = cells.isin(["", *markers])
    if column["type"] in ("category", "text"):
        return read_categories(cells, labels or [], is_missing)
    values = (read_dates if column["type"] == "date" else read_numbers)(cells.mask(is_missing, ""), column)
    unread = cells[values.isna() & ~is_missing]
    if len(unread):
        where = f"Row {unread.index[0] + 1} of {column['name']!r}"
        raise SystemExit(f"{where} holds {unread.iloc[0]!r}, which is not a {column['type']}. Correct or blank it.")
    return values


def read_features(header, body, saved):
    def key(name):
        return " ".join(name.split()).lower()

    places = {**{key(name): place for place, name in enumerate(header)}, **{name: at for at, name in enumerate(header)}}
    found = [places.get(column["name"], places.get(key(column["name"]))) for column in saved["columns"]]
    if lacking := [column["name"] for column, place in zip(saved["columns"], found) if place is None]:
        raise SystemExit(
            f"The file lacks the columns {lacking}. It has {header}; if that looks wrong, set --separator."
        )
    markers = USUAL_MISSING if saved["missing"] is None else saved["missing"]
    return pd.DataFrame(
        {
            number: read_column(body[place].str.strip(), column, saved["labels"].get(number), markers)
            for number, (column, place) in enumerate(zip(saved["columns"], found))
        }
    )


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
