"""Numbers that are written many at once are those that Python's own `%g` writes."""

import numpy as np
import pytest

from planarkin.output.numerals import joined, numerals, words_of

CHANCE = np.random.default_rng(0)
TENS = 10.0 ** np.arange(-120, 120)
VALUES = {
    "any bits": CHANCE.integers(0, 2**64, 3000, np.uint64).view(float),
    "usual": CHANCE.normal(size=6000) * 10.0 ** CHANCE.integers(-9, 20, 6000),
    "ties": np.arange(-800, 800) / 64,
    "nearly ties": np.arange(2000) / 1000 + 0.0005,
    "round powers of ten": np.outer(TENS, 1 + np.arange(-9, 4) * 2.0**-53).ravel(),
    "carries": np.outer(TENS[110:140], 1 - 0.5 * 0.1 ** np.arange(1, 17)).ravel(),
    "whole": np.array([0.0, -0.0, 1, 10_000, 100_000_001, 1e12, 5e-324, np.inf, -np.inf, np.nan]),
}


@pytest.mark.parametrize("digits", range(1, 18))
@pytest.mark.parametrize("kind", VALUES)
def test_the_same_bytes_as_python(kind, digits):
    values = VALUES[kind]
    text = joined([numerals(values, digits, "null"), words_of([";"])], values.size).decode()
    expected = [f"{x:.{digits}g}" if np.isfinite(x) else "null" for x in values.tolist()]
    assert text.split(";")[:-1] == expected
