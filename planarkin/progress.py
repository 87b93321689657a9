"""Lets a long loop anywhere show its progress, if the command line has asked for that."""

from collections.abc import Callable, Collection, Iterator
from contextlib import AbstractContextManager
from contextvars import ContextVar
from typing import TypeVar

Item = TypeVar("Item")
# Given a total, a label and whether it is wanted, it yields the function that advances it.
Bar = Callable[[int, str, bool], AbstractContextManager[Callable[[int], None]]]

BAR: ContextVar[Bar | None] = ContextVar("bar", default=None)


def tracked(items: Collection[Item], label: str, long: bool) -> Iterator[Item]:
    """Yield some items, with a bar if the work on them is `long`."""
    if not (bar := BAR.get()):
        yield from items
        return
    with bar(len(items), label, long) as advance:
        for item in items:
            yield item
            advance(1)
