"""How every output spells a symbol and numbers the links, and the spellings that input takes."""

from __future__ import annotations

import re
from collections.abc import Collection
from dataclasses import dataclass, replace
from itertools import count

from planarkin.language.catalogue import Noun, language, tr, tr_in
from planarkin.language.nouns import Member, called, word_for

# Each term's superscripts: the English one, then those of other traditions.
MARKS = {
    "normal": "n",
    "tangential": "tτ",
    "carrier": "e",
    "relative": "r",
    "Coriolis": "ck",
    "travel": "s",
}
_FORCE_MARKS = {"inertia": "i", "friction": "f", "balancing": "b"}
FORCE_SPELLINGS = {"ин": "i", "тр": "f", "ур": "b"}
# What else a field may be called.
ALIASES = {
    **dict.fromkeys(("epsilon", "eps", "ε", "α"), "alpha"),
    **dict.fromkeys(("ω", "w"), "omega"),
    **dict.fromkeys(("φ", "phi"), "angle"),
    **dict.fromkeys(("at", "aτ", "a_τ", "a_tau"), "a_t"),
    **{f"{letter}_{axis}": letter + axis for letter in "va" for axis in "xy"},
    **{f"{letter}_e": f"{letter}_carrier" for letter in "va"},
    **dict.fromkeys(("a_c", "a_k"), "coriolis"),
    "v_r": "v_rel",
    "an": "a_n",
    "ρ": "rho",
}


_GREEK_NAMES = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi - - rho - sigma tau "
    "upsilon phi chi psi omega"
)
# The letters that a param may be named after.
GREEK_LETTERS = {n: chr(ord("α") + k) for k, n in enumerate(_GREEK_NAMES.split()) if n != "-"}
_GREEK = {**GREEK_LETTERS, "eps": "ε"}


def in_greek(name: str) -> str:
    """Return a param's name as a book prints it: `φ` for phi, and `ω1` for omega1."""
    return re.sub(r"^[a-z]+(?=[\d_']|$)", lambda word: _GREEK.get(word[0], word[0]), name)


def letter(order: int, angular: bool = False) -> str:
    """Return the letter of a coordinate (0), or of its first or second rate."""
    return tr_in("symbol", ("φωα" if angular else "sva")[order])


def mark(*terms: str) -> str:
    """Return the superscript of a term, or of a part of one. An empty name adds nothing."""
    return "".join(tr_in("superscript", (MARKS | _FORCE_MARKS)[term][0]) for term in terms if term)


def of_two(first: str, second: str) -> str:
    """Return the index made of two links' numbers: `12`, but `1,12`."""
    return f"{first},{second}" if len(first + second) > 2 else first + second


@dataclass(frozen=True)
class Symbol:
    """A letter with its indices. `sub` is in the user's names; alone, it is a length such as AB."""

    letter: str
    sub: str = ""
    sup: str = ""
    axis: str = ""  # x or y, for a component
    vector: bool = False

    def arrowed(self) -> Symbol:
        """Return the vector whose size this is."""
        return replace(self, vector=True)

    @property
    def suffix(self) -> str:
        """The x or y of a component, set off by a comma where it could pass for part of a name."""
        return "," * bool(self.axis and (self.sub[-1].islower() or "/" in self.sub)) + self.axis

    @property
    def plain(self) -> str:
        """The symbol on one line: `v_BA`, `a_BA^n` or `r_{2,rope}`."""
        if not self.letter:
            return self.sub if "-" not in self.sub else f"|{self.sub}|"
        if self.letter == "∠":
            return self.letter + self.sub
        sub = self.sub + self.suffix
        sub = sub if sub.replace("'", "").isalnum() else f"{{{sub}}}"
        sup = f"^{self.sup}" if self.sup.strip("′") else self.sup
        return self.letter + f"_{sub}" * bool(self.sub) + sup

    @property
    def short(self) -> str:
        """The same as a point's name, in which a link's number needs no bar: `A2`, `P3`."""
        return self.letter + self.sub if self.sub.strip("()").isdigit() else self.plain


@dataclass(frozen=True)
class Param(Symbol):
    """A letter of the problem's own. All of it is the user's text, and stays as it is typed."""

    @property
    def plain(self) -> str:
        return self.letter + self.sub


class Numbering:
    """The numbers of the bodies that a textbook counts as links, and the names made with them."""

    def __init__(self, members: dict[int, Member], points: Collection[str]) -> None:
        """Number some bodies in order, from the ground. One named by a number keeps it."""
        self._members, links = members, {m.name for m in members.values() if m.duty != "block"}
        mistakable = {
            body: tr("block of {joint}", joint=name)
            for body, (name, duty, _) in members.items()
            if duty == "block" and (name in links or name.isdigit())
        }
        names = {body: mistakable.get(body, member.name) for body, member in members.items()}
        self.names, self._points, taken = names, points, set(names.values())
        free = (str(number) for number in count(1) if str(number) not in taken)
        self.numbers = {
            body: name if name.isdigit() else next(free) if body else "0"
            for body, name in names.items()
        }

    def on(self, point: str, body: int) -> Symbol:
        """Return the name of a body's own point at a place where another body has one too."""
        number = self.numbers[body]
        mistakable = point[-1].isdigit() or f"{point}{number}" in self._points
        return Symbol(point, f"({number})" if mistakable else number)

    def centre(self, body: int) -> Symbol:
        """Return the name of a link's instant centre."""
        return self.on("P", body)

    def called(self, body: int) -> Noun:
        """Return a body's name as a sentence has it."""
        return called(self._members[body], self.numbers[body])

    def word(self, body: int) -> str:
        """Return a body's name by itself, in the reader's language if it is a word of the trade."""
        word = word_for(self._members[body]) if language().code != "en" else None
        return word or self.names[body]

    def key(self) -> list[str]:
        """Return the line that says which link each number stands for, if it needs saying."""
        pairs = ((number, self.word(body)) for body, number in self.numbers.items() if body)
        links = tr_in("list", ", ").join(
            tr("{number} {link}", number=number, link=name)
            for number, name in pairs
            if number != name
        )
        return [tr("Links: {links}.", links=links)] if links else []
