"""A worked solution for a terminal."""

import re
from collections.abc import Callable

from planarkin.language import sentences as say
from planarkin.language.catalogue import language, tr
from planarkin.language.wrapping import filled, text_width, unbroken
from planarkin.output.solution.notation import Notation, Rubric, known_rows, marked, outline
from planarkin.solution.document import Equality, Solution

_INDENTS = {"text": ("", ""), "item": ("  - ", "      "), "vectors": ("    ", "      ")}
_RULES = {1: "=", 2: "-", 3: ""}
_GLUE = "\0"  # a space at which no line is broken; it cannot be in a mechanism file


class _Terminal(Notation):
    def words(self, text: str) -> str:
        return super().words(text.replace(_GLUE, " "))

    def unit(self, unit: str) -> str:
        return _GLUE + unit

    def arrow(self, arrow: str) -> str:
        return _GLUE + arrow

    def math(self, text: str) -> str:
        for joined in (" = ", " + ", f" {self.minus} ", "cos ", "sin "):
            text = text.replace(joined, joined[:-1] + _GLUE)
        return text


def _filled(text: str, width: int, spell: Callable[[str], str], role: str = "text") -> list[str]:
    """Break a text into lines. A word that is longer than the line is never cut."""
    first, further = _INDENTS[role]
    pieces: list[str] = []
    for word in unbroken(re.sub(" +", " ", text).strip()):
        whole = spell(word.replace(_GLUE, " "))
        pieces += [whole] if text_width(further + whole.rstrip()) <= width else unbroken(whole)
    return filled(pieces, lambda line: text_width(line) <= width, first, further)


def _marked(notation: Notation, equation: Equality, spell: Callable[[str], str]) -> list[str]:
    """Return a vector equation over the underlines or the rows that say what is known."""
    terms = [(spell(text), known) for text, known in notation.terms(equation)]
    rows = [["", *(text for text, _ in terms)]]
    if language().terms == "underlined":
        rows.append(["", *(" -="[sum(known or ())] * text_width(text) for text, known in terms)])
    else:
        rows += [[spell(cell) for cell in row] for row in known_rows(terms)]
    widths = [max(map(text_width, column)) for column in zip(*rows, strict=True)]
    padded = (
        (cell + " " * (w - text_width(cell)) for cell, w in zip(row, widths, strict=True))
        for row in rows
    )
    return [f"   {' '.join(row)}".rstrip() for row in padded]


def as_text(
    solution: Solution,
    digits: int | None = None,
    exact: bool = False,
    width: int = 80,
    spell: Callable[[str], str] = str,
    bold: Callable[[str], str] = str,
) -> str:
    """Lay out a solution. `spell` rewrites what the console cannot show."""
    notation = _Terminal(solution, digits, exact)

    def heading(title: str, rule: str) -> list[str]:
        lines = _filled(notation.words(title), width, spell)
        longest = max(map(text_width, lines), default=0)
        return [*map(bold, lines), *[rule * min(width, longest)] * bool(rule)]

    lines = heading(solution.title, "")
    for block in outline(solution):
        if isinstance(block, Rubric):
            lines += ["", *heading(block.title, _RULES[block.level])]
        for line in block if isinstance(block, list) else ():
            rows = _marked(notation, equation, spell) if (equation := marked(line)) else []
            if not rows or max(map(text_width, rows)) > width:
                mark = f" {tr(say.VECTORS)}" if line.role == "vectors" else ""
                rows = _filled(notation.line(line) + mark, width, spell, line.role)
            lines += rows
    return "\n".join(lines) + "\n"
