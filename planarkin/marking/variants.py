"""A table of params by variant or by student, joined to a class list."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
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

Join = tuple[list[int], list[str]]  # some columns of the table, and the list's headers for them


class Variants(NamedTuple):
    """Each row's params, by its cells in the columns that the list has too."""

    keys: list[str]  # those columns' headers in the list
    params: list[Heading]
    rows: dict[str, list[Reply]]
    warnings: list[Remark]
    # The same by the other columns that both have; None where those are alike in several rows.
    others: list[tuple[list[str], dict[str, list[Reply] | None]]]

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

    def absent(self, entries: Sequence[StudentRow]) -> int:
        """Return how many of the table's students have no entry."""
        present = {_key(_cell_of(entry, self.keys)) for entry in entries}
        return 0 if self.numbered else len(self.rows.keys() - present)

    def conflict(self, entry: StudentRow) -> str | None:
        """Warn if the student's other cells lead to another row of the table."""
        cell = _cell_of(entry, self.keys)
        for headers, rows in self.others if _key(cell) in self.rows else ():
            other = _cell_of(entry, headers)
            if rows.get(_key(other)) not in (None, self.rows[_key(cell)]):
                return (
                    f"in the table of variants, {quoted(other)} has other params than "
                    f"{listed(self.keys)} {quoted(cell)}, by which the row is marked.\n"
                    "Check which variant the student was given."
                )
        return None


def _cell_of(entry: StudentRow, headers: Sequence[str]) -> str:
    others = dict(entry.others)
    return " ".join(others.get(header, entry.student) for header in headers).strip()


def _key(cell: str) -> str:
    """An apostrophe may lead a name that a spreadsheet would take for a formula."""
    words = (word.lstrip("'") for word in folded(cell.replace("ё", "е").replace("Ё", "Е")).split())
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
    (joined, keys), *others = _joins(headings, list(rows.values()), roll, line)
    own = [k for k, heading in enumerate(headings) if heading.role == "param"]
    columns.lift_units(headings, rows, own)
    for k, heading in enumerate(headings):
        cells = [row[k] for row in rows.values()]
        numbering = k in joined or _VARIANT.search(heading.text) or students.is_person(heading)
        if not numbering and (text := doubt(heading, studies) or columns.unused(heading, cells)):
            warnings.append(Remark(text.split("\n")[0], line))
    commas = columns.has_decimal_commas(rows, own, sheet.separator)
    values = {
        at: [
            Reply(headings[k].name, row[k], headings[k].unit, columns.numeral(row[k], commas))
            for k in own
        ]
        for at, row in rows.items()
        if not students.is_total(row)
    }

    def cells_in(chosen: list[int]) -> Iterator[tuple[int, str]]:
        cells = ((at, " ".join(rows[at][k] for k in chosen).strip()) for at in values)
        return ((at, cell) for at, cell in cells if cell)

    table: dict[str, list[Reply]] = {}
    for at, cell in cells_in(joined):
        if table.setdefault(_key(cell), values[at]) != values[at]:
            raise InputError(
                f"{quoted(cell)} has two different rows.\nKeep one of the two; or if they are two "
                "people, give the list a column of the table that tells them apart.",
                at,
            )
    checks = []
    for chosen, headers in others:
        by_cell: dict[str, list[Reply] | None] = {}
        for at, cell in cells_in(chosen):
            by_cell[_key(cell)] = None if _key(cell) in by_cell else values[at]
        checks.append((headers, by_cell))
    return Variants(keys, [headings[k] for k in own], table, warnings, checks)


def _joins(
    headings: list[Heading], rows: list[list[str]], roll: ClassList, line: int
) -> list[Join]:
    """Return the ways to join a table to a list, the surest first.

    Those are the variant, an address, and all that name the student, since one name may repeat.
    """
    theirs = {
        folded(h.text): h.text for h in roll.headings if h.text and h.role in ("other", "ignored")
    }
    free = [k for k, h in enumerate(headings) if h.text and h.role == "other"]
    shared = {k: theirs[text] for k in free if (text := folded(headings[k].text)) in theirs}
    numbers = [k for k in free if _VARIANT.search(headings[k].text)]
    numbered = [shared[k] for k in numbers if k in shared]
    numbered += [
        text for text in theirs.values() if _VARIANT.search(text.lower().replace("version", ""))
    ]
    numbers.sort(key=lambda k: k not in shared)
    addresses = [k for k in shared if students.holds_addresses([row[k] for row in rows])]
    people = [
        k
        for k in shared
        if k not in (*numbers, *addresses)
        and students.is_person(headings[k])
        and _matches({_key(row[k]) for row in rows}, [shared[k]], roll)
    ]
    people *= any(not students.is_group(headings[k]) for k in people)
    joins = [(numbers[:1], numbered[:1])] * bool(numbers and numbered)
    mailed = (
        k for k in free if not addresses and students.holds_addresses([row[k] for row in rows])
    )
    joins += [join for k in mailed if (join := _by_content(k, rows, roll))][:1]
    joins += [(own, [shared[k] for k in own]) for own in (addresses[:1], people) if own]
    groups = [k for k in free if students.is_group(headings[k])]
    rest = [k for k in free if k not in (*numbers, *addresses, *people, *groups)]
    rest = [k for k in rest if all(k not in own for own, _ in joins)]
    joins += filter(None, (_by_content(k, rows, roll) for k in rest))
    student = [roll.headings[k].text for k in roll.student]
    for k in () if joins else sorted(shared, key=lambda k: shared[k] not in student)[:1]:
        joins.append(([k], [shared[k]]))
    if not joins and rest and roll.sheet is None:  # a folder's students go by their files' names
        joins.append((rest[:1], student))
    if not joins:
        raise InputError(
            "the table and the list have no column in common.\n"
            "Give both a column such as `variant` or `student`.",
            line,
        )
    return joins


def _matches(cells: set[str], headers: list[str], roll: ClassList) -> int:
    return sum(_key(_cell_of(entry, headers)) in cells for entry in roll.entries)


def _by_content(column: int, rows: list[list[str]], roll: ClassList) -> Join | None:
    """Return where a list has a column's names, addresses or IDs under other headers."""
    cells = {_key(row[column]) for row in rows if re.search(r"[^\W\d]|\d{5}", row[column])}
    if 2 * len(cells) <= len(rows):
        return None
    others = [h for h in roll.headings if h.text and h.role == "other"]
    names = [h.text for h in others if students.is_person(h)][:_MOST_NAMING]
    ways = [*([h.text] for h in others), *map(list, permutations(names, 2))]
    count, best = max(((_matches(cells, way, roll), way) for way in ways), default=(0, []))
    return ([column], best) if count else None
