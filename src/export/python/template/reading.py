"""Reads new cells as the training rows were written. It converts less than Tabfit does, and stops rather than guess."""

import re
import sys
from datetime import datetime, timedelta, timezone
from functools import cache
from zoneinfo import ZoneInfo

import numpy as np
import pandas as pd

USUAL_MISSING = r"NA N/A n/a NaN nan NULL null <NA> NaT \N ? - -- --- – — #N/A".split()
BOOLEAN_WORDS = {
    **dict.fromkeys(["false", "no", "n", "f", "off", "0"], 0),
    **dict.fromkeys(["true", "yes", "y", "t", "on", "1"], 1),
}
MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec".split()
NUMBER = re.compile(r"([-+]?)\s*([^\d.,+-]*?)\s*([-+]?)([.,]?\d(?:[\d.,' ]*\d)?)([eE][-+]?\d+)?\s*([^\d.,].*)?")
DATE = re.compile(
    r"(\d{1,4})([-/. ])(\d{1,2}|[a-z]{3,9})\2(\d{1,4})"
    r"(?:[t ](\d{1,2}):(\d\d)(?::(\d\d(?:\.\d+)?))? ?([ap]m)? ?(z|utc|[-+]\d\d(?::?\d\d)?)?)?"
)


class Unreadable(Exception):
    """Says how a cell differs from the training rows."""


def match_key(text):
    key = re.sub(r"^(-?(?:0|[1-9]\d*))\.0+$", r"\1", text.strip().lower())
    return {"yes": "true", "no": "false"}.get(key, key)


def read_number(text, column):
    written, mark = column["format"], column.get("decimal", ".")
    if "truths" in written and match_key(text) in BOOLEAN_WORDS:
        return BOOLEAN_WORDS[match_key(text)]
    parts = NUMBER.fullmatch(re.sub("[\u00a0\u202f]", " ", text))
    if not parts:
        raise Unreadable("is not a number")
    sign, before, inner_sign, digits, exponent, after = parts.groups("")
    unit, units = before + after, written.get("units", [""])
    if unit not in units and digits != "0":
        raise Unreadable(f"has {unit or 'no unit'}, where the training rows had {units[0] or 'no unit'}")
    thousands = written.get("thousands")
    grouped = rf"|[1-9]\d{{0,2}}(?:{re.escape(thousands)}\d{{2,3}})*{re.escape(thousands)}\d{{3}}" if thousands else ""
    parts = re.fullmatch(rf"(\d*{grouped})(?:{re.escape(mark)}(\d+))?", digits)
    # Among whole numbers, 1.234 is more likely to be 1,234 in another country's spelling.
    is_ambiguous = written.get("decimals") == 0 and re.fullmatch(rf"[1-9]\d{{0,2}}{re.escape(mark)}\d{{3}}", digits)
    if not parts or is_ambiguous or (sign and inner_sign):
        example = f"1{thousands or ''}234" + (f"{mark}5" if written.get("decimals") else "")
        raise Unreadable(f"is not written like the training rows, which had numbers such as {example}")
    whole = re.sub(r"\D", "", parts[1])
    power = int(exponent[1:] or 0) - (2 if unit == "%" else 0)
    value = float(f"{sign}{inner_sign}{whole or 0}.{parts[2] or 0}e{power}")
    if not np.isfinite(value):
        raise Unreadable("is too large")
    return value


def zone_called(name):
    if name.lower() in ("z", "utc"):
        return timezone.utc
    if parts := re.fullmatch(r"([-+])(\d\d):?(\d\d)?", name):
        return timezone(int(f"{parts[1]}1") * timedelta(hours=int(parts[2]), minutes=int(parts[3] or 0)))
    return ZoneInfo(name)


