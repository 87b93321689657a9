"""Steps as they are first written, and the choice of what in them leads to the answer."""

from collections.abc import Iterable, Iterator

from planarkin.language.symbols import Symbol
from planarkin.model.formulas import Formula, Operation, Value
from planarkin.solution.document import Along, Equality, Stated, Statement, Step, Worked


class Passage:
    """Some lines that are kept or dropped together."""

    def __init__(self) -> None:
        self.lines: list[Statement] = []
        self.gives: set[Symbol] = set()  # beside the values that it states or works out
        self.needs: set[Symbol] = set()  # beside the values in its formulas

    def symbols(self) -> tuple[set[Symbol], set[Symbol]]:
        """Return what it finds, and what it takes from earlier lines."""
        gives, needs = set(self.gives), set(self.needs)
        for part in (part for line in self.lines for part in line.parts):
            if isinstance(part, Stated | Worked) and part.value.symbol:
                recalled = isinstance(part, Stated) and part.source == "recalled"
                (needs if recalled else gives).add(part.value.symbol)
            if isinstance(part, Worked):
                needs.update(_valued(part.formula))
            elif isinstance(part, Equality):
                needs.update(symbol for side in part.sides for symbol in _valued(side))
            elif isinstance(part, Along) and part.angle:
                needs.add(part.angle)
        return gives, needs


def _valued(formula: Formula) -> Iterator[Symbol]:
    if isinstance(formula, Operation):
        for operand in formula.operands:
            yield from _valued(operand)
    elif isinstance(formula, Value) and formula.symbol:
        yield formula.symbol


class Draft:
    """A step. Its first passage is kept if any later one is."""

    def __init__(self, title: str = "") -> None:
        self.title, self.passages = title, [Passage()]

    def write(self, *lines: Statement) -> None:
        """Add lines to the last passage."""
        self.passages[-1].lines.extend(lines)

    def further(self, *lines: Statement) -> None:
        """Start a passage that the step can do without."""
        self.passages.append(Passage())
        self.write(*lines)


def drafted(step: Step) -> Draft:
    """Return a step that is kept whole or not at all."""
    draft = Draft(step.title)
    draft.write(*step.lines)
    return draft


class Selection:
    """The passages that some symbols, and some drafts that are wanted whole, depend on."""

    def __init__(self, drafts: list[Draft], wanted: Iterable[Symbol], whole: list[Draft]) -> None:
        sources: dict[Symbol, Passage] = {}
        uses: dict[Passage, set[Symbol]] = {}
        heads = {passage: draft.passages[0] for draft in drafts for passage in draft.passages}
        for passage in heads:
            gives, uses[passage] = passage.symbols()
            sources.update({symbol: passage for symbol in gives if symbol not in sources})
        waiting = [passage for draft in whole for passage in draft.passages]
        waiting += [sources[symbol] for symbol in wanted if symbol in sources]
        self.kept: set[Passage] = set()
        while waiting:
            if (passage := waiting.pop()) not in self.kept:
                self.kept.add(passage)
                waiting += [heads[passage], *(sources[s] for s in uses[passage] if s in sources)]
        self.found = {symbol for symbol, passage in sources.items() if passage in self.kept}

    def steps(self, drafts: list[Draft]) -> list[Step]:
        """Return what is kept of some drafts."""
        steps = (
            Step(draft.title, [line for p in draft.passages if p in self.kept for line in p.lines])
            for draft in drafts
        )
        return [step for step in steps if step.lines]
