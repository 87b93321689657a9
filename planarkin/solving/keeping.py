"""A store for what later packages make from an object, and ask for again."""

from collections.abc import Callable, Hashable
from typing import Any, TypeVar

Made = TypeVar("Made")


class Keeping:
    """Keeps what is made from it for as long as it lives itself."""

    def __init__(self) -> None:
        self._made: dict[object, Any] = {}

    def once(self, make: Callable[..., Made], *more: Hashable) -> Made:
        """Return `make(self, *more)`, making it only the first time."""
        if (make, more) not in self._made:
            self._made[make, more] = make(self, *more)
        made: Made = self._made[make, more]
        return made
