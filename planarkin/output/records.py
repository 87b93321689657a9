"""JSON and CSV, for programs and spreadsheets."""

import json
from collections.abc import Iterable
from typing import Any

from planarkin.language.numbers import ALL_DIGITS, cell
from planarkin.reading.keys import FORMAT_VERSION
from planarkin.results.measures import Measures

_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


def _rounded(data: Any, pattern: str) -> Any:
    if isinstance(data, float):
        return float(pattern % data) + 0.0
    if isinstance(data, dict):
        return {key: _rounded(value, pattern) for key, value in data.items()}
    return [_rounded(item, pattern) for item in data] if isinstance(data, list) else data


def json_line(record: dict[str, Any], digits: int | None = None, ascii_only: bool = False) -> str:
    """Return an object on one line."""
    rounded = _rounded(record, f"%.{digits or ALL_DIGITS}g")
    return json.dumps(rounded, ensure_ascii=ascii_only, allow_nan=False) + "\n"


def json_head(file: str, name: str, measures: Measures) -> dict[str, Any]:
    """Return the keys that open a file's object."""
    units = {"length": measures.length, "angle": "deg", "time": "s"}
    head = {"planarkin": FORMAT_VERSION, "file": file, "name": name, "units": units}
    return {**head, "analogues": measures.per} if measures.analogues else head


def plain_unit(unit: str) -> str:
    """Return a unit in the ASCII spelling that a file may use too."""
    return unit.replace("²", "^2").replace("·", "*")


def csv_text(text: str, separator: str) -> str:
    """Return a name as a cell that a spreadsheet keeps as text."""
    return csv_quoted("'" + text if text.startswith(_FORMULA_STARTS) else text, separator)


def csv_quoted(text: str, separator: str) -> str:
    """Return a cell, in quotes if it needs them."""
    if any(mark in text for mark in (separator, '"', "\n", "\r")):
        return '"' + text.replace('"', '""') + '"'
    return text


def csv_line(
    values: Iterable[float | str | None], separator: str, digits: int | None = None
) -> str:
    """Return one row. Numbers stay numbers and text stays text."""
    cells = (csv_text(v, separator) if isinstance(v, str) else cell(v, digits) for v in values)
    return separator.join(cells) + "\n"
