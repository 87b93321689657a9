"""A worked solution as Markdown, with its mathematics between dollars."""

import re
from collections.abc import Mapping

from planarkin.output.grid import markdown_text
from planarkin.output.solution.notation import Plate, Rubric, outline
from planarkin.output.solution.tex import Tex
from planarkin.solution.document import Solution, Statement

_FULL_WIDTH = 0xFEE0
# Viewers disagree on escapes inside \text, and Markdown takes the backslash from \% and the like.
# So these characters stand outside it, and in a form that Markdown leaves alone.
_SIGNS = {
    "_": r"{\underline{\ }}",
    **{sign: rf"\text{{{chr(ord(sign) + _FULL_WIDTH)}}}" for sign in "%&#$"},
    "\\": r"{\backslash}",
    "{": r"{\lbrace}",
    "}": r"{\rbrace}",
    "[": r"{\lbrack}",
    "]": r"{\rbrack}",
    "<": r"{\lt}",
    ">": r"{\gt}",
    "*": r"{\ast}",
    "|": r"{\vert}",
    "~": r"{\sim}",
    "^": r"{\wedge}",
    "`": r"{\grave{}}",
}


def _spaced(formula: str) -> str:
    """With a space on each side, an underscore can neither open nor close emphasis."""
    return formula.replace("_", " _ ")


class Markdown(Tex):
    """The notation of a Markdown page."""

    def words(self, text: str) -> str:
        inner = markdown_text(text)
        if not inner:
            return " " * bool(text)
        return " " * text[0].isspace() + inner + " " * text[-1].isspace()

    def math(self, text: str) -> str:
        return super().math(_spaced(text))

    def vectors(self, line: Statement) -> str:
        return _spaced(super().vectors(line))

    def name(self, text: str) -> str:
        pieces = re.split(f"([{re.escape(''.join(_SIGNS))}])", " ".join(text.split()))
        return "".join(_SIGNS.get(piece) or rf"\text{{{piece}}}" for piece in pieces if piece)


def _unlisted(line: str) -> str:
    """Keep a line that starts with a name such as `1.` or `-` from starting a list."""
    return re.sub(r"^(\d*)([-+.)])(?= )", r"\1\\\2", line)


def as_markdown(
    solution: Solution,
    digits: int | None = None,
    exact: bool = False,
    figures: Mapping[str, str] | None = None,
) -> str:
    """Return a whole page. `figures` are the addresses of its pictures."""
    notation, parts = Markdown(solution, digits, exact), [f"# {markdown_text(solution.title)}"]
    for block in outline(solution):
        if isinstance(block, Rubric):
            parts.append(f"{'#' * (block.level + 1)} {markdown_text(block.title)}")
        elif isinstance(block, Plate):
            if address := (figures or {}).get(block.name):
                parts.append(f"![{markdown_text(block.caption)}]({address})")
        elif block[0].role == "vectors":
            parts.append(f"$$\n{notation.vectors(block[0])}\n$$")
        else:
            mark = "- " * (block[0].role == "item")
            parts.append("\n".join(mark + _unlisted(notation.line(line)) for line in block))
    return "\n\n".join(parts) + "\n"
