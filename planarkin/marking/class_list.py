"""From a class list's cells to its header and its students' rows."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from planarkin.errors import InputError, Remark, quoted
from planarkin.marking.headings import Heading, check_headings, doubt, is_unit, read_heading
from planarkin.reading.sheets import Worksheet
from planarkin.results.study import Study

_TITLE_ROWS = 30  # above the header
_THOUSANDS = re.compile(r"(?<![\d.,])([1-9]\d{0,2}),(\d{3})(?![\d,.])")


class StudentRow(NamedTuple):
    """One row, with a cell for each column."""

    line: int
    student: str
    cells: list[str]
    fault: str | None = None  # why the cells cannot be trusted


class ClassList(NamedTuple):
    """A list that has been understood."""

    headings: list[Heading]
    entries: list[StudentRow]
    warnings: list[Remark]
    decimal_commas: bool

    def numeral(self, cell: str) -> str:
        """Return a cell with 1,250 made plain, if the list shows that it is a decimal."""
        return _THOUSANDS.sub(r"\1.\2", cell) if self.decimal_commas else cell


def header_rows(sheets: list[Worksheet], studies: Sequence[Study]) -> list[tuple[Worksheet, int]]:
    """Return each reading of the file that has a header, with its row; the best comes first."""
    known: dict[str, bool] = {}

    def score(cells: list[str]) -> int:
        for text in set(cells) - known.keys():
            wordy = re.search(r"[^\W\d]", text)
            known[text] = bool(wordy) and read_heading(text, studies).role != "other"
        return sum(known[text] for text in cells) if len(cells) > 1 else 0

    found = []
    for sheet in sheets:
        scores = [score(cells) for _, cells in sheet.rows[:_TITLE_ROWS]]
        if any(scores):
            found.append((max(scores), sheet, scores.index(max(scores))))
    if not found:
        cause = "no row names a quantity" if any(s.rows for s in sheets) else "the list is empty"
        raise InputError(f"{cause}.\nBegin it with a header such as: student, l, B.v, rod.omega")
    return [(sheet, index) for _, sheet, index in sorted(found, key=lambda one: -one[0])]


def understand(sheets: list[Worksheet], studies: Sequence[Study]) -> ClassList:
    """Return the columns and the rows of a list that is about some mechanisms."""
    (sheet, index), *others = header_rows(sheets, studies)
    (line, header), rows = sheet.rows[index], sheet.rows[index + 1 :]
    start = min(next(k for k, cell in enumerate(cells) if cell) for _, cells in sheet.rows[index:])
    headings = [read_heading(text, studies) for text in header[start:]]
    if headings[0].role != "other":
        raise InputError(
            f"the first column must name the student, and it is {quoted(headings[0].text)}.\n"
            "Put a column of names or numbers before it.",
            line,
        )
    headings[0] = Heading(headings[0].text, "student")
    warnings = [Remark(text, line) for h in headings if (text := doubt(h, studies))]
    warnings += [
        Remark(
            f"only the sheet {quoted(sheet.name)} is marked, not {quoted(other.name)}.\n"
            "Save that as a list of its own."
        )
        for other, _ in others
        if other.name
    ]
    check_headings(headings, studies, line, warnings)
    entries = _entries(Worksheet(rows, sheet.separator), header, start, warnings)
    numeric = [k for k, heading in enumerate(headings) if heading.role in ("param", "answer")]
    if entries and (units := _units_row([entries[0].cells[k] for k in numeric])):
        for k, unit in zip(numeric, units, strict=True):
            headings[k] = headings[k]._replace(unit=unit or headings[k].unit)
        del entries[0]
    _refuse_second_header(entries, headings, studies)
    if not entries:
        raise InputError("the list has a header but no students.", line)
    text = " ".join(entry.cells[k] for entry in entries for k in numeric)
    return ClassList(headings, entries, warnings, _has_decimal_commas(text, sheet.separator))


def _entries(
    sheet: Worksheet, header: list[str], start: int, warnings: list[Remark]
) -> list[StudentRow]:
    widths, entries = {len(cells) for _, cells in sheet.rows}, []
    for line, cells in sheet.rows:
        extra, fault = cells[len(header) :], None
        if sheet.separator and (
            any(extra) or (extra and len(widths) > 1 and sheet.separator == ",")
        ):
            fault = (
                f"the row has {len(cells)} cells, and the header {len(header)}.\n"
                "A decimal comma, or a comma in a name, needs quotation marks round its cell."
            )
        elif sheet.separator and any("\n" in cell and sheet.separator in cell for cell in cells):
            warnings.append(Remark("a cell runs over several lines; is a quote unclosed?", line))
        cells = (cells + [""] * len(header))[start : len(header)]
        if cells != header[start:]:  # a long list may repeat its header
            entries.append(
                StudentRow(line, " ".join(cells[0].split()) or f"row {line}", cells, fault)
            )
    return entries


def _units_row(cells: list[str]) -> list[str]:
    """Return the units in a row that holds nothing else."""
    units = [cell[:40].strip("()[] ") for cell in cells]
    return units if any(units) and all(is_unit(unit) for unit in units if unit) else []


def _refuse_second_header(
    entries: list[StudentRow], headings: list[Heading], studies: Sequence[Study]
) -> None:
    for entry in entries:
        for heading, cell in zip(headings, entry.cells, strict=True):
            named = heading.role == "answer" and re.match(r"\w+[._][^\W\d]", cell[:60])
            if named and read_heading(cell, studies).role == "answer":
                raise InputError(
                    "a second, different header starts here.\nSave each table on its own.",
                    entry.line,
                )


def _has_decimal_commas(numbers: str, separator: str) -> bool:
    """Tell whether the other numbers settle it. In a list cut by commas, a few do not."""
    commas = len(re.findall(r"\d,\d", _THOUSANDS.sub("", numbers)))
    unsure = len(_THOUSANDS.findall(numbers)) if separator != ";" else 0
    return commas > 3 * len(re.findall(r"\d\.\d", numbers)) and 2 * commas > unsure
