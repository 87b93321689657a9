"""What a class list's columns are, by their headers."""

import re
from collections.abc import Sequence
from typing import Literal, NamedTuple

from planarkin.errors import InputError, NoSolutionError, Remark, closest, quoted
from planarkin.reading import units
from planarkin.reading.names import find_name
from planarkin.reading.typography import keyword, plain, plain_formula
from planarkin.results.names import Quantity, all_quantities
from planarkin.results.study import Study

ColumnRole = Literal["student", "file", "param", "answer", "other"]

_FILE_WORDS = ("file", keyword("файл"), "文件")


class Heading(NamedTuple):
    """One column."""

    text: str
    role: ColumnRole
    name: str = ""  # of the param or the quantity, as typed
    unit: str = ""


def file_column(cells: list[str]) -> int | None:
    """Return where a header has its `file` column."""
    return next((k for k, text in enumerate(cells) if keyword(plain(text)) in _FILE_WORDS), None)


def read_heading(text: str, studies: Sequence[Study]) -> Heading:
    """Return what a column is."""
    typed = " ".join(plain(text[:200]).split())
    if keyword(typed) in _FILE_WORDS:
        return Heading(text, "file")
    splits = [(typed, "")]
    for cut in re.finditer("[ /_]", typed):  # r/mm, l_mm, B.v/(m/s), B.v m/s
        if is_unit(unit := typed[cut.end() :].strip("()[] ")):
            splits.append((typed[: cut.start()].rstrip(", "), unit))
    if match := re.fullmatch(r"(.+?)[ /]*(?:[\[(] ?(.*?) ?[\])]|, ?(.+))", typed):
        splits.append((match[1], match[2] or match[3] or ""))
    for name, unit in splits:
        if any(_names_param(name, list(study.document.scope.params)) for study in studies):
            return Heading(text, "param", name, unit)
        if any(_quantity(name, study) for study in studies):
            return Heading(text, "answer", name, unit)
    return Heading(text, "other", splits[-1][0])


def _quantity(name: str, study: Study) -> Quantity | None:
    try:
        return study.find(name)
    except NoSolutionError:  # without a pose, its links have no numbers
        return None


def _names_param(name: str, params: list[str]) -> bool:
    return any(keyword(name) == keyword(param) for param in params)


def is_unit(text: str) -> bool:
    """Tell whether a cell is one unit and nothing more."""
    return units.is_unit(plain_formula(text))


def check_headings(
    headings: list[Heading], studies: Sequence[Study], line: int, warnings: list[Remark]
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
        for meaning in {_meaning(heading, study, line) for study in studies} - {None}:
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


def _meaning(heading: Heading, study: Study, line: int) -> object:
    params = list(study.document.scope.params)
    if heading.role == "param" and _names_param(heading.name, params):
        if name := find_name(heading.name, params):
            return name
        raise InputError(
            f"the column {quoted(heading.text)} could be more than one param.\n"
            "Write it in the letter case that the mechanism file uses.",
            line,
        )
    if not (quantity := _quantity(heading.name, study)):
        return ("file",) if heading.role == "file" else None
    return quantity._replace(spelling="") if heading.role == "answer" else None


def doubt(heading: Heading, studies: Sequence[Study]) -> str | None:
    """Warn of a column that looks like a misspelt param or quantity."""
    known = [name for study in studies for name in study.document.scope.params]
    if heading.role == "param" and heading.name == "N" and "N" not in known:
        return "the column 'N' sets the param n.\nRename it if it is the student's number."
    if heading.role != "other" or not heading.name:
        return None
    words = [
        *re.split(r"[\s/=:,]+", heading.name),
        heading.name[:1] + "_" + heading.name[1:].upper(),
    ]
    named = (
        word for word in words[:20] if word in known or read_heading(word, studies).role == "answer"
    )
    meant = next(named, None) or closest(heading.name, known, 0.66)
    labels = [q.label for study in studies for q in all_quantities(study.description)[:2000]]
    meant = meant or closest(heading.name, labels, 0.72)
    if not meant and not re.fullmatch(r"[\w']+\.[A-Za-zα-ω_]+|[vaωεα]_\w+", heading.name):
        return None
    advice = f"Did you mean '{meant}'?" if meant else "Check its spelling if it is an answer."
    return (
        f"the column {quoted(heading.text)} is no param or quantity, so it is not used.\n{advice}"
    )
