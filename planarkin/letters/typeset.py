"""A formula with its names as a book prints them."""

from __future__ import annotations

import re
from collections.abc import Collection

from planarkin.language import symbols
from planarkin.language.symbols import Param, Symbol, in_greek
from planarkin.letters.spelling import PI, with_values
from planarkin.model.formulas import Formula
from planarkin.model.functions import variables


def printed(symbol: Symbol, params: Collection[str]) -> Symbol:
    """Return a letter of the problem, π, or a named value such as `omega_2`, `ax_B` or `dphi_2`."""
    if symbol == PI:
        return Symbol("π")
    if (name := symbol.letter) in params:
        greek = in_greek(name)
        name = greek if sum(in_greek(one) == greek for one in params) == 1 else name
        indexed = re.fullmatch(r"(\D)(\d+)", name)
        return Param(indexed[1], indexed[2]) if indexed else Param(name)
    stem, _, index = name.partition("_")
    primes, stem = "′" * (len(stem) - len(stem.lstrip("d"))), stem.lstrip("d")
    if stem in ("phi", "omega", "alpha"):
        return Symbol(symbols.letter(("phi", "omega", "alpha").index(stem), True), index, primes)
    return Symbol(stem[0], index, primes, stem[1:])


def typeset(formula: Formula, params: Collection[str]) -> Formula:
    """Return a formula for a table or a solution."""
    held = (one for one in variables(formula) if isinstance(one, Symbol))
    return with_values(formula, {one: printed(one, params) for one in held})
