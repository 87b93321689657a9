"""Mathematics in TeX's notation, which LaTeX and Markdown share."""

import re

from planarkin.language.exact import ExactForm
from planarkin.language.symbols import Symbol
from planarkin.model.formulas import Formula
from planarkin.output.solution.notation import Notation

_GREEK_NAMES = (
    "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi - pi rho "
    "varsigma sigma tau upsilon varphi chi psi omega"
)
GREEK = {
    chr(ord("α") + k): f"\\{name}" for k, name in enumerate(_GREEK_NAMES.split()) if name != "-"
}
_ARROW_NAMES = "rightarrow uparrow leftarrow downarrow nearrow nwarrow swarrow searrow"
ARROWS = {sign: f"\\{name}" for sign, name in zip("→↑←↓↗↖↙↘", _ARROW_NAMES.split(), strict=True)}
_LONGEST_FRACTION = 120  # characters; a longer one is written with a slash, so that it can break


def _letters(text: str) -> str:
    return (
        "".join(f"{GREEK[c]} " if c in GREEK else c for c in text).replace("′", r"\prime").strip()
    )


class Tex(Notation):
    """What the two notations have in common. They differ in how a user's name is protected."""

    times, minus, degree = r" \cdot ", "-", r"{}^\circ"

    def name(self, text: str) -> str:
        """Return any name of the user's as mathematics."""
        return rf"\text{{{self.words(text)}}}"

    def math(self, text: str) -> str:
        return f"${text}$"

    def symbol(self, symbol: Symbol) -> str:
        points = re.fullmatch(r"([A-Z]\d*'*)+|\d+", symbol.sub, re.ASCII)
        name = re.sub(r"(?<=[A-Z])(\d+)", r"_{\1}", symbol.sub) if points else self.name(symbol.sub)
        if not symbol.letter:
            return f"{{{name}}}" if points else self.bars(name)
        letter = _letters(symbol.letter)
        sub = f"_{{{name}{symbol.suffix}}}" * bool(symbol.sub)
        sup = f"^{{{_letters(symbol.sup)}}}" * bool(symbol.sup)
        return (rf"\vec{{{letter}}}" if symbol.vector else letter) + sub + sup

    def decimal(self, text: str) -> str:
        mantissa, _, exponent = text.partition("e")
        return rf"{mantissa} \times 10^{{{int(exponent)}}}" if exponent else text

    def form(self, form: ExactForm) -> str:
        return form.latex()

    def unit(self, unit: str) -> str:
        unit = unit.replace("²", "^2").replace("·", r"{\cdot}")
        return rf"\ \mathrm{{{unit}}}"

    def arrow(self, arrow: str) -> str:
        return rf"\ {{{ARROWS[arrow]}}}"

    def raised(self, base: str, exponent: str) -> str:
        return f"{base}^{{{exponent}}}"

    def root(self, inner: str) -> str:
        return rf"\sqrt{{{inner}}}"

    def bars(self, inner: str) -> str:
        return rf"{{\lvert {inner}\rvert}}"

    def function(self, name: str) -> str:
        return "\\" + re.sub("^a", "arc", name)

    def fraction(self, top: Formula, under: Formula, numbers: bool) -> str:
        above, below = self.formula(top, numbers), self.formula(under, numbers)
        if len(above) > _LONGEST_FRACTION:
            return f"({above})/({below})"
        return rf"\dfrac{{{above}}}{{{below}}}"
