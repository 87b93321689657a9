"""The `find` section: what the problem asks."""

from __future__ import annotations

import re
from typing import NamedTuple

from planarkin import limits
from planarkin.errors import InputError, quoted
from planarkin.reading import keys, units
from planarkin.reading.reader import Reader, is_blank
from planarkin.reading.tree import Items, Node, Pairs
from planarkin.reading.typography import plain


class Question(NamedTuple):
    """One quantity that is asked for, by its name as typed."""

    name: str
    line: int | None = None
    unit: str = ""
    points: float = 1.0
    tolerance: float | None = None
    column: str = ""


def read_tolerance(text: str) -> float:
    """Return `2%` or `0.02` as a share."""
    match = re.fullmatch(r"(\d*[.,]?\d+(?:e-\d\d?)?)\s*(%?)", plain(text).strip()[:40])
    value = float(match[1].replace(",", ".")) / (100 if match[2] else 1) if match else 1.0
    if value >= 1 or (match and not match[2] and value > 0.2):
        raise InputError(
            f"{quoted(text)} is no tolerance.\nWrite a percentage below 100, as in 2% or 0.5%."
        )
    return value


def read_find(reader: Reader, section: Node | None) -> list[Question]:
    """Return the questions. Their names are checked when the mechanism is known."""
    if section is None or is_blank(section):
        return []
    if isinstance(section, Pairs):
        questions = []
        for key, node in reader.entries(section, "find"):
            with reader.attempt(key.line):
                questions.append(_question(reader, Question(key.text, key.line), node))
    else:
        nodes = section.items if isinstance(section, Items) else [section]
        texts = ((reader.text(node, "an item of find"), node.line) for node in nodes)
        questions = [Question(n.strip(), line) for text, line in texts for n in text.split(",")]
    if len(questions) > limits.CLASS_COLUMNS:
        raise InputError(f"find is over the limit of {limits.CLASS_COLUMNS} quantities.")
    return questions


def _question(reader: Reader, question: Question, node: Node) -> Question:
    what = f"the question {question.name}"
    fields = {} if is_blank(node) else reader.fields(node, keys.QUESTION, what)
    unit, tol, column = (
        reader.text(fields[k], k) if k in fields else "" for k in ("unit", "tol", "column")
    )
    points = (
        reader.number(fields["points"], units.NUMBER, "points", "zero")
        if "points" in fields
        else 1.0
    )
    tolerance = read_tolerance(tol) if tol else None
    return question._replace(unit=unit, points=points, tolerance=tolerance, column=column)
