"""A table of params by variant or by student, joined to a class list."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import permutations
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
_MOST_NAMING = 6  # columns, of which two may make up a name


class Variants(NamedTuple):
    """Each row's params, by its cells in the columns that the list has too."""

    keys: list[str]  # those columns' headers in the list
    params: list[Heading]
    rows: dict[str, list[Reply]]
    warnings: list[Remark]

    @property
    def numbered(self) -> bool:
        """Whether it is joined by the variant, and not by the student."""
        return bool(_VARIANT.search(self.keys[0]))

    def applied(self, entry: StudentRow) -> StudentRow:
        """Return an entry with its variant's params. Those in its own row come after, and win."""
        cell = _cell_of(entry, self.keys)
        if (params := self.rows.get(_key(cell))) is not None:
            return entry._replace(params=params + entry.params)
        cause = f"{quoted(cell)} is not in the table of variants" if cell else "it has no variant"
        return entry._replace(
            fault=entry.fault or f"{cause}.\nCheck the column {listed(map(quoted, self.keys))}."
        )


def _cell_of(entry: StudentRow, headers: Sequence[str]) -> str:
    others = dict(entry.others)
    return " ".join(others.get(header, entry.student) for header in headers).strip()


def _key(cell: str) -> str:
    """An apostrophe may lead a name that a spreadsheet would take for a formula."""
    words = (word.lstrip("'") for word in folded(cell).split())
    return re.sub(r"^0*(\d+)(?:[.,]0*)?$", r"\1", " ".join(words))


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
    own_too = roll._replace(sheet=None)  # a key may be named as both the list and the table
    if not (found := table_sheets(sheets, studies, roll) or table_sheets(sheets, studies, own_too)):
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
    warnings: list[Remark] = []
    rows, faults = columns.body_of(sheet, index, 0, warnings)
    for at, fault in faults.items():
        raise InputError(fault, at)
    joined, keys = _shared(headings, list(rows.values()), roll, line)
    own = [k for k, heading in enumerate(headings) if heading.role == "param"]
    columns.lift_units(headings, rows, own)
    for k, heading in enumerate(headings):
        cells = [row[k] for row in rows.values()]
        numbering = k in joined or _VARIANT.search(heading.text) or students.is_person(heading)
        if not numbering and (text := doubt(heading, studies) or columns.unused(heading, cells)):
            warnings.append(Remark(text.split("\n")[0], line))
    commas = columns.has_decimal_commas(rows, own, sheet.separator)
    table: dict[str, list[Reply]] = {}
    for at, row in rows.items():
        values = [
            Reply(headings[k].name, row[k], headings[k].unit, columns.numeral(row[k], commas))
            for k in own
        ]
        cell = " ".join(row[k] for k in joined).strip()
        if cell and not students.is_total(row) and table.setdefault(_key(cell), values) != values:
            raise InputError(f"{quoted(cell)} has two different rows.\nKeep one of the two.", at)
    return Variants(keys, [headings[k] for k in own], table, warnings)


def _shared(
    headings: list[Heading], rows: list[list[str]], roll: ClassList, line: int
) -> tuple[list[int], list[str]]:
    """Return the table's columns to join on, and the list's headers for them.

    That is the variant; else an address; else all that name the student, since names repeat.
    """
    theirs = {
        folded(h.text): k for k, h in enumerate(roll.headings) if h.role in ("other", "ignored")
    }
    free = [k for k, h in enumerate(headings) if h.text and h.role == "other"]
    shared = {k: theirs[text] for k in free if (text := folded(headings[k].text)) in theirs}
    unnumbered = [k for k in free if not _VARIANT.search(headings[k].text)]
    people = [k for k in shared if students.is_person(headings[k])]
    chosen = (
        [k for k in shared if k not in unnumbered][:1]
        or [k for k in shared if students.holds_addresses([row[k] for row in rows])][:1]
        or people * any(not students.is_group(headings[k]) for k in people)
    )
    if not chosen and (found := _by_content(unnumbered, rows, roll)):
        return found
    chosen = chosen or sorted(shared, key=lambda k: shared[k] not in roll.student)[:1]
    if chosen:
        return chosen, [roll.headings[shared[k]].text for k in chosen]
    if unnumbered and roll.sheet is None:  # a folder's students go by their files' names
        return unnumbered[:1], [roll.headings[0].text]
    raise InputError(
        "the table and the list have no column in common.\n"
        "Give both a column such as `variant` or `student`.",
        line,
    )


def _by_content(
    free: list[int], rows: list[list[str]], roll: ClassList
) -> tuple[list[int], list[str]] | None:
    """Return a column of names or addresses that has most of the list's, under another header."""
    others = [h for h in roll.headings if h.text and h.role == "other"]
    names = [h.text for h in others if students.is_person(h)][:_MOST_NAMING]
    ways = [*([h.text] for h in others), *map(list, permutations(names, 2))]
    for k in free:
        cells = {_key(row[k]) for row in rows if re.search(r"[^\W\d]|\d{5}", row[k])}
        for headers in ways if 2 * len(cells) > len(rows) else ():
            found = sum(_key(_cell_of(entry, headers)) in cells for entry in roll.entries)
            if 2 * found > len(roll.entries):
                return [k], headers
    return None
