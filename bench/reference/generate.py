"""Writes the scikit-learn values that the unit tests compare against.

Usage: python generate.py [module ...]. Each module's `reference()` becomes one JSON file.
"""

import importlib
import json
import sys
from pathlib import Path

import sklearn

HERE = Path(__file__).parent
OUT = HERE.parents[1] / "src" / "ml" / "testing" / "reference"
SUPPORT = {"generate", "cases"}


def plain(value):
    """NumPy values as JSON, to 13 significant digits."""
    if hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, dict):
        return {key: plain(member) for key, member in value.items()}
    if isinstance(value, (list, tuple)):
        return [plain(member) for member in value]
    return float(f"{value:.13g}") if isinstance(value, float) else value


if __name__ == "__main__":
    for name in sys.argv[1:] or sorted({path.stem for path in HERE.glob("*.py")} - SUPPORT):
        content = {"scikit-learn": sklearn.__version__, **importlib.import_module(name).reference()}
        text = json.dumps(plain(content), separators=(",", ":"), allow_nan=False)
        (OUT / f"{name.replace('_', '-')}.json").write_text(text + "\n")
