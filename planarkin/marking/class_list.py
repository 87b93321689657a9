"""From a class list's cells to its header and its students' rows."""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from planarkin.errors import InputError, Remark, quoted
from planarkin.marking import students
from planarkin.marking.columns import body_of, has_decimal_commas, lift_units, numeral, unused
from planarkin.marking.entries import StudentRow, gathered
from planarkin.marking.headings import (
    NAME_ONE,
    ColumnRule,
    Heading,
    check_headings,
    columns_called,
    doubt,
    is_long,
    read_header,
    read_heading,
)
from planarkin.marking.marks import Reply
from planarkin.reading.sheets import Worksheet
from planarkin.results.study import Study

TITLE_ROWS = 30  # above the header


class ClassList(NamedTuple):
    """A list that has been understood."""

    headings: list[Heading]
    student: list[int]  # the columns that name the student
    entries: list[StudentRow]
    doubts: dict[str, Remark]  # about the columns that are not used, by their headers
    warnings: list[Remark]
    notes: list[Remark]
    sheet: Worksheet | None = None


def header_rows(
    sheets: list[Worksheet], studies: Sequence[Study], rules: Sequence[ColumnRule]
) -> list[tuple[Worksheet, int, bool]]:
    """Return each reading with a header, its row, and whether it has answers; the best first."""

    @cache
    def role(text: str) -> str:
        return read_heading(text, studies).role if re.search(r"[^\W\d]", text) else "other"

    def score(cells: list[str]) -> tuple[bool, int]:
        roles = [role(text) for text in cells]
        ruled = sum(bool(columns_called(rule.header, cells)) for rule in rules) + 2 * is_long(cells)
        known = len(roles) - roles.count("other") + ruled
        return (bool(ruled) or "answer" in roles, known) if len(cells) > 1 else (False, 0)

    found = []
    for sheet in sheets:
        scores = [score(cells) for _, cells in sheet.rows[:TITLE_ROWS]]
        best = max(scores, key=lambda score: score[1], default=(False, 0))
        if best[1]:
            found.append((best, sheet, scores.index(best)))
    if not found and not any(sheet.rows for sheet in sheets):
        raise InputError("the list is empty.\nBegin it with a header such as: student, l, B.v")
    if not found:
        raise InputError(f"no row names a quantity, so no column is an answer.\n{NAME_ONE}")
    return [
        (sheet, k, best[0])
        for best, sheet, k in sorted(found, key=lambda one: one[0], reverse=True)
    ]


def understand(
    sheets: list[Worksheet],
    studies: Sequence[Study],
    rules: Sequence[ColumnRule],
    named: Sequence[str],
) -> ClassList:
    """Return the columns and the rows of a list. `named` are the headers that name the student."""
    (sheet, index, _), *others = header_rows(sheets, studies, rules)
    line, header = sheet.rows[index]
    start = min(next(k for k, cell in enumerate(cells) if cell) for _, cells in sheet.rows[index:])
    headings = read_header(header[start:], studies, rules, line)
    warnings = [
        Remark(
            f"only the sheet {quoted(sheet.name)} is marked, not {quoted(other.name)}.\n"
            "Save that as a list of its own."
        )
        for other, _, has_answers in others
        if other.name and has_answers
    ]
    rows, faults = body_of(sheet, index, start, warnings)
    totals = [
        Remark(f"the row {quoted(next(filter(None, cells)))} is no student, and is skipped.", at)
        for at, cells in rows.items()
        if students.is_total(cells)
    ]
    rows = {at: cells for at, cells in rows.items() if not students.is_total(cells)}
    numeric = [k for k, h in enumerate(headings) if h.role in ("param", "answer", "reply")]
    lift_units(headings, rows, numeric)
    table = list(rows.values())
    chosen = students.student_columns(headings, table, named, line)
    doubts = {
        heading.text: Remark(text, line)
        for k, heading in enumerate(headings)
        if k not in chosen
        and (text := doubt(heading, studies) or unused(heading, [cells[k] for cells in table]))
    }
    check_headings(headings, studies, line, list(doubts.values()))
    _refuse_second_header(rows, headings, studies)
    if not rows:
        raise InputError("the list has a header but no students.", line)
    commas = has_decimal_commas(rows, numeric, sheet.separator)
    names = students.student_names(table, list(rows), chosen)
    hidden = chosen if len(chosen) == 1 else []
    entries = [
        _entry(at, name, cells, headings, hidden, commas)._replace(fault=faults.get(at))
        for (at, cells), name in zip(rows.items(), names, strict=True)
    ]
    if any(heading.role == "reply" for heading in headings):
        entries = gathered(entries, studies, warnings)
    return ClassList(headings, chosen, entries, doubts, warnings, totals, sheet)


def _entry(
    line: int,
    student: str,
    cells: list[str],
    headings: list[Heading],
    hidden: list[int],
    commas: bool,
) -> StudentRow:
    by_role: dict[str, list[Reply]] = {
        "answer": [],
        "param": [],
        "file": [],
        "quantity": [],
        "reply": [],
    }
    others = []
    for k, (heading, cell) in enumerate(zip(headings, cells, strict=True)):
        if heading.role in by_role:
            by_role[heading.role].append(
                Reply(heading.name, cell, heading.unit, numeral(cell, commas))
            )
        elif heading.text and k not in hidden:
            others.append((heading.text, cell))
    pairs = zip(by_role["quantity"], by_role["reply"], strict=True)
    replies = by_role["answer"] + [reply._replace(name=name.text) for name, reply in pairs]
    file = by_role["file"][0].text if by_role["file"] else ""
    return StudentRow(line, student, replies, by_role["param"], file, tuple(others))


def _refuse_second_header(
    rows: dict[int, list[str]], headings: list[Heading], studies: Sequence[Study]
) -> None:
    for line, cells in rows.items():
        for heading, cell in zip(headings, cells, strict=True):
            named = heading.role == "answer" and re.match(r"\w+[._][^\W\d][^=]*$", cell[:60])
            if named and read_heading(cell, studies).role == "answer":
                raise InputError(
                    "a second, different header starts here.\nSave each table on its own.", line
                )
