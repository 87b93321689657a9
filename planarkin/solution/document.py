"""A worked solution as data: sections of steps, whose lines mix words with mathematics."""

from dataclasses import dataclass
from string import Formatter
from typing import Literal, NamedTuple

from planarkin.language import sentences as say
from planarkin.language.catalogue import tr
from planarkin.language.symbols import Symbol
from planarkin.model.formulas import Formula, Value
from planarkin.results.measures import Measures

# Where a number that no formula gives comes from: the drive, the mechanism's shape, an earlier
# line, the step's simultaneous equations, the neighbouring positions, or an integration.
Provenance = Literal["given", "measured", "recalled", "solved", "limit", "integrated"]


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


@dataclass(frozen=True)
class Bearing:
    """A direction, in radians from +x: that of the vector `of`, or else of a line."""

    angle: float
    of: Symbol | None = None


@dataclass(frozen=True)
class Asked:
    """A quantity by its name, with its value in a unit of the user's."""

    name: str
    number: float
    unit: str


Part = str | Symbol | Asked | Stated | Worked | Equality | Bearing
Phrase = tuple[Part, ...]


class Statement(NamedTuple):
    """A paragraph, an item of a list, or an equation between vectors that is set apart."""

    role: Literal["text", "item", "vectors"]
    parts: Phrase


class Step(NamedTuple):
    """Some lines under a title; a step with a title is numbered."""

    title: str
    lines: list[Statement]


class Section(NamedTuple):
    """The position, the velocities, the accelerations or the answers."""

    title: str
    steps: list[Step]


class Solution(NamedTuple):
    """The whole solution."""

    title: str
    measures: Measures
    sections: list[Section]


def phrase(sentences: str | list[str], /, **blanks: Part | Phrase) -> Phrase:
    """Translate sentences and fill in their blanks. `{guide:link}` takes the name of a link."""
    sentence = tr(sentences) if isinstance(sentences, str) else " ".join(map(tr, sentences))
    parts: list[Part] = []
    for words, blank, form, _ in Formatter().parse(sentence):
        filling = blanks[blank] if blank else ()
        if form == "link" and isinstance(filling, str):
            filling = called(filling)
        for part in (words, *(filling if isinstance(filling, tuple) else (filling,))):
            if parts and isinstance(part, str) and isinstance(parts[-1], str):
                parts[-1] += part
            elif part:
                parts.append(part)
    return tuple(parts)


def called(link: str) -> str:
    """Return a link's name as a sentence has it: `rod`, but `link 2` and `link AB`."""
    is_word = link[:1].isalpha() and not (link.isupper() or len(link) == 1)
    return link if is_word else tr(say.LINK, link=link)


def text(sentence: str | list[str], /, **blanks: Part | Phrase) -> Statement:
    """Return a paragraph."""
    return Statement("text", phrase(sentence, **blanks))


def item(sentence: str, **blanks: Part | Phrase) -> Statement:
    """Return an item of a list."""
    return Statement("item", phrase(sentence, **blanks))
