"""A file with `vary`, as all the problems that it stands for."""

from __future__ import annotations

import math
from collections.abc import Mapping

from planarkin.errors import InputError, NoSolutionError, at_line, listed, quoted, remarks_of
from planarkin.marking.answers import Rules
from planarkin.marking.marks import Marker
from planarkin.reading import tree
from planarkin.reading.document import read_tree
from planarkin.reading.names import find_name
from planarkin.reading.vary import Varied, completed, figure_of
from planarkin.results.study import Study, prober
from planarkin.unknowns.opening import settled

ParamValues = Mapping[str, str]


class Family:
    """A param that is `fixed` has that one value in every variant."""

    def __init__(self, text: str, file: str, fixed: ParamValues, rules: Rules) -> None:
        self.file, self.rules, self._parsed = file, rules, tree.parse(text)
        scope = read_tree(*self._parsed, fixed, prober).scope
        named = {find_name(name, scope.params) or name: value for name, value in fixed.items()}
        self.fixed = {n: completed(value, figure_of(scope.filed[n])) for n, value in named.items()}
        self.document = document = read_tree(*self._parsed, self.fixed, prober)
        if not document.vary:
            names = list(document.scope.params)[:1] or ["r"]
            raise InputError(
                "the file has no `vary`, so it has no variants.\n"
                f"Give values to some of its params, as in `vary: {{{names[0]}: [100, 110, 120]}}` "
                f"or `vary: {{{names[0]}: {{from: 100, to: 140, step: 5}}}}`."
            )
        self.varied = [one for one in document.vary if one.name not in self.fixed]
        self.line = document.vary[0].line
        for one in self.varied:
            with at_line(one.line or 1):
                self._check(one)
        self.size = math.prod(one.size for one in self.varied)
        try:
            self.own, self.is_solved = settled(Study(document, file)), True
        except NoSolutionError:  # it still has the names of its quantities
            self.own, self.is_solved = settled(Study(document, file), lenient=True), False
        self.asked = self.own.asked

    def _check(self, one: Varied) -> None:
        """Refuse a value that cannot be read, or that is there twice."""
        seen: dict[object, str] = {}
        for text in map(one.value, range(one.size if one.listed else 1)):
            try:
                amount = self.document.scope.param(text)
            except InputError as error:
                raise InputError(f"a value of {one.name}: {remarks_of(error)[0].text}") from None
            finally:
                self.document.scope.doubts.clear()
            if (key := f"{amount.number + 0.0:.12g}" if figure_of(text) else text) in seen:
                same = listed(map(quoted, dict.fromkeys((seen[key], text))))
                raise InputError(
                    f"{one.name} has one value twice, {same}.\n"
                    "Keep one. Inside [ ], write a decimal as 0.5, not 0,5."
                )
            seen[key] = text

    def params(self, index: int) -> dict[str, str]:
        """Return the values of the variant with some index, below `size`."""
        values = {}
        for one in self.varied:
            index, own = divmod(index, one.size)
            values[one.name] = one.value(own)
        return {**values, **self.fixed}

    def marker(self, params: ParamValues) -> Marker:
        """Solve a variant, just as `check` will."""
        document = read_tree(*self._parsed, params, prober)
        return Marker(settled(Study(document, self.file)), self.rules)