def read_day(first, separator, second, last, column):
    written = column["format"]
    if len(first) == 4:
        order = "ymd"
    elif second.isalpha():
        order = "dmy"
    elif "dateOrder" in column and separator == written.get("dateSeparator"):
        order = column["dateOrder"]
    else:
        raise Unreadable("is not written like the training rows, so day and month are in doubt. Write it as 2024-01-31")
    parts = dict(zip(order, [first, second, last]))
    year, first_year = int(parts["y"]), written["firstYear"]
    if len(parts["y"]) == 2 or written["yearDigits"] == "two":
        year = first_year + (year - first_year) % 100
    return year, MONTHS.index(parts["m"][:3]) + 1 if parts["m"].isalpha() else int(parts["m"]), int(parts["d"])


def read_date(text, column):
    parts = DATE.fullmatch(text.lower())
    if not parts:
        raise Unreadable("is not a date that this script reads. Write it as 2024-01-31 or 2024-01-31 14:05")
    hour, minute, second, half, zone = parts.groups()[4:]
    trained_zone = column["format"].get("zone")
    if bool(zone) != bool(trained_zone) and (hour or trained_zone != "UTC"):
        had = f"times in {trained_zone}" if trained_zone else "no time zone"
        warn(f"{column['name']!r} had {had} in training, but not in this file. Its times are read as local times there.")
    try:
        hours = int(hour or 0) % 12 + 12 * (half == "pm") if half else int(hour or 0)
        clock = datetime(*read_day(*parts.groups()[:4], column), hours, int(minute or 0))
    except ValueError:
        order = f" in the order {column['dateOrder']} of the training rows" if "dateOrder" in column else ""
        raise Unreadable(f"is not a date{order}") from None
    instant = clock.replace(tzinfo=zone_called((zone or trained_zone) if trained_zone else "UTC"))
    return round((instant.timestamp() + float(second or 0)) * 1000)


def label_reader(labels):
    """As in Tabfit, a label that differs only by case, zero padding or its way to say yes or no is the same label."""
    exact, loose = set(labels), {match_key(label): label for label in labels}

    def read(text, column):
        if text in exact:
            return text
        written, key = column["format"], match_key(text)
        if "truths" in written and key in BOOLEAN_WORDS:
            key = match_key(written["truths"][BOOLEAN_WORDS[key]])
        elif "digits" in written and key.isdecimal():
            key = (key.lstrip("0") if written["digits"] == 1 else key).zfill(written["digits"])
        if labels and key not in loose:
            warn(f"{column['name']!r} holds categories that the model has not seen. They are predicted as unknown.")
        return loose.get(key, text)

    return read


@cache
def warn(message):
    print(f"Warning: {message}", file=sys.stderr)


def read_column(cells, column, labels, markers):
    is_label = column["type"] in ("category", "text")
    read = label_reader(labels) if is_label else read_date if column["type"] == "date" else read_number
    values = {}
    for row, text in cells.drop_duplicates().items():
        try:
            is_missing = text == "" or (text in markers and text not in labels)
            values[text] = np.nan if is_missing else read(text, column)
        except Unreadable as fault:
            raise SystemExit(f"Row {row + 1} of {column['name']!r} holds {text!r}, which {fault}.") from None
    return cells.map(values).astype(object if is_label else float)


def find_columns(header, names):
    """Each name's index. Names match across case, spaces, underscores, hyphens and dots, if only one way."""

    def key(name):
        return re.sub(r"(?<!\d)[\s_.-]+|[\s_.-]+(?!\d)", "", name.lower())

    indices = []
    for name in names:
        found = [at for at, each in enumerate(header) if each == name]
        found = found or [at for at, each in enumerate(header) if each not in names and key(each) == key(name)]
        if not found:
            raise SystemExit(f"The file lacks the column {name!r}. It has {header}; if that looks wrong, set --separator.")
        if len(found) > 1 or found[0] in indices:
            raise SystemExit(f"It is not clear which column is {name!r}. Give exactly one column that name.")
        indices.append(found[0])
    return indices


def read_features(header, body, saved):
    columns = saved["columns"]
    indices = find_columns(header, [column["name"] for column in columns])
    markers = USUAL_MISSING if saved["missing"] is None else saved["missing"]
    return pd.DataFrame(
        {
            number: read_column(body[index].str.strip(), column, saved["labels"].get(number, []), markers)
            for number, (column, index) in enumerate(zip(columns, indices))
        }
    )
