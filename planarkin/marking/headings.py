"""What a class list's columns are, by their headers."""

import re
from collections.abc import Sequence
from typing import Literal, NamedTuple

from planarkin.errors import InputError, NoSolutionError, Remark, closest, listed, misspelt, quoted
from planarkin.reading import units
from planarkin.reading.names import find_name
from planarkin.reading.typography import keyword, plain, plain_formula
from planarkin.results.names import Quantity, all_quantities
from planarkin.results.study import Study

ColumnRole = Literal["file", "param", "answer", "quantity", "reply", "ignored", "other"]

_FILE_WORDS = ("file", keyword("файл"), "文件")
# The columns of a list that has a row for each answer.
_LONG: dict[str, ColumnRole] = {
    **dict.fromkeys(
        map(keyword, ("quantity", "question", "величина", "вопрос", "量", "物理量")), "quantity"
    ),
    **dict.fromkeys(
        map(keyword, ("answer", "given", "value", "ответ", "значение", "答案")), "reply"
    ),
}
NAME_ONE = 'Head one as in B.v or rod.omega, or say what it is: --column "Response 1=B.v [m/s]".'
_UNIT_AT_END = re.compile(r"(?:[\[(]([^\[\]()]+)[\])]|(?:\bin|\bв|,) (\S+?))[?.:]?$")


class Heading(NamedTuple):
    """One column."""

    text: str
    role: ColumnRole
    name: str = ""  # of the param or the quantity, as typed
    unit: str = ""


class ColumnRule(NamedTuple):
    """What the column with a header, or with the start of one, is. `find`'s are not `required`."""

    header: str
    meaning: str
    required: bool = True


def folded(text: str) -> str:
    """Return the form in which headers and names are compared."""
    return keyword(" ".join(plain(text[:500]).split()))


def columns_called(header: str, cells: Sequence[str]) -> list[int]:
    """Return the columns with a header; or else those that start with it, but 1 is not 10."""
    wanted, texts = folded(header), [folded(text) for text in cells]
    start = re.compile(re.escape(wanted) + r"(?!\d)" * wanted[-1:].isdigit())
    exact = [k for k, text in enumerate(texts) if text == wanted]
    return exact or [k for k, text in enumerate(texts) if start.match(text)]


def one_column(header: str, cells: Sequence[str], flag: str, line: int) -> int:
    """Return the one column that a flag names."""
    found = columns_called(header, cells)
    if len(found) == 1:
        return found[0]
    names = listed(quoted(cells[k], 30) for k in found or range(len(cells)) if cells[k])
    cause = (
        f"fits the columns {names}.\nGive more of it."
        if found
        else f"is no column.\nThe list has {names}."
    )
    raise InputError(f"{quoted(header)}, in {flag}, {cause}", line)


def file_column(cells: list[str]) -> int | None:
    """Return where a header has its `file` column."""
    return next((k for k, text in enumerate(cells) if folded(text) in _FILE_WORDS), None)


def read_header(
    cells: list[str], studies: Sequence[Study], rules: Sequence[ColumnRule], line: int
) -> list[Heading]:
    """Return what each column is: as the last rule for it says, or else as its header does."""
    headings = [read_heading(text, studies) for text in cells]
    roles = [_LONG.get(folded(h.text)) if h.role == "other" else None for h in headings]
    if roles.count("quantity") == roles.count("reply") == 1:
        headings = [
            h._replace(role=role or h.role) for h, role in zip(headings, roles, strict=True)
        ]
    for header, meaning, required in rules:
        found = columns_called(header, cells)
        if folded(meaning) == "ignore" and found:
            headings = [
                h._replace(role="ignored") if k in found else h for k, h in enumerate(headings)
            ]
        elif found or required:
            index = one_column(header, cells, "--column" if required else "find", line)
            headings[index] = _ruled(cells[index], meaning, studies, line)
    return headings


def _ruled(text: str, meaning: str, studies: Sequence[Study], line: int) -> Heading:
    heading = read_heading(meaning, studies)._replace(text=text)
    if heading.role == "other":
        raise InputError(
            f"--column: {quoted(meaning)} is no quantity or param.\n"
            "Write a quantity such as 'D.v [m/s]', a param's name, or ignore.",
            line,
        )
    own = _UNIT_AT_END.search(plain(text[-200:]).strip())
    unit = (own[1] or own[2]) if own else ""
    return heading._replace(unit=heading.unit or unit * is_unit(unit))


def is_long(cells: list[str]) -> bool:
    """Tell whether a row is the header of a list with a row for each answer."""
    return {"quantity", "reply"} <= {_LONG.get(folded(text)) for text in cells}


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
        if any(_names_param(name, _stated_params(study)) for study in studies):
            return Heading(text, "param", name, unit)
        if any(quantity_in(name, study) for study in studies):
            return Heading(text, "answer", name, unit)
    return Heading(text, "other", splits[-1][0])


def quantity_in(name: str, study: Study) -> Quantity | None:
    """Return the quantity of a name, if a mechanism has it."""
    try:
        return study.find(name)
    except NoSolutionError:  # without a pose, its links have no numbers
        return None


def _stated_params(study: Study) -> list[str]:
    """Return the params that a list may set. One that is unknown is an answer."""
    unknown = {one.name for one in study.document.unknowns}
    return [name for name in study.document.scope.params if name not in unknown]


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
        if heading.role not in ("file", "param", "answer"):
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
    if not any(heading.role in ("answer", "reply") for heading in headings):
        advice = [*(remark.text for remark in warnings), NAME_ONE]
        raise InputError("\n".join(["no column is an answer.", *advice]), line)


def _meaning(heading: Heading, study: Study, line: int) -> object:
    params = _stated_params(study)
    if heading.role == "param" and _names_param(heading.name, params):
        if name := find_name(heading.name, params):
            return name
        raise InputError(
            f"the column {quoted(heading.text)} could be more than one param.\n"
            "Write it in the letter case that the mechanism file uses.",
            line,
        )
    if not (quantity := quantity_in(heading.name, study)):
        return ("file",) if heading.role == "file" else None
    return quantity.plain if heading.role == "answer" else None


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
    inside = next(named, None)
    labels = [q.label for study in studies for q in all_quantities(study.description)[:2000]]
    near = inside or closest(heading.name, known, 0.66) or closest(heading.name, labels, 0.72)
    if not near and not re.fullmatch(r"[\w']+\.[A-Za-zα-ω_]+|[vaωεα]_\w+", heading.name):
        return None
    meant = inside or misspelt(heading.name, known + labels)
    advice = (
        f"Did you mean '{meant}'?"
        if meant
        else "Check its spelling, or say what it is with --column."
    )
    return (
        f"the column {quoted(heading.text)} is no param or quantity, so it is not used.\n{advice}"
    )
