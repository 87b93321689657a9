"""A list of the students who are to get variants."""

from __future__ import annotations

import re
from typing import NamedTuple

from planarkin.errors import InputError, quoted
from planarkin.marking import students
from planarkin.marking.class_list import TITLE_ROWS
from planarkin.marking.columns import body_of
from planarkin.reading.sheets import Worksheet, read_sheets, without_controls

# A header is told from a name, such as Student One, by having only these words.
_WORDS = re.compile(
    r"(?:(?:(?:first|last|full|given|family|middle|sur|user)? ?names?|students?(?:'s)?|e-?mail"
    r"|address|id|number|no|login|groups?|class|имя|фамилия|отчество|фио|ф и о|студент[аы]?"
    r"|адрес|почт[аы]|электронн(?:ой|ая)|групп[аы]|логин|номер|зач[её]тки|зач[её]тка"
    r"|пользователя|姓名?|名字?|姓氏|学号|学生|(?:电子)?邮[箱件](?:地址)?|班级|小组) ?)+",
    re.IGNORECASE,
)
_COUNTER = re.compile(r"no|number|номер", re.IGNORECASE)  # alone, it numbers the rows


class Roster(NamedTuple):
    """The columns that name the students, under the list's own headers."""

    headers: list[str]
    rows: list[list[str]]

    def name(self, index: int) -> str:
        """Return a student as a handout has them."""
        return " ".join(filter(None, self.rows[index]))


def _names_people(cell: str) -> bool:
    words = " ".join(re.sub(r"[\s._,/():]+", " ", cell[:60]).split())
    return bool(_WORDS.fullmatch(words)) and not _COUNTER.fullmatch(words)


def _header_of(sheet: Worksheet) -> tuple[int, int]:
    """Return how many cells of a reading's header name people, and its row."""
    counts = [sum(map(_names_people, cells)) for _, cells in sheet.rows[:TITLE_ROWS]]
    return max(counts, default=0), counts.index(max(counts)) if counts else 0


def read_roster(path: str) -> Roster:
    """Read a table with a header, or plain names, one on each line."""
    sheet = max(
        read_sheets(path), key=lambda one: (_header_of(one)[0], bool(one.rows)), default=None
    )
    if sheet is None:
        raise InputError("the workbook has no visible sheet.\nShow the one with the students.")
    count, index = _header_of(sheet)
    headers, rows = _headed(sheet, index) if count else (["student"], _bare(sheet))
    rows = {at: cells for at, cells in rows.items() if any(cells) and not students.is_total(cells)}
    if not rows:
        raise InputError("the list has no students.\nWrite one name on each line.")
    seen: dict[tuple[str, ...], int] = {}
    for line, cells in rows.items():
        if (first := seen.setdefault(students.identity(cells, [*range(len(cells))]), line)) != line:
            raise InputError(
                f"{quoted(' '.join(cells))} is on line {first} too.\n"
                "If they are two people, tell them apart by a column such as `email` or `id`.",
                line,
            )
    return Roster(headers, [[without_controls(cell) for cell in cells] for cells in rows.values()])


def _headed(sheet: Worksheet, index: int) -> tuple[list[str], dict[int, list[str]]]:
    header = sheet.rows[index][1]
    rows, faults = body_of(sheet, index, 0, [])
    if len(header) == 1:  # the commas are those of names
        return header, _bare(sheet._replace(rows=sheet.rows[index + 1 :]))
    for line, fault in faults.items():
        raise InputError(fault, line)
    kept = [
        k
        for k, text in enumerate(header)
        if text
        and header.index(text) == k
        and (_names_people(text) or students.holds_people([cells[k] for cells in rows.values()]))
    ]
    return [header[k] for k in kept], {at: [cells[k] for k in kept] for at, cells in rows.items()}


def _bare(sheet: Worksheet) -> dict[int, list[str]]:
    """Return each line as one name, without any number that counts the lines."""
    joint, rows = ", " if sheet.separator == "," else " ", {}
    for count, (line, cells) in enumerate(sheet.rows, 1):
        name = joint.join(filter(None, cells))
        rows[line] = [re.sub(rf"^{count}[.),]? +(?=\D)", "", name)]
    return rows
