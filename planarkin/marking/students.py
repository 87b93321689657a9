"""Who each row of a class list is. Two people are never taken for one."""

from __future__ import annotations

import re
from collections.abc import Sequence

from planarkin.errors import InputError, quoted
from planarkin.marking.headings import Heading, one_column
from planarkin.reading.sheets import is_date

Cells = Sequence[list[str]]

_TIME = re.compile(
    r"timestamp|^(start |completion |submission )?(time|date)$"
    r"|отметка времени|^(время|дата)$|时间|日期",
    re.I,
)
_ADDRESS = re.compile(r"[^@\s]+@[^@\s]+")
_PERSON = re.compile(
    r"name|student|e-?mail|login|\bid\b|\bgroup\b|\bclass\b|имя|фамил|отчеств|фио|ф\.и\.о|студент"
    r"|почт|групп|зач[её]тк|姓|名|学号|学生|邮|班",
    re.IGNORECASE,
)
_GROUP = re.compile("group|class|групп|班", re.IGNORECASE)
_NAME = re.compile(r"[A-ZÀ-ÞА-ЯЁ][^\W\d]*(?:[-.' ]+[A-ZÀ-ÞА-ЯЁ][^\W\d]*){1,4}\.?|[一-鿿]{2,4}")
_TOTAL = re.compile(
    r"(?:(?:grand|overall|group|class) )?(?:totals?|sum|average|mean|median)(?: score| grade)?"
    r"|points possible"
    r"|итого?|всего|сумма|(?:общее )?средн(?:ее|ий балл|яя оценка)|合计|总计|总?平均[分值]?",
    re.IGNORECASE,
)


def is_total(cells: list[str]) -> bool:
    """Tell whether a row sums up the others."""
    first = next((cell for cell in cells if cell), "")
    return bool(_TOTAL.fullmatch(first.rstrip(":： "))) and not any("@" in cell for cell in cells)


def is_time(heading: Heading, cells: list[str]) -> bool:
    """Tell whether a column holds dates or times."""
    filled = [cell for cell in cells if cell]
    return bool(_TIME.search(heading.text)) or 2 * sum(map(is_date, filled)) > len(filled)


def student_columns(
    headings: list[Heading], rows: Cells, named: Sequence[str], line: int
) -> list[int]:
    """Return the columns that between them name the student."""
    if named:
        return [
            one_column(header, [h.text for h in headings], "--student", line) for header in named
        ]
    columns = [[cells[k] for cells in rows] for k in range(len(headings))]
    free = [k for k, h in enumerate(headings) if h.role == "other" and not is_time(h, columns[k])]
    addresses = [k for k in free if holds_addresses(columns[k])]
    people = [k for k in free if is_person(headings[k]) or holds_people(columns[k])]
    people.sort(key=lambda k: is_group(headings[k]))
    if headings[0].role not in ("other", "ignored") or (0 not in free and not people):
        raise InputError(
            f"the first column must name the student, and it is {quoted(headings[0].text)}.\n"
            "Put a column of names or numbers before it, or name one with --student.",
            line,
        )
    chosen = [0] if 0 in free else (addresses or people)[:1]
    for other in people:
        if other not in chosen and _tells_apart(rows, chosen, other, addresses):
            chosen.append(other)
    return chosen


def is_person(heading: Heading) -> bool:
    """Tell whether a header is one of those that say who a student is."""
    return bool(_PERSON.search(heading.text))


def is_group(heading: Heading) -> bool:
    """Tell whether a header is that of the students' groups."""
    return bool(_GROUP.search(heading.text))


def holds_addresses(cells: list[str]) -> bool:
    """Tell whether a column is one of e-mail addresses."""
    return _mostly(_ADDRESS, cells)


def holds_people(cells: list[str]) -> bool:
    """Tell whether a column is one of addresses, or of full names."""
    return holds_addresses(cells) or _mostly(_NAME, cells)


def _mostly(pattern: re.Pattern[str], cells: list[str]) -> bool:
    filled = [cell[:60] for cell in cells if cell]
    return 2 * sum(bool(pattern.fullmatch(cell)) for cell in filled) > len(filled)


def _tells_apart(rows: Cells, chosen: list[int], other: int, addresses: list[int]) -> bool:
    """Tell whether a column differs in rows that are alike so far, and share no address."""
    seen: dict[tuple[str, ...], set[str]] = {}
    for cells in rows:
        if not any(cells[k] for k in chosen if k in addresses):
            seen.setdefault(identity(cells, chosen), set()).add(identity(cells, [other])[0])
    return any(len(values) > 1 for values in seen.values())


def identity(cells: list[str], columns: list[int]) -> tuple[str, ...]:
    """Return what one student's rows have in common."""
    return tuple(" ".join(cells[k].split()).casefold() for k in columns)


def student_names(rows: Cells, lines: list[int], columns: list[int]) -> list[str]:
    """Return each row's student, by a name that no other student has."""
    names: dict[object, str] = {}
    taken, found = set(), []
    for cells, line in zip(rows, lines, strict=True):
        name = " ".join(word for k in columns for word in cells[k].split())
        key = identity(cells, columns) if name else line
        if key not in names:
            names[key] = f"{name} (row {line})" if name in taken else name or f"row {line}"
            taken.add(names[key])
        found.append(names[key])
    return found
