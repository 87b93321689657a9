"""The formulas of one page, with the named values that they share."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING

from planarkin.language import letter_sentences as say
from planarkin.language.catalogue import tr, tr_in
from planarkin.language.numbers import shown, unit_name
from planarkin.language.symbols import Symbol
from planarkin.letters.typeset import printed, typeset
from planarkin.model.formulas import Formula
from planarkin.results.measures import KINDS
from planarkin.results.names import Quantity

if TYPE_CHECKING:
    from planarkin.letters.deriving import Derived
    from planarkin.letters.formulas import Formulas

Wanted = Quantity | tuple[Quantity, Quantity]  # a quantity, or one over another


class FormulaPage:
    """Some quantities' formulas, for reading."""

    def __init__(self, formulas: Formulas, quantities: Iterable[Quantity]) -> None:
        self.formulas, own = formulas, formulas.together(quantities)
        self.found: dict[Wanted, Derived | None] = {one: own[one] for one in own}
        self._scales = {*map(formulas.scale, own)}
        self.params = formulas.study.document.scope.params
        self._defined: set[Symbol] = set()

    def formula(self, quantity: Wanted) -> Formula | None:
        """Return one, typeset; None if it is undefined, or a word."""
        if quantity not in self.found and not isinstance(quantity, Quantity):
            self.found[quantity] = self.formulas.quotient(*quantity)
        found = self.found.get(quantity)
        return typeset(found.short, self.params) if found else None

    def definitions(self, quantities: Iterable[Wanted]) -> list[tuple[Symbol, Formula]]:
        """Return the named values that some formulas need, but for those given before."""
        needed = (self.found.get(quantity) for quantity in quantities)
        where = {name: own for one in needed if one for name, own in one.where.items()}
        fresh = [name for name in where if name not in self._defined]
        self._defined.update(fresh)
        return [(printed(name, self.params), typeset(where[name], self.params)) for name in fresh]

    def conditions(self) -> list[str]:
        """Return the sentences that say what the letters stand for."""
        formulas, measures = self.formulas, self.formulas.measures
        values, said = formulas.values(measures.scale), []
        for letter in formulas.letters:
            kinds = (k for k, one in KINDS.items() if one.typed[1].dimension == letter.dimension)
            kind = next(kinds, "number")
            unit = (
                "rad"
                if kind == "angle"
                else measures._replace(analogues=False, angular=True).unit(kind)
            )
            name = printed(Symbol(letter.name), self.params).plain
            said.append(f"{name} = {shown(values[letter.name], 6)} {unit_name(unit)}".strip())
        metres = any(formulas.values(scale) != values for scale in self._scales)
        around = tr(say.AROUND, values=tr_in("values", ", ").join(said))
        return [around if said else tr(say.EXACTLY), *[tr(say.IN_METRES)] * metres]
