"""The units of mass, force, work, power and pressure, and their products with lengths and times."""

import re
from collections.abc import Callable
from functools import cache

POUND, STANDARD_GRAVITY = 0.45359237, 9.80665
_LBF = POUND * STANDARD_GRAVITY

# A size in SI, with its powers of mass, length, time and angle, and of a pound that may be a force.
Factor = tuple[float, tuple[int, ...]]

_BY_POWERS: dict[tuple[int, ...], dict[str, float]] = {
    (1, 0, 0, 0, 0): {
        "kg кг 千克 公斤": 1.0,
        "g г 克": 1e-3,
        "t tonne tonnes т 吨": 1e3,
        "lbm": POUND,
        "slug slugs": _LBF / 0.3048,
    },
    (1, 0, 0, 0, 1): {"lb lbs": POUND},
    (1, 1, -2, 0, 0): {"n н 牛": 1.0, "kn кн 千牛": 1e3, "lbf": _LBF, "kgf кгс": STANDARD_GRAVITY},
    (1, 2, -2, 0, 0): {"J nm нм дж 焦 牛米": 1.0, "kj knm кдж 千焦": 1e3},
    (1, 2, -3, 0, 0): {"W вт 瓦": 1.0, "kw квт 千瓦": 1e3, "hp": 550 * 0.3048 * _LBF},
    (1, -1, -2, 0, 0): {
        "Pa па 帕": 1.0,
        "kpa кпа 千帕": 1e3,
        "mpa мпа 兆帕": 1e6,
        "bar бар": 1e5,
        "psi": _LBF / 0.0254**2,
    },
    (0, 1, 0, 0, 0): {
        "m м 米": 1.0,
        "cm см 厘米": 1e-2,
        "mm мм 毫米": 1e-3,
        "in": 0.0254,
        "ft": 0.3048,
    },
    (0, 0, 1, 0, 0): {"s с 秒": 1.0},
    (0, 0, 0, 1, 0): {"rad рад": 1.0},
}
_FACTORS = {
    name: (size, powers)
    for powers, sizes in _BY_POWERS.items()
    for names, size in sizes.items()
    for name in names.split()
}
_AREA = (0, 2, 0, 0, 0)
_CAPITALS = ("N", "KN", "KG", "Н", "КН", "КГ")  # any other word in capitals is a segment, as PA is


@cache
def _pattern() -> re.Pattern[str]:
    return re.compile(r"(\s*[*/]\s*|-|\s*)([^\W\d_]+)(?:(?:\^|\*\*)?([23])|\^(-[123]))?(?![\w.(])")


def _factor(word: str) -> Factor | None:
    lower = None if word.isupper() and word not in _CAPITALS else _FACTORS.get(word.lower())
    return _FACTORS.get(word) or lower


def product_at(
    text: str, position: int, hidden: Callable[[str], object]
) -> tuple[Factor, int] | None:
    """Return the longest product at a place, and where it ends: an area, or one with a mass.

    A word that is `hidden`, as by a param of its name, cannot open it or follow a hyphen.
    """
    powers: tuple[int, ...] = (0, 0, 0, 0, 0)
    size, found, start = 1.0, None, position
    while (match := _pattern().match(text, position)) and (factor := _factor(match[2])):
        sign, word = match[1].strip(), match[2]
        power = int(match[3] or match[4] or 1) * (-1 if sign == "/" else 1)
        named = hidden(match[0].strip()) or hidden(word)
        if position == start and (sign or (named and word.upper() not in _CAPITALS)):
            break
        if (sign == "-" and hidden(word)) or (word == "t" and position > start):
            break
        size *= factor[0] ** power
        powers = tuple(own + power * more for own, more in zip(powers, factor[1], strict=True))
        position = match.end()
        found = ((size, powers), position) if powers[0] == 1 or powers == _AREA else found
    return found
