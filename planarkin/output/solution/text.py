"""A worked solution for a terminal."""

from collections.abc import Callable

from planarkin.language import sentences as say
from planarkin.language.catalogue import tr
from planarkin.language.wrapping import text_width
from planarkin.output.solution.notation import Notation, outline
from planarkin.solution.document import Solution

_INDENTS = {"text": ("", ""), "item": ("  - ", "      "), "vectors": ("    ", "      ")}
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
    """Break a text at its spaces. A word that is longer than the line is never cut."""
    first, further = _INDENTS[role]
    lines: list[str] = []
    for word in text.split():
        pieces = [spell(piece) for piece in word.split(_GLUE)]
        whole = " ".join(pieces)
        for piece in [whole] if text_width(further + whole) <= width else pieces:
            if lines and text_width(f"{lines[-1]} {piece}") <= width:
                lines[-1] += f" {piece}"
            else:
                lines.append((further if lines else first) + piece)
    return lines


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

    lines = heading(solution.title, "=")
    for block in outline(solution):
        if isinstance(block, tuple):
            lines += ["", *heading(block[1], "-" if block[0] == 1 else "")]
            continue
        for line in block:
            mark = f" {tr(say.VECTORS)}" if line.role == "vectors" else ""
            lines += _filled(notation.line(line) + mark, width, spell, line.role)
    return "\n".join(lines) + "\n"
