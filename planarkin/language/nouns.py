"""What a sentence calls a link: `the rod`, `link 2`, `шатун 2`."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Literal, NamedTuple

from planarkin.language.catalogue import CASES, Noun, declined, in_case, language, noun, tr, tr_in

Duty = Literal["link", "pivoted", "guide", "carrier", "block"]

# The names that are words of the trade. Any other is quoted, in every language.
GLOSSARY = (
    *("ground", "crank", "rod", "coupler", "rocker", "slider", "lever", "slotted lever", "arm"),
    *("bar", "beam", "boom", "plate", "disc", "disk", "wheel", "roller", "drum", "pulley"),
    *("spool", "gear", "pinion", "rack", "sun", "planet", "ring", "carrier", "cam", "follower"),
    *("piston", "cylinder", "ram", "block", "collar", "sleeve", "yoke", "wedge", "ladder", "tube"),
    *("load", "weight", "body", "flywheel", "shaft", "handle", "cart", "ball", "bead", "pin"),
    *("winch", "pendulum", "platform", "door", "triangle", "plunger", "pusher", "crankshaft"),
)
# Where other languages have a word for each thing that one English word stands for.
_BY_DUTY = {
    ("lever", "guide"): "slotted lever",
    ("rocker", "guide"): "slotted lever",
    ("arm", "guide"): "slotted lever",
    ("arm", "carrier"): "carrier",
    ("rod", "pivoted"): "bar",
    ("rod", "guide"): "bar",
    ("block", "link"): "body",
}
_MOST_JOINED = 12


class Member(NamedTuple):
    """A body that a textbook counts as a link. A block has its joint's name, and its `point`."""

    name: str
    duty: Duty = "link"
    point: str = ""


def _entry(name: str) -> str | None:
    """Return the glossary's word for a name that is in English or in the reader's language."""
    typed = name.casefold().replace("_", " ").replace("ё", "е")
    own = (w for w in GLOSSARY if tr_in("link", w).partition("|")[0].replace("ё", "е") == typed)
    return typed if typed in GLOSSARY else next(own, None)


def word_for(member: Member) -> Noun | None:
    """Return the reader's word for a body, if there is one."""
    word = _entry(member.name)
    if language().code != "en":
        if word and member.name.isascii():
            word = _BY_DUTY.get((word, member.duty), word)
        elif not word and member.duty == "block":
            word = "slider"
    return noun(word, "link") if word else None


def called(member: Member, number: str) -> Noun:
    """Return a body's name as a sentence has it."""
    if word := word_for(member):
        if number == "0":
            return noun("the {link}", "ground", link=word)
        return noun("the {link}", "numbered", link=word, number=number)
    if member.duty == "block":
        return noun("the slider at {point}", point=member.point)
    return _by_name(member.name)


def _by_name(name: str) -> Noun:
    bare = name.isalnum() and (name.isupper() or name.isdigit())
    return noun("link {link}" if bare else "link “{link}”", link=name)


def unnumbered(name: str) -> str:
    """Return a link's name for a label such as `crank angle`, where its duty is not known."""
    if language().code == "en":
        return name
    word = _entry(name)
    doubtful = name.isascii() and any(word == one for one, _ in _BY_DUTY)
    return noun(word, "link") if word and not doubtful else _by_name(name)


def joined(words: Iterable[str], either: bool = False, most: int = _MOST_JOINED) -> Noun:
    """Join some words as the reader's language does: `A, B and C`."""
    items = list(words)
    if len(items) > most:
        items = [*items[: most - 1], tr("{count} more", count=len(items) - most + 1)]

    def form(case: str) -> str:
        *first, last = [str(in_case(one, case)) for one in items] or [""]
        start = tr_in("list", ", ").join(first)
        whole = tr("{first} or {last}" if either else "{first} and {last}", first=start, last=last)
        return whole if first else last

    return declined({case: form(case) for case in CASES})


def capitalised(text: str) -> str:
    """Return a text as it starts a sentence."""
    return text[:1].upper() + text[1:]
