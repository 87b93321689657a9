"""Many numbers as text at once: what `%g` writes, byte for byte, but by NumPy.

A text is held as words of four bytes, a line of the array for each word. NUL fills the gaps.
"""

from collections.abc import Sequence
from functools import cache

import numpy as np
from numpy.typing import NDArray

from planarkin.model.plane import Real

Words = NDArray[np.uint32]
Whole = NDArray[np.int64]

_REACH = 99  # of the exponent; beyond it, and next to a tie, Python rounds the number
_TIE = 1e-9
_SHIFT = 330  # of the tables by exponent, so that they hold every float's
_TENS = 10 ** np.arange(19, dtype=np.int64)
_GROUP = 10_000


def words_of(texts: Sequence[str]) -> Words:
    """Return the words of some texts, a column for each."""
    coded = [text.encode("utf-8", "replace") for text in texts]
    width = max(1, -(-max(map(len, coded)) // 4))
    return np.array(coded, f"S{4 * width}").view(np.uint32).reshape(-1, width).T


_MINUS, _POINTS = words_of(["-"])[0, 0], words_of(["", ".", ".0", ".00", ".000"])[0]


def joined(pieces: Sequence[Words], rows: int) -> bytes:
    """Return each row's pieces one after another. A piece with one column is in every row."""
    lines = [line for piece in pieces for line in piece[piece.any(axis=1)]]
    table = np.empty((len(lines), rows), np.uint32)
    for number, line in enumerate(lines):
        table[number] = line
    return table.T.tobytes().translate(None, b"\0")


def numerals(values: Real, digits: int, missing: str = "") -> Words:
    """Return the words of each value to so many digits. `missing` has at most four letters."""
    known = np.isfinite(values)
    mantissa, exponent = _rounded(np.where(known, np.abs(values), 0.0), digits)
    plain = (exponent >= -4) & (exponent < digits)
    before = np.where(plain, exponent + 1, 1)  # digits before the point; -2 for 0.00123
    kept = np.maximum(before, 0)
    whole, fraction = np.divmod(mantissa, _TENS.take(digits - kept))
    lines = [
        np.signbit(values) * _MINUS,
        *_whole_words(whole),
        _POINTS.take((fraction > 0) * (1 + kept - before)),
        *_fraction_words(fraction * _TENS.take(kept), digits),
    ]
    if not plain.all():
        lines += [line[exponent + _SHIFT] * ~plain for line in _exponents()]
    words = np.array(lines, np.uint32)
    if not known.all():
        words *= known
        words[0][~known] = words_of([missing])[0, 0]
    return words


def _rounded(sizes: Real, digits: int) -> tuple[Whole, Whole]:
    """Return the digits of each size as a whole number, and its exponent."""
    usual = (sizes > 10.0**-_REACH) & (sizes < 10.0**_REACH)
    safe, (power, rest, threshold) = np.where(usual, sizes, 1.0), _powers()
    at = (np.log10(safe) + (_SHIFT + 0.5)).astype(np.int64)
    at -= safe < threshold.take(at)
    scale = 2 * _SHIFT + digits - 1 - at
    product, error = _exact_product(safe, power.take(scale))
    nearest = np.rint(product)
    beyond = product - nearest + error + safe * rest.take(scale)
    step = np.rint(beyond)
    mantissa, exponent = nearest.astype(np.int64) + step.astype(np.int64), at - _SHIFT
    carried = mantissa == _TENS[digits]
    mantissa[carried] = _TENS[digits - 1]
    mantissa *= usual
    exponent += carried
    doubtful = (np.abs(beyond - step) > 0.5 - _TIE) | (~usual & (sizes > 0))
    for index in np.flatnonzero(doubtful):
        head, _, tail = f"{sizes.flat[index]:.{digits - 1}e}".partition("e")
        mantissa.flat[index], exponent.flat[index] = int(head.replace(".", "")), int(tail)
    return mantissa, exponent


def _exact_product(a: Real, b: Real) -> tuple[Real, Real]:
    """Return a product and what its rounding lost, by Dekker's halves."""
    a_high, b_high = ((spread := x * (2.0**27 + 1)) - (spread - x) for x in (a, b))
    a_low, b_low, product = a - a_high, b - b_high, a * b
    return product, a_high * b_high - product + a_high * b_low + a_low * b_high + a_low * b_low


def _whole_words(whole: Whole) -> list[Words]:
    lines: list[Words] = []
    while not lines or whole.any():
        higher = whole // _GROUP
        word = _groups()[0].take(whole - higher * _GROUP + _GROUP * (higher == 0))
        lines.append(word * (whole > 0) if lines else word)
        whole = higher
    return lines[::-1]


def _fraction_words(fraction: Whole, digits: int) -> list[Words]:
    table, lines = _groups()[1], []
    for left in range(digits - 4, 0, -4):
        group = fraction // 10**left
        fraction -= group * 10**left
        np.add(group, _GROUP, out=group, where=fraction == 0)
        lines.append(table.take(group))
    return [*lines, table[_GROUP :: 10 ** (-digits % 4)].take(fraction)]


@cache
def _groups() -> tuple[Words, Words]:
    """Return the word of each group of four digits; then again without zeros before, or after."""
    digits = np.arange(_GROUP)[:, None] // _TENS[3::-1] % 10
    leading, trailing = digits.cumsum(axis=1) > 0, digits[:, ::-1].cumsum(axis=1)[:, ::-1] > 0
    leading[:, 3] = True
    full, first, last = (
        ((digits + ord("0")) * kept).astype(np.uint8, order="C").view(np.uint32)[:, 0]
        for kept in (True, leading, trailing)
    )
    return np.concatenate([full, first]), np.concatenate([full, last])


@cache
def _exponents() -> Words:
    return words_of([f"e{exponent:+03}" for exponent in range(-_SHIFT, _SHIFT)])


@cache
def _powers() -> tuple[Real, Real, Real]:
    """Return each power of ten as a float, what that lacks, and the least float not below it."""
    power, rest = np.ones(2 * _SHIFT), np.zeros(2 * _SHIFT)
    for exponent in range(-_REACH - 20, _REACH + 20):
        top, bottom = 10 ** max(exponent, 0), 10 ** max(-exponent, 0)
        over, under = (top / bottom).as_integer_ratio()
        power[exponent + _SHIFT] = top / bottom
        rest[exponent + _SHIFT] = (top * under - over * bottom) / (bottom * under)
    return power, rest, np.where(rest > 0, np.nextafter(power, np.inf), power)
