"""A seeded order that is the same on every machine and in every Python."""

from collections.abc import Iterator
from hashlib import shake_256


def shuffled(size: int, seed: str) -> Iterator[int]:
    """Yield each number below a size once: a Fisher–Yates shuffle that stores only its swaps.

    The chances come from SHAKE-256, since `random` may change its methods between versions.
    Changing this changes every variant that has been handed out.
    """
    swapped: dict[int, int] = {}
    width = size.bit_length() // 8 + 9  # bytes: 64 bits to spare leave no bias that could be seen
    for place in range(size):
        chance = shake_256(f"{seed}/{place}".encode(errors="replace")).digest(width)
        other = place + int.from_bytes(chance, "big") % (size - place)
        yield swapped.get(other, other)
        swapped[other] = swapped.pop(place, place)
