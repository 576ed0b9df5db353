"""Prints digests.json: what independent readers find in the public files that have no expected-values file.

    pip install pyarrow openpyxl xlrd numpy
    python make-digests.py "$TABFIT_DATA/formats" > digests.json
"""

import datetime as dt
import decimal
import hashlib
import json
import re
import struct
import sys
from pathlib import Path

import numpy as np
import openpyxl
import pyarrow as pa
import pyarrow.parquet as pq
import xlrd

# The first and last rows of data, counted from 1, where they are not the second and the last.
DATA_ROWS = {"deaths": (6, 15), "skipping": (4, None)}
HEADERLESS = ("date", "shared_formula")


def spell(value):
    """Must agree with `spell` in ../../public-files.test.ts."""
    if value is None or value == "":
        return "null"
    if isinstance(value, bytes):
        value = value.decode()
    if isinstance(value, str) and re.fullmatch(r"\d\d/\d\d/\d\d", value):
        value = dt.datetime.strptime(value, "%m/%d/%y")
    if isinstance(value, str) and re.fullmatch(r"-?(0|[1-9]\d{0,14})(\.\d+)?", value):
        value = float(value)
    if str(value).lower() in ("true", "false"):
        return str(value).lower()
    if isinstance(value, int) and abs(value) >= 2**53:
        return str(value)
    if isinstance(value, (int, float, decimal.Decimal)):
        return struct.pack(">d", float(value)).hex()
    if isinstance(value, dt.datetime):
        return value.isoformat(timespec="milliseconds").replace("T00:00:00.000", "").replace(".000", "")
    if isinstance(value, dt.timedelta):
        seconds = round(value.total_seconds())
        return f"{seconds // 3600:02}:{seconds // 60 % 60:02}:{seconds % 60:02}"
    return value.strip()


def describe(rows, **left_out):
    text = "\n".join("\t".join(map(spell, row)) for row in rows)
    digest = hashlib.sha256(text.encode()).hexdigest()[:16]
    return {"rows": len(rows), "columns": len(rows[0]), **{k: v for k, v in left_out.items() if v}, "digest": digest}


def parquet_values(column):
    if pa.types.is_float32(column.type):
        return [None if value is None else float(str(np.float32(value))) for value in column.to_pylist()]
    return column.to_pylist()


def parquet(path):
    table = pq.read_table(path, coerce_int96_timestamp_unit="ms")
    plain = [column for column in table.columns if not pa.types.is_nested(column.type)]
    return {"": describe(list(zip(*map(parquet_values, plain))), nested=table.num_columns - len(plain))}


def xls_value(cell, book):
    if cell.ctype == xlrd.XL_CELL_DATE:
        return xlrd.xldate_as_datetime(cell.value, book.datemode)
    return bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value


def workbook(path):
    if path.suffix == ".xls":
        book = xlrd.open_workbook(path)
        grids = {s.name: [[xls_value(cell, book) for cell in row] for row in s.get_rows()] for s in book.sheets()}
    else:
        grids = {s.title: list(s.values) for s in openpyxl.load_workbook(path, data_only=True)}
    first, last = (1, None) if path.stem.startswith(HEADERLESS) else DATA_ROWS.get(path.stem, (2, None))
    is_filled = lambda cells: any(cell not in (None, "") for cell in cells)
    tables = {}
    for name, grid in grids.items():
        while grid and not is_filled(grid[-1]):
            grid.pop()
        rows = grid[first - 1 : last]
        filled = list(zip(*filter(is_filled, zip(*filter(is_filled, rows)))))
        if filled:
            tables[name] = describe(filled, blankRows=len(rows) - len(filled))
    return tables


root = Path(sys.argv[1])
digests = {}
for path in sorted([*root.glob("parquet/*.parquet"), *root.glob("excel/*")]):
    has_expected_values = path.with_name(f"{path.stem}_expect.csv").exists() or path.with_suffix(".json").exists()
    # Python's dates cannot hold this file's; the folder's README lists them.
    if not has_expected_values and path.stem != "int96_from_spark":
        digests[path.relative_to(root).as_posix()] = parquet(path) if path.suffix == ".parquet" else workbook(path)
print("{\n" + ",\n".join(f"  {json.dumps(name)}: {json.dumps(tables)}" for name, tables in digests.items()) + "\n}")
