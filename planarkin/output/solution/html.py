"""A worked solution as a fragment of a web page, with no scripts and no styles of its own."""

from collections.abc import Mapping
from html import escape

from planarkin.language.catalogue import language
from planarkin.language.symbols import Symbol
from planarkin.output.solution.notation import Notation, Plate, Rubric, known_rows, marked, outline
from planarkin.solution.document import Solution, Statement


class HtmlNotation(Notation):
    """Mathematics with tags for its indices."""

    def words(self, text: str) -> str:
        return escape(text)

    def symbol(self, symbol: Symbol) -> str:
        if symbol.letter in ("", "∠"):
            return f"<i>{escape(symbol.plain)}</i>"
        letter = f"<i>{symbol.letter}</i>"
        sub = f"<sub>{escape(symbol.sub)}{symbol.suffix}</sub>" * bool(symbol.sub)
        sup = f"<sup>{symbol.sup}</sup>" * bool(symbol.sup)
        return (f"<b>{letter}</b>" if symbol.vector else letter) + sub + sup

    def unit(self, unit: str) -> str:
        return f"&nbsp;{escape(unit)}"

    def arrow(self, arrow: str) -> str:
        return f"&nbsp;{arrow}"

    def raised(self, base: str, exponent: str) -> str:
        return f"{base}<sup>{exponent}</sup>"

    def vectors(self, line: Statement) -> str:
        """Return an equation that is set apart, with what is known of its terms."""
        if not (equation := marked(line)):
            return f'<p class="vectors">{self.line(line)}</p>'
        terms = self.terms(equation)
        if language().terms == "underlined":
            spans = (
                f'<span class="known{sum(known or ())}">{text}</span>' for text, known in terms
            )
            return f'<p class="vectors">{" ".join(spans)}</p>'
        rows = [["", *(text for text, _ in terms)], *known_rows(terms)]
        body = "".join(f"<tr><td>{'</td><td>'.join(row)}</td></tr>" for row in rows)
        return f'<div class="wide"><table class="vectors">{body}</table></div>'


def as_html(
    solution: Solution,
    digits: int | None = None,
    exact: bool = False,
    figures: Mapping[str, str] | None = None,
) -> str:
    """Return the sections under h3, h4 and h5. Vectors are bold, and `figures` are SVG."""
    notation, parts = HtmlNotation(solution, digits, exact), []
    for block in outline(solution):
        if isinstance(block, Rubric):
            parts.append(f"<h{block.level + 2}>{escape(block.title)}</h{block.level + 2}>")
        elif isinstance(block, Plate):
            if svg := (figures or {}).get(block.name):
                caption = f"<figcaption>{escape(block.caption)}</figcaption>"
                parts.append(f'<figure class="picture">{svg}{caption}</figure>')
        elif block[0].role == "item":
            parts += ["<ul>", *(f"<li>{notation.line(line)}</li>" for line in block), "</ul>"]
        elif block[0].role == "vectors":
            parts.append(notation.vectors(block[0]))
        else:
            parts.append(f"<p>{notation.line(block[0])}</p>")
    return "\n".join(parts) + "\n"
