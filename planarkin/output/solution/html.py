"""A worked solution as a fragment of a web page, with no scripts and no styles of its own."""

from html import escape

from planarkin.language.symbols import Symbol
from planarkin.output.solution.notation import Notation, outline
from planarkin.solution.document import Solution


class _Html(Notation):
    def words(self, text: str) -> str:
        return escape(text)

    def symbol(self, symbol: Symbol) -> str:
        if not symbol.letter:
            return f"<i>{escape(symbol.plain)}</i>"
        letter = f"<i>{symbol.letter}</i>"
        sub = f"<sub>{escape(symbol.sub)}{symbol.suffix}</sub>" * bool(symbol.sub)
        sup = f"<sup>{symbol.sup}</sup>" * bool(symbol.sup)
        return (f"<b>{letter}</b>" if symbol.vector else letter) + sub + sup

    def unit(self, unit: str) -> str:
        return f"&nbsp;{unit}"

    def arrow(self, arrow: str) -> str:
        return f"&nbsp;{arrow}"

    def raised(self, base: str, exponent: str) -> str:
        return f"{base}<sup>{exponent}</sup>"


def as_html(solution: Solution, digits: int | None = None, exact: bool = False) -> str:
    """Return the sections under h3, and the steps under h4. Vectors are bold."""
    notation, parts = _Html(solution, digits, exact), []
    for block in outline(solution):
        if isinstance(block, tuple):
            parts.append(f"<h{block[0] + 2}>{escape(block[1])}</h{block[0] + 2}>")
        elif block[0].role == "item":
            parts += ["<ul>", *(f"<li>{notation.line(line)}</li>" for line in block), "</ul>"]
        else:
            style = ' style="text-align:center"' * (block[0].role == "vectors")
            parts.append(f"<p{style}>{notation.line(block[0])}</p>")
    return "\n".join(parts) + "\n"
