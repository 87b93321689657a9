"""An arbitrary equation for a pose that the file leaves open. Only `structure` is content so."""

import cmath

from planarkin.model.conditions import DOUBT_NUMBER, Condition, Direction, Distance, Linear, Source
from planarkin.model.plane import Positions
from planarkin.solving.pose.search import Search

_GOLDEN = 2.399963  # radians: its multiples spread evenly, and none is a special direction
_SOURCE = Source("an arbitrary choice", 0, DOUBT_NUMBER)


def arbitrary_condition(search: Search, loose: list[str], at: Positions, attempt: int) -> Condition:
    """Return one more equation for the loose point that is nearest to being fixed."""

    def ready(point: str) -> list[Condition]:
        return [c for c in search.touching[point] if all(p == point or p in at for p in c.points)]

    point = max(sorted(loose), key=lambda name: len(ready(name)))
    held, angle = ready(point), 1.0 + _GOLDEN * attempt
    hint = search.description.hints.get(point) if attempt < 10 else None
    if held and isinstance(held[0], Distance):
        center = held[0].other(point)
        angle = angle if hint is None else cmath.phase(hint - at[center]) + 0.01 * attempt
        return Direction(_SOURCE, (center, point), None, (angle,))
    axis = cmath.rect(1.0, angle)
    middle = sum(at.values()) / len(at) if at else 0j
    place = middle + search.size * cmath.rect(0.7, 3 * angle) if hint is None else hint
    return Linear(_SOURCE, {point: 1.0}, axis, (place / axis).real)
