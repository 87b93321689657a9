"""Mathematics in TeX's notation, which LaTeX and Markdown share."""

import re

from planarkin.language.catalogue import language
from planarkin.language.exact import ExactForm
from planarkin.language.numbers import local, printed_unit
from planarkin.language.symbols import GREEK_LETTERS, Param, Symbol
from planarkin.model.formulas import Formula
from planarkin.output.solution.notation import Notation, known_rows, marked
from planarkin.solution.document import Statement

GREEK = {
    **{letter: f"\\{name}" for name, letter in GREEK_LETTERS.items()},
    "ε": r"\varepsilon",
    "φ": r"\varphi",
    "π": r"\pi",
    "ς": r"\varsigma",
}
_ARROW_NAMES = "rightarrow uparrow leftarrow downarrow nearrow nwarrow swarrow searrow"
ARROWS = {sign: f"\\{name}" for sign, name in zip("→↑←↓↗↖↙↘", _ARROW_NAMES.split(), strict=True)}
_IN_UNITS = {"²": "^2", "·": r"{\cdot}", "°": r"{}^\circ"}
_LONGEST_FRACTION = 120  # characters; a longer one is written with a slash, so that it can break


def _letters(text: str) -> str:
    latin = "".join(f"{GREEK[c]} " if c in GREEK else c for c in text).replace("′", r"\prime ")
    return re.sub("[а-я]+", r"\\text{\g<0>}", latin).strip()


class Tex(Notation):
    """What the two notations have in common. They differ in how a user's name is protected."""

    times, minus, degree, cross = r" \cdot ", "-", r"{}^\circ", r" \times "
    past_arrow = ""  # keeps a superscript clear of a vector's arrow
    tick = r"\text{√}"  # pandoc has no \surd
    row_end = " \\\\\n"

    def name(self, text: str) -> str:
        """Return any name of the user's as mathematics."""
        return rf"\text{{{self.words(text)}}}"

    def math(self, text: str) -> str:
        return f"${text}$"

    def symbol(self, symbol: Symbol) -> str:
        if isinstance(symbol, Param):
            single = re.fullmatch("[A-Za-z]", symbol.letter) or symbol.letter in GREEK
            own = _letters(symbol.letter) if single else self.name(symbol.letter)
            return own + f"_{{{symbol.sub}}}" * bool(symbol.sub)
        points = re.fullmatch(r"([A-Z]\d*'*|[/,])+\d*|\d+'*", symbol.sub, re.ASCII)
        name = re.sub(r"(?<=[A-Z])(\d+)", r"_{\1}", symbol.sub) if points else self.name(symbol.sub)
        if not symbol.letter:
            return f"{{{name}}}" if points else self.bars(name)
        if symbol.letter == "∠":
            return rf"\angle {{{name}}}"
        letter = _letters(symbol.letter)
        sub = f"_{{{name}{symbol.suffix}}}" * bool(symbol.sub)
        sup = f"^{{{self.past_arrow * symbol.vector}{_letters(symbol.sup)}}}" * bool(symbol.sup)
        return (rf"\vec{{{letter}}}" if symbol.vector else letter) + sub + sup

    def decimal(self, text: str) -> str:
        mantissa, _, exponent = text.partition("e")
        mantissa = local(mantissa).replace(",", "{,}")
        return rf"{mantissa} \times 10^{{{int(exponent)}}}" if exponent else mantissa

    def form(self, form: ExactForm) -> str:
        return form.latex()

    def unit(self, unit: str) -> str:
        pieces = re.split("([²·°])", printed_unit(unit))
        return r"\ " + "".join(
            _IN_UNITS.get(piece) or self.name(piece) for piece in pieces if piece
        )

    def arrow(self, arrow: str) -> str:
        return rf"\ {{{ARROWS[arrow]}}}"

    def raised(self, base: str, exponent: str) -> str:
        return f"{base}^{{{exponent}}}"

    def superscript(self, base: str, digits: str) -> str:
        return self.raised(base, digits)

    def root(self, inner: str) -> str:
        return rf"\sqrt{{{inner}}}"

    def bracketed(self, inner: str) -> str:
        tall = r"\dfrac" in inner and len(inner) < _LONGEST_FRACTION  # tall ones cannot break
        return rf"\left({inner}\right)" if tall else f"({inner})"

    def bars(self, inner: str) -> str:
        return rf"{{\lvert {inner}\rvert}}"

    def function(self, name: str) -> str:
        return rf"\operatorname{{{name}}}" if name.endswith("tg") else f"\\{name}"

    def vectors(self, line: Statement) -> str:
        """Return an equation that is set apart, with what is known of its terms."""
        if not (equation := marked(line)):
            return self.part(line.parts[0])
        terms = self.terms(equation)
        if language().terms == "underlined":
            times = (sum(known or ()) for _, known in terms)
            return " ".join(
                r"\underline{" * k + text + "}" * k
                for (text, _), k in zip(terms, times, strict=True)
            )
        rows = [["", *(text for text, _ in terms)]]
        for name, *cells in known_rows(terms):
            rows.append([self.name(name), *(cell.replace("√", self.tick) for cell in cells)])
        body = self.row_end.join(" & ".join(row) for row in rows)
        return rf"\begin{{array}}{{l{'c' * len(terms)}}} {body} \end{{array}}"

    def fraction(self, top: Formula, under: Formula, numbers: bool) -> str:
        above, below = self.formula(top, numbers), self.formula(under, numbers)
        if len(above) > _LONGEST_FRACTION:
            return super().fraction(top, under, numbers)
        return rf"\dfrac{{{above}}}{{{below}}}"
