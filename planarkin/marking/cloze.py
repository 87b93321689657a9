"""Moodle's export of a quiz that `variants` wrote: all of a student's answers are in one cell."""

from __future__ import annotations

import re
import zlib
from collections.abc import Sequence
from typing import NamedTuple

from planarkin.errors import InputError, listed, quoted
from planarkin.marking.headings import ColumnRule, columns_called, folded
from planarkin.reading.sheets import Worksheet
from planarkin.results.study import Study

_FIRST_PART = re.compile(r"([^\W\d]{1,12} ?)1(\D{0,4}?[:：])")  # `part 1:` in any language
_VARIANT = re.compile(r"(?:variant|вариант|题号) ?(\d{1,5})(?!\d)(?: \[(\w{4})\])?", re.IGNORECASE)
_KEY = re.compile("right|correct|правильн|верн|正确", re.IGNORECASE)  # heads Moodle's own key


class Unpacked(NamedTuple):
    """A list with a column for each answer. It is `numbered` if it says who had which variant."""

    sheet: Worksheet
    rules: list[ColumnRule]
    numbered: bool
    codes: dict[int, str]  # of the variant that each line's question was written for


def code_of(study: Study) -> str:
    """Return four characters that stand for the values of a variant."""
    params, names = study.document.scope.params, sorted(one.name for one in study.document.vary)
    values = (f"{value.number + 0.0:.6g}" for value in map(params.get, names) if value)
    return f"{zlib.crc32(' '.join(values).encode()) % 16**4:04x}"


def _parts(cell: str) -> list[str]:
    """Return the answers of `part 1: 1.29; part 2: 10.6`; none if it is no such cell."""
    if not (first := _FIRST_PART.match(cell)):
        return []
    marks = rf"(?:^|; ?){re.escape(first[1])}\d+{re.escape(first[2])}"
    return [part.strip() for part in re.split(marks, cell)[1:]]


def _mostly(found: list[bool]) -> bool:
    return 2 * sum(found) > len(found)


def unpacked(sheet: Worksheet, study: Study, rules: Sequence[ColumnRule]) -> Unpacked | None:
    """Return an export with its answers parted, in the order of `find`; None if it is not one."""
    if not (sheet.rows[1:] and study.asked):
        return None
    (line, header), count = sheet.rows[0], len(study.asked)
    rows = [(at, cells + [""] * (len(header) - len(cells))) for at, cells in sheet.rows[1:]]
    filled = [[cells[k] for _, cells in rows if cells[k].strip("-")] for k in range(len(header))]
    ignored = (r.header for r in rules if folded(r.meaning) == "ignore")
    barred = {k for text in ignored for k in columns_called(text, header)}
    packed = [
        k
        for k, cells in enumerate(filled)
        if k not in barred
        and not _KEY.search(header[k])
        and _mostly([len(_parts(cell)) == count for cell in cells])
    ]
    numbered = [
        k for k in packed if k and _mostly([bool(_VARIANT.match(c)) for c in filled[k - 1]])
    ]
    if not packed:
        return None
    column, *others = numbered or packed
    if others:
        raise InputError(
            f"the columns {listed(quoted(header[k]) for k in [column, *others])} could each hold "
            f'the answers.\nLeave out the others, as in --column "{header[others[0]]}=ignore".',
            line,
        )
    names = (
        [f"{header[column]}, part {k + 1}" for k in range(count)] if count > 1 else [header[column]]
    )
    start = column - bool(numbered)

    def parted(cells: list[str]) -> list[str]:
        parts, variant = _parts(cells[column]), _VARIANT.match(cells[start])
        parts = parts if len(parts) == count else [cells[column]] * count
        return [
            *cells[:start],
            *[variant[1] if variant else ""] * bool(numbered),
            *parts,
            *cells[column + 1 :],
        ]

    head = [*header[:start], *["variant"] * bool(numbered), *names, *header[column + 1 :]]
    own = [
        ColumnRule(name, one.name) for name, one in zip(names, study.asked.values(), strict=True)
    ]
    found = ((at, _VARIANT.match(cells[start])) for at, cells in rows)
    codes = {at: match[2].lower() for at, match in found if match and match[2]}
    body = [(at, parted(cells)) for at, cells in rows]
    return Unpacked(sheet._replace(rows=[(line, head), *body]), own, bool(numbered), codes)
