"""What a class list's columns and rows mean."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import Literal, NamedTuple

from planarkin.errors import InputError, Remark, closest, quoted
from planarkin.quantities.names import all_quantities, parse_quantity
from planarkin.reading import units
from planarkin.reading.document import Document
from planarkin.reading.names import find_name
from planarkin.reading.sheets import Sheet
from planarkin.reading.typography import keyword, plain, plain_formula

Role = Literal["student", "file", "param", "answer", "other"]

_TITLE_ROWS = 30  # above the header
_FILE_WORDS = ("file", keyword("файл"), "文件")
_THOUSANDS = re.compile(r"(?<![\d.,])([1-9]\d{0,2}),(\d{3})(?![\d,.])")


class Heading(NamedTuple):
    """One column."""

    text: str
    role: Role
    name: str = ""  # of the param or the quantity, as typed
    unit: str = ""


class Entry(NamedTuple):
    """One row, with a cell for each column."""

    line: int
    student: str
    cells: list[str]
    fault: str | None = None  # why the cells cannot be trusted


class ClassList(NamedTuple):
    """A list that has been understood."""

    headings: list[Heading]
    entries: list[Entry]
    warnings: list[Remark]


def header_row(sheets: list[Sheet], documents: Sequence[Document]) -> tuple[Sheet, int]:
    """Return the reading of the file, and its row, in which the most columns are recognised."""
    roles: dict[str, Role] = {}

    def score(cells: list[str]) -> int:
        for text in cells:
            if text not in roles:
                roles[text] = (
                    _heading(text, documents).role if re.search(r"[^\W\d]", text) else "other"
                )
        return sum(roles[text] != "other" for text in cells) if len(cells) > 1 else 0

    scores = [
        (score(cells), -number, -index)
        for number, sheet in enumerate(sheets)
        for index, (_, cells) in enumerate(sheet.rows[:_TITLE_ROWS])
    ]
    best, number, index = max(scores, default=(0, 0, 0))
    if not best:
        raise InputError(
            ("no row names a quantity." if scores else "the list is empty.")
            + "\nBegin it with a header such as: student, l, B.v, rod.omega"
        )
    return sheets[-number], -index


def file_column(cells: list[str]) -> int | None:
    """Return where a header has its `file` column."""
    return next((k for k, text in enumerate(cells) if keyword(plain(text)) in _FILE_WORDS), None)


def understand(sheets: list[Sheet], documents: Sequence[Document]) -> ClassList:
    """Return the columns and the rows of a list that is about some mechanisms."""
    sheet, index = header_row(sheets, documents)
    (line, header), rows = sheet.rows[index], sheet.rows[index + 1 :]
    start = min(next(k for k, cell in enumerate(cells) if cell) for _, cells in sheet.rows[index:])
    headings = [_heading(text, documents) for text in header[start:]]
    if headings[0].role != "other":
        raise InputError(
            f"the first column must name the student, and it is {quoted(headings[0].text)}.\n"
            "Put a column of names or numbers before it.",
            line,
        )
    headings[0] = Heading(headings[0].text, "student")
    warnings = [Remark(text, line) for h in headings if (text := _doubt(h, documents))]
    _check(headings, documents, line, warnings)
    if not rows:
        raise InputError("the list has a header but no students.", line)
    widths = {len(cells) for _, cells in rows}
    entries = []
    for number, cells in rows:
        extra = cells[len(header) :]
        ragged = any(extra) or (extra and len(widths) > 1 and sheet.separator == ",")
        fault = None
        if ragged and sheet.separator:
            fault = (
                f"the row has {len(cells)} cells, and the header {len(header)}.\n"
                "A decimal comma, or a comma in a name, needs quotation marks round its cell."
            )
        elif any("\n" in cell and sheet.separator and sheet.separator in cell for cell in cells):
            warnings.append(Remark("a cell runs over several lines; is a quote unclosed?", number))
        cells = (cells + [""] * len(header))[start : len(header)]
        entries.append(Entry(number, " ".join(cells[0].split()) or f"row {number}", cells, fault))
    return ClassList(headings, _decimal_commas(headings, entries), warnings)


def _heading(text: str, documents: Sequence[Document]) -> Heading:
    typed = " ".join(plain(text[:200]).split())
    if keyword(typed) in _FILE_WORDS:
        return Heading(text, "file")
    splits = [(typed, "")]
    if match := re.fullmatch(r"(.+?) ?(?:[\[(] ?(.*?) ?[\])]|, ?(.+))", typed):
        splits.append((match[1], match[2] or match[3] or ""))
    name, _, rest = typed.partition(" ")
    if rest and is_unit(rest):
        splits.append((name, rest))
    for name, unit in splits:
        if any(_names_param(name, list(document.scope.params)) for document in documents):
            return Heading(text, "param", name, unit)
        for document in documents:
            try:
                parse_quantity(name, document.description, advise=False)
            except InputError:
                continue
            return Heading(text, "answer", name, unit)
    return Heading(text, "other", splits[-1][0])


def _names_param(name: str, params: list[str]) -> bool:
    return any(keyword(name) == keyword(param) for param in params)


def is_unit(text: str) -> bool:
    """Tell whether a text is one unit and nothing more."""
    formula = f"1 {plain_formula(text)}"
    found = units.unit_at(formula, 1)
    return found is not None and found[1] == len(formula)


def _check(
    headings: list[Heading], documents: Sequence[Document], line: int, warnings: list[Remark]
) -> None:
    """Refuse a header that could be read in two ways, or that asks nothing."""
    seen: dict[object, str] = {}
    for heading in headings:
        if heading.role in ("student", "other"):
            continue
        if heading.unit and not is_unit(heading.unit):
            raise InputError(
                f"{quoted(heading.unit)}, in the column {quoted(heading.text)}, is not a unit.\n"
                "Write it as in B.v [cm/s], or leave it out.",
                line,
            )
        for meaning in {_meaning(heading, document, line) for document in documents} - {None}:
            if meaning in seen:
                raise InputError(
                    f"the columns {quoted(seen[meaning])} and {quoted(heading.text)} are the same "
                    "thing, so it is repeated.\nKeep one of the two.",
                    line,
                )
            seen[meaning] = heading.text
    if not any(heading.role == "answer" for heading in headings):
        advice = [remark.text for remark in warnings] or ["Name one as in B.v or rod.omega."]
        raise InputError("\n".join(["no column is an answer.", *advice]), line)


def _meaning(heading: Heading, document: Document, line: int) -> object:
    params = list(document.scope.params)
    if heading.role == "param" and _names_param(heading.name, params):
        if name := find_name(heading.name, params):
            return name
        raise InputError(
            f"the column {quoted(heading.text)} could be more than one param.\n"
            "Write it in the letter case that the mechanism file uses.",
            line,
        )
    try:
        quantity = parse_quantity(heading.name, document.description, advise=False)
    except InputError:
        return ("file",) if heading.role == "file" else None
    return quantity._replace(spelling="") if heading.role == "answer" else None


def _doubt(heading: Heading, documents: Sequence[Document]) -> str | None:
    """Warn of a column that looks like a misspelt param or quantity."""
    if heading.role != "other" or not heading.name:
        return None
    known = [name for document in documents for name in document.scope.params]
    meant = closest(heading.name, known, 0.66)
    labels = [
        q.label for document in documents for q in all_quantities(document.description)[:2000]
    ]
    meant = meant or closest(heading.name, labels, 0.72)
    if not meant and not re.fullmatch(r"[\w']+\.[A-Za-zα-ω_]+|[vaωεα]_\w+", heading.name):
        return None
    advice = f"Did you mean '{meant}'?" if meant else "Check its spelling if it is an answer."
    return (
        f"the column {quoted(heading.text)} is no param or quantity, so it is not used.\n{advice}"
    )


def _decimal_commas(headings: list[Heading], entries: list[Entry]) -> list[Entry]:
    """Read 1,250 as a decimal if most of the list's other numbers have decimal commas."""
    numeric = [k for k, heading in enumerate(headings) if heading.role in ("param", "answer")]
    text = " ".join(entry.cells[k] for entry in entries for k in numeric)
    commas = len(re.findall(r"\d,\d", _THOUSANDS.sub("", text)))
    if commas <= 3 * len(re.findall(r"\d\.\d", text)):
        return entries
    for entry in entries:
        for k in numeric:
            entry.cells[k] = _THOUSANDS.sub(r"\1.\2", entry.cells[k])
    return entries
