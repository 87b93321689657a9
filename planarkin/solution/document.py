"""A worked solution as data: sections of steps, whose lines mix words with mathematics."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from string import Formatter
from typing import Literal, NamedTuple

from planarkin.language.catalogue import Noun, in_case, language, tr, tr_in
from planarkin.language.nouns import capitalised
from planarkin.language.symbols import Symbol
from planarkin.model.formulas import Formula, Value
from planarkin.results.measures import Measures

# Where a number that no formula gives comes from: the drive, the mechanism's shape, an earlier
# line, the step's simultaneous equations, the neighbouring positions, or an integration.
Provenance = Literal["given", "measured", "recalled", "solved", "limit", "integrated"]
_POINTS = re.compile(r"([A-Z]\d*'*){1,3}", re.ASCII)  # among words, these are mathematics too


@dataclass(frozen=True)
class Stated:
    """A symbol with its value and unit."""

    value: Value
    source: Provenance


@dataclass(frozen=True)
class Worked:
    """A result, written as its symbol, its formula, the numbers put in, and its value."""

    value: Value
    formula: Formula


@dataclass(frozen=True)
class Equality:
    """Formulas that are equal, written with their symbols."""

    sides: tuple[Formula, ...]
    general: bool = False  # it is a theorem, whose symbols stand for nothing in particular
    known: tuple[tuple[Symbol, bool, bool], ...] = ()  # of each vector: its size, and its line


@dataclass(frozen=True)
class Bearing:
    """A direction, in radians from +x: that of the vector `of`, or else of a line."""

    angle: float
    of: Symbol | None = None


@dataclass(frozen=True)
class Asked:
    """A number in a unit of the user's."""

    number: float
    unit: str


@dataclass(frozen=True)
class Along:
    """The line of two points, where its direction matters: the solution must have found it."""

    name: Symbol
    angle: Symbol | None


Part = str | Symbol | Asked | Stated | Worked | Equality | Bearing | Along
Phrase = tuple[Part, ...]


class Statement(NamedTuple):
    """A paragraph, an item of a list, an equation that is set apart, or the name of a figure."""

    role: Literal["text", "item", "vectors", "figure"]
    parts: Phrase


class Step(NamedTuple):
    """Some lines under a title; a step with a title is numbered."""

    title: str
    lines: list[Statement]


class Section(NamedTuple):
    """What is given, sought or answered; or at level 2, a part of the working."""

    title: str
    steps: list[Step]
    level: int = 1


class Solution(NamedTuple):
    """The whole solution."""

    title: str
    measures: Measures
    sections: list[Section]

    @property
    def lines(self) -> list[Statement]:
        """Every line, in order."""
        return [line for section in self.sections for step in section.steps for line in step.lines]

    @property
    def figures(self) -> list[str]:
        """The pictures that it has a place for."""
        return [str(line.parts[0]) for line in self.lines if line.role == "figure"]


def phrase(sentences: str | list[str], /, **blanks: Part | Phrase) -> Phrase:
    """Translate sentences and fill in their blanks. A noun gets its case, and any capital."""
    several = [sentences] if isinstance(sentences, str) else sentences
    parts: list[Part] = []
    for words, blank, case, _ in Formatter().parse(language().space.join(map(tr, several))):
        filling = in_case(blanks[blank], case or "") if blank else ()
        if isinstance(filling, Noun) and (words.endswith(". ") or not (parts or words)):
            filling = capitalised(filling)
        elif type(filling) is str and _POINTS.fullmatch(filling):
            filling = Symbol("", filling)
        for part in (words, *(filling if isinstance(filling, tuple) else (filling,))):
            if parts and isinstance(part, str) and isinstance(parts[-1], str):
                parts[-1] += part
            elif part:
                parts.append(part)
    return tuple(parts)


def title(sentence: str, **blanks: object) -> str:
    """Return a heading."""
    return capitalised(tr(sentence, **blanks))


def series(things: Iterable[Part | Phrase]) -> Phrase:
    """Return some values as a list within a sentence."""
    comma, parts = tr_in("values", ", "), list[Part]()
    for thing in things:
        parts += [comma] * bool(parts) + [*(thing if isinstance(thing, tuple) else (thing,))]
    return tuple(parts)


def shown(what: Part | Phrase) -> Statement:
    """Return an item that has no words of its own."""
    return Statement("item", what if isinstance(what, tuple) else (what,))


def figure(name: str) -> Step:
    """Return the place of a picture."""
    return Step("", [Statement("figure", (name,))])


def text(sentence: str | list[str], /, **blanks: Part | Phrase) -> Statement:
    """Return a paragraph."""
    return Statement("text", phrase(sentence, **blanks))


def item(sentence: str, **blanks: Part | Phrase) -> Statement:
    """Return an item of a list."""
    return Statement("item", phrase(sentence, **blanks))
