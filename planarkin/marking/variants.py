"""A table of params by variant or by student, joined to a class list."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import NamedTuple

from planarkin.errors import InputError, Remark, listed, quoted
from planarkin.marking import columns, students
from planarkin.marking.class_list import ClassList, header_rows
from planarkin.marking.entries import StudentRow
from planarkin.marking.headings import Heading, check_headings, doubt, folded, read_header
from planarkin.marking.marks import Reply
from planarkin.reading.sheets import Worksheet
from planarkin.results.study import Study

_VARIANT = re.compile("variant|version|вариант|变体|题号", re.IGNORECASE)


class Variants(NamedTuple):
    """Each row's params, by its cell in the column that the list has too."""

    key: str  # that column's header in the list
    params: list[Heading]
    rows: dict[str, list[Reply]]
    warnings: list[Remark]

    def applied(self, entry: StudentRow) -> StudentRow:
        """Return an entry with its variant's params. Those in its own row come after, and win."""
        cell = dict(entry.others).get(self.key, entry.student)
        if (params := self.rows.get(_key(cell))) is not None:
            return entry._replace(params=params + entry.params)
        cause = f"{quoted(cell)} is not in the table of variants" if cell else "it has no variant"
        return entry._replace(
            fault=entry.fault or f"{cause}.\nCheck the column {quoted(self.key)}."
        )


def _key(cell: str) -> str:
    return re.sub(r"^0*(\d+)(?:[.,]0*)?$", r"\1", folded(cell))


def table_sheets(
    sheets: list[Worksheet], studies: Sequence[Study], roll: ClassList
) -> list[tuple[Worksheet, int]]:
    """Return the readings that have a param in their header, but for the list's own."""
    try:
        found = header_rows([sheet for sheet in sheets if sheet != roll.sheet], studies, [])
    except InputError:
        return []
    roles = (
        [h.role for h in read_header(sheet.rows[k][1], studies, [], 0)] for sheet, k, _ in found
    )
    return [(sheet, k) for (sheet, k, _), own in zip(found, roles, strict=True) if "param" in own]


def read_variants(sheets: list[Worksheet], studies: Sequence[Study], roll: ClassList) -> Variants:
    """Return the table, joined on the column that it shares with a list."""
    if not (found := table_sheets(sheets, studies, roll)):
        params = listed(
            dict.fromkeys(p for study in studies for p in study.document.scope.params), "or"
        )
        raise InputError(f"no column is named after a param.\nThe file has {params or 'none'}.")
    sheet, index = found[0]
    line, header = sheet.rows[index]
    headings = read_header(header, studies, [], line)
    check_headings(
        [*(h for h in headings if h.role == "param"), Heading("", "reply")], studies, line, []
    )
    column, key = _shared(headings, roll, line)
    warnings: list[Remark] = []
    rows, faults = columns.body_of(sheet, index, 0, warnings)
    for at, fault in faults.items():
        raise InputError(fault, at)
    own = [k for k, heading in enumerate(headings) if heading.role == "param"]
    columns.lift_units(headings, rows, own)
    for k, heading in enumerate(headings):
        cells = [row[k] for row in rows.values()]
        numbering = k == column or _VARIANT.search(heading.text)
        if not numbering and (text := doubt(heading, studies) or columns.unused(heading, cells)):
            warnings.append(Remark(text.split("\n")[0], line))
    commas = columns.has_decimal_commas(rows, own, sheet.separator)
    table: dict[str, list[Reply]] = {}
    for at, row in rows.items():
        values = [
            Reply(headings[k].name, row[k], headings[k].unit, columns.numeral(row[k], commas))
            for k in own
        ]
        if (
            row[column]
            and not students.is_total(row)
            and table.setdefault(_key(row[column]), values) != values
        ):
            raise InputError(
                f"{quoted(row[column])} has two different rows.\nKeep one of the two.", at
            )
    return Variants(key, [headings[k] for k in own], table, warnings)


def _shared(headings: list[Heading], roll: ClassList, line: int) -> tuple[int, str]:
    """Return the table's column to join on, and the list's: a variant's, else the student's."""
    theirs = {
        folded(h.text): k for k, h in enumerate(roll.headings) if h.role in ("other", "ignored")
    }
    shared = [
        (k, theirs[folded(h.text)])
        for k, h in enumerate(headings)
        if h.text and h.role == "other" and folded(h.text) in theirs
    ]
    if not shared and roll.sheet is None:  # a folder's students go by their files' names
        shared = [
            (k, 0)
            for k, h in enumerate(headings)
            if h.role == "other" and not _VARIANT.search(h.text)
        ][:1]
    if not shared:
        raise InputError(
            "the table and the list have no column in common.\n"
            "Give both a column such as `variant` or `student`.",
            line,
        )
    column, other = min(
        shared,
        key=lambda pair: (not _VARIANT.search(headings[pair[0]].text), pair[1] not in roll.student),
    )
    return column, roll.headings[other].text
