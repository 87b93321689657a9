"""A class list's cells, from CSV, TSV or .xlsx as spreadsheets really save them."""

import csv
import io
import re
import warnings
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Any, NamedTuple

from planarkin import limits
from planarkin.errors import InputError, quoted
from planarkin.reading.files import decode, read_bytes

_SEPARATORS = "\t;,，；"
_CONTROLS = re.compile("[\0-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")
_MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec "
_MONTHS += "янв фев мар апр ма[йя] июн июл авг сен окт ноя дек"
_MONTH = rf"(?:{'|'.join(_MONTHS.split())})[^\W\d]*\.?"
_DATE = re.compile(
    r"\d{4}([-/.])\d\d?\1\d\d?(?!\d)|\d\d?([-/.])\d\d?\2(?:19|20)\d\d(?!\d)|\d\d?:\d\d(?!\d)"
    rf"|(?:\d{{4}}年)?\d\d?月|\d\d?[-. ]{_MONTH}(?:$|[-. ]\d)|{_MONTH}[-. ]\d",
    re.IGNORECASE,
)
_MERGED = re.compile(rb'<(?:\w+:)?mergeCell\s+ref="([A-Z]{1,3})(\d{1,7}):[A-Z]{1,3}(\d{1,7})"')
_MOST_LINES = 2**20  # empty ones too; a spreadsheet has no more
_UNPACKED = 10  # times the limit on the file: how large a workbook may be once it is unzipped


class Worksheet(NamedTuple):
    """One way to read a file: its rows that are not empty, each with its line."""

    rows: list[tuple[int, list[str]]]
    separator: str = ""
    name: str = ""  # of a workbook's sheet


def is_date(cell: str) -> bool:
    """Tell whether a cell is a date or a time of day."""
    return bool(_DATE.match(cell))


def refuse_date(cell: str) -> None:
    """Refuse a cell in which a spreadsheet has taken a number such as 1.5 for the first of May."""
    if is_date(cell):
        raise InputError(
            f"{quoted(cell)} is a date, which a spreadsheet has made of a number.\n"
            "Format the column as text, and type or import the number again."
        )


def without_controls(text: str) -> str:
    """Return a name on one line, with nothing in it that a terminal would act on."""
    return " ".join(_CONTROLS.sub(" ", text).split())


def read_sheets(path: str) -> list[Worksheet]:
    """Return a workbook's sheets, or a text file as each separator that it holds would cut it."""
    data = read_bytes(path, limits.CLASS_BYTES)
    if data.startswith(b"PK\x03\x04"):
        return _workbook(data)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError("this is an old .xls workbook.\nSave it as .xlsx or as CSV.")
    text = decode(data).replace("\0", "")
    if text.count("\n") > _MOST_LINES:
        raise InputError(f"the list is over the limit of {limits.CLASS_ROWS:,} rows.\nSplit it.")
    stated = re.match(r'"?sep=(.)"?\s*?\n', text, re.IGNORECASE)
    if stated and stated[1] != '"':
        return [_cut("\n" + text[stated.end() :], stated[1])]
    sheets, failure = [], None
    for separator in [mark for mark in _SEPARATORS if mark in text[:20_000]] or [","]:
        try:
            sheets.append(_cut(text, separator))
        except InputError as error:
            failure = failure or error
    if failure and not sheets:
        raise failure
    return sheets


def _cut(text: str, separator: str) -> Worksheet:
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    try:
        return Worksheet(_kept((reader.line_num, row) for row in reader), separator)
    except csv.Error as error:
        raise InputError(
            f"the list cannot be cut into cells: {error}.\nLook for an unclosed quotation mark.",
            reader.line_num,
        ) from None


def _kept(rows: Iterable[tuple[int, list[str]]]) -> list[tuple[int, list[str]]]:
    kept = []
    for line, row in rows:
        cells = [_CONTROLS.sub(" ", cell).strip() for cell in row[: limits.CLASS_COLUMNS + 1]]
        if len(cells) > limits.CLASS_COLUMNS and any(row[limits.CLASS_COLUMNS :]):
            raise InputError(f"the row is over the limit of {limits.CLASS_COLUMNS} columns.", line)
        if any(cells):
            kept.append((line, cells))
        if len(kept) > limits.CLASS_ROWS:
            raise InputError(
                f"the list is over the limit of {limits.CLASS_ROWS:,} rows.\nSplit it.", line
            )
    return kept


def _workbook(data: bytes) -> list[Worksheet]:
    import zipfile

    try:
        import openpyxl
    except ImportError:
        raise InputError(
            "reading .xlsx needs the xlsx extra.\n"
            "Install it with `python -m pip install openpyxl`, or save the list as CSV."
        ) from None
    try:
        size = sum(member.file_size for member in zipfile.ZipFile(io.BytesIO(data)).infolist())
        if size > _UNPACKED * limits.CLASS_BYTES:
            raise InputError("the workbook unpacks to more than the limit.\nSave the list as CSV.")
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles, which do not matter here
            books = [
                openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=values)
                for values in (True, False)
            ]
            sheets = zip(*(book.worksheets[:20] for book in books), strict=True)
            shown = [pair for pair in sheets if pair[0].sheet_state == "visible"]
            shown.sort(key=lambda pair: pair[0] is not books[0].active)
            return [_worksheet(values, formulas) for values, formulas in shown]
    except InputError:
        raise
    except Exception:  # openpyxl passes on whatever its XML and ZIP readers raise
        raise InputError(
            "this is not an .xlsx workbook, or it is damaged.\nSave the list as .xlsx or as CSV."
        ) from None


def _worksheet(values: Any, formulas: Any) -> Worksheet:
    """Return a sheet's values. A formula that was never worked out is kept as it was typed."""
    for sheet in (values, formulas):
        sheet.reset_dimensions()
    both = zip(values.iter_rows(), formulas.iter_rows(values_only=True), strict=False)
    rows = (list(map(_text, *row)) for row in islice(both, _MOST_LINES))
    return Worksheet(_kept(enumerate(_unmerged(rows, values), 1)), name=values.title)


def _unmerged(rows: Iterable[list[str]], sheet: Any) -> Iterator[list[str]]:
    """Give each row the value of a cell that is merged down over it."""
    from openpyxl.utils import column_index_from_string

    with sheet._get_source() as source:  # a sheet that is read row by row does not list them
        ranges = _MERGED.findall(source.read())
    starts: dict[int, list[tuple[int, int]]] = {}
    for letters, top, bottom in ranges:
        if (column := column_index_from_string(letters.decode()) - 1) <= limits.CLASS_COLUMNS:
            starts.setdefault(int(top), []).append((column, int(bottom)))
    running: dict[int, tuple[str, int]] = {}
    for number, cells in enumerate(rows, 1):
        running = {column: cell for column, cell in running.items() if cell[1] >= number}
        for column, (text, _) in running.items():
            cells += [""] * (column + 1 - len(cells))
            cells[column] = text
        running.update({k: (cells[k], end) for k, end in starts.get(number, ()) if k < len(cells)})
        yield cells


def _text(cell: Any, typed: object) -> str:
    empty = cell.value is None and cell.data_type in ("s", "str")  # a formula gave ""
    value = typed if cell.value is None and not empty else cell.value
    if isinstance(value, float):
        return f"{value:.15g}"
    return "" if value is None else str(value)
