"""Units and senses, in their English, Russian and Chinese spellings."""

from __future__ import annotations

import math
import re
from collections.abc import Callable
from typing import NamedTuple

from planarkin.reading.force_units import product_at


class Dimension(NamedTuple):
    """Powers of the base quantities. `metre` is a length that stays in metres, as in N·m.

    `pound` counts the `lb` among the masses, which their place may turn into forces.
    """

    length: float = 0
    time: float = 0
    angle: float = 0
    mass: float = 0
    metre: float = 0
    pound: float = 0

    def times(self, other: Dimension, power: float = 1) -> Dimension:
        """Return the dimension of a product with a power of another."""
        return Dimension(*(a + power * b for a, b in zip(self, other, strict=True)))


class Unit(NamedTuple):
    """A unit: `size` micrometres, radians, seconds or SI units of mass and force."""

    size: float
    dimension: Dimension


class Kind(NamedTuple):
    """What a value must be."""

    name: str
    dimension: Dimension
    spellings: str


LENGTH = Kind("a length", Dimension(length=1), "m, cm, mm, in or ft")
ANGLE = Kind("an angle", Dimension(angle=1), "deg or rad")
TIME = Kind("a time", Dimension(time=1), "s or min")
SPEED = Kind("a speed", Dimension(length=1, time=-1), "m/s, cm/s or mm/s")
ACCELERATION = Kind("an acceleration", Dimension(length=1, time=-2), "m/s^2 or cm/s^2")
OMEGA = Kind("an angular velocity", Dimension(time=-1, angle=1), "rad/s, rpm or deg/s")
EPSILON = Kind("an angular acceleration", Dimension(time=-2, angle=1), "rad/s^2 or deg/s^2")
NUMBER = Kind("a plain number", Dimension(), "no unit")
MASS = Kind("a mass", Dimension(mass=1), "kg, g, t, lb or slug")
INERTIA = Kind("a moment of inertia", Dimension(mass=1, metre=2), "kg*m^2")
FORCE = Kind("a force", Dimension(time=-2, mass=1, metre=1), "N, kN, lbf or kgf")
TORQUE = Kind("a torque", Dimension(time=-2, mass=1, metre=2), "N*m or kN*m")
GRAVITY = Kind("an acceleration", Dimension(time=-2, metre=1), "m/s^2")
ENERGY = Kind("an energy", TORQUE.dimension, "J or kJ")
POWER = Kind("a power", Dimension(time=-3, mass=1, metre=2), "W, kW or hp")
STIFFNESS = Kind("a stiffness", Dimension(time=-2, mass=1), "N/m, N/mm or lb/in")
PRESSURE = Kind("a pressure", Dimension(time=-2, mass=1, metre=-1), "Pa, MPa, bar or psi")
KINDS = (
    *(LENGTH, ANGLE, TIME, SPEED, ACCELERATION, OMEGA, EPSILON),
    *(MASS, INERTIA, FORCE, TORQUE, POWER, STIFFNESS, PRESSURE),
)

# In micrometres, so that every ratio of two of them is one of whole numbers.
LENGTH_UNITS = {"m": 1_000_000, "cm": 10_000, "mm": 1_000, "in": 25_400, "ft": 304_800, "km": 10**9}
LENGTH_NAMES = {
    "m": "m м 米 metre metres meter meters метр метра метров метры",
    "cm": "cm см cм сm 厘米 centimetre centimetres centimeter centimeters",
    "mm": "mm мм 毫米 millimetre millimetres millimeter millimeters",
    "in": "in inch inches дюйм 英寸",
    "ft": "ft foot feet фут 英尺",
    "km": "km км 千米",
}


def _named(dimension: Dimension, sizes: dict[str, float]) -> dict[str, Unit]:
    return {n: Unit(size, dimension) for names, size in sizes.items() for n in names.split()}


_TIMES = {
    "s sec second seconds с c сек 秒": 1.0,
    "ms мс": 1e-3,
    "min minute minutes мин 分 分钟": 60.0,
    "h hr ч час 小时": 3600.0,
}
_SECONDS = {name: size for names, size in _TIMES.items() for name in names.split()}
_RATED = {  # units that may stand over a time
    **_named(LENGTH.dimension, {names: LENGTH_UNITS[n] for n, names in LENGTH_NAMES.items()}),
    **_named(LENGTH.dimension, {"dm дм 分米": 1e5, "um µm μm мкм": 1.0}),
    **_named(ANGLE.dimension, {"rad radian radians рад pад 弧度": 1.0}),
    **_named(ANGLE.dimension, {"deg ° degree degrees град градус градусов 度": math.pi / 180}),
    **_named(ANGLE.dimension, {"rev turn turns об oб 转 r": math.tau}),
}
_WHOLE = {
    **{name: unit for name, unit in _RATED.items() if name != "r"},
    **_named(TIME.dimension, _TIMES),
    **_named(OMEGA.dimension, {"rpm r.p.m. r.p.m": math.tau / 60, "rps hz гц": math.tau}),
    **_named(EPSILON.dimension, {"rpm/s": math.tau / 60}),
    **_named(MASS.dimension, {"kg кг 千克": 1.0, "g г 克": 1e-3}),
    **_named(INERTIA.dimension, {"kg*m^2 kgm^2 kg*m2 кг*м^2 кг*м2": 1.0}),
    **_named(FORCE.dimension, {"n н 牛 牛顿 newton newtons": 1.0, "kn кн 千牛": 1e3}),
    **_named(TORQUE.dimension, {"n*m n.m nm н*м нм 牛*米": 1.0, "kn*m knm кн*м": 1e3}),
}
del _WHOLE["c"]  # a Latin c is a second only under a fraction bar or with a power

_WORD = r"[^\W\d_]+|°"
_SHAPE = rf"""\s*(?:
    (?:(?P<top>{_WORD}|(?<=\s)1)\s*/\s*(?P<under>{_WORD})
       (?P<twice>\s*(?:\^|\*\*)\s*2|2|/(?P=under))?
     | (?:(?P<front>{_WORD})(?:\s*\*\s*|\s+))?(?P<inverse>{_WORD})
       (?:(?:\^|\*\*)\s*\(\s*-(?P<bracketed>[12])\s*\)|(?:\^|\*\*)?-(?P<power>[12])))
    )(?![\w.])"""
_SENSES = {
    "cw": "cw|clockwise|по часовой(?: стрелке)?|по час\\.?|顺时针(?:方向)?|[↻⟳↷]",
    "ccw": "ccw|acw|(?:counter|anti)[- ]?clockwise|против часовой(?: стрелки)?|против час\\.?"
    "|逆时针(?:方向)?|[↺⟲↶]",
    "up_right": "↗|up-right",
    "up_left": "↖|up-left",
    "down_left": "↙|down-left",
    "down_right": "↘|down-right",
    "up": "up|upwards?|вверх|(?:方向)?向上|↑",
    "down": "down|downwards?|вниз|(?:方向)?向下|↓",
    "left": "(?:to the )?left|leftwards?|влево|(?:方向)?向左|←|<-",
    "right": "(?:to the )?right|rightwards?|вправо|(?:方向)?向右|→|->",
}


_SPELT = rf"\s*(r\.p\.m\.?|(?:{_WORD})(?:[*/ .]?(?:{_WORD})(?:\^?2)?)?)(?!\w)"
_SENSE = "|".join(f"(?P<{name}>{words})" for name, words in _SENSES.items())
# The patterns of senses take longer to compile than a file does to solve. A value has one only if
# it has a sign beyond ASCII, or one of these.
_SENSE_MARKS = ("cw", "clockwise", "up", "down", "left", "right", "<-", "->")


def unit_at(
    text: str, position: int, hidden: Callable[[str], object] = "t".__eq__
) -> tuple[Unit, int] | None:
    """Return the unit that starts at a position in a formula, and where it ends.

    A name that is `hidden` is no unit of mass or force, but for the everyday ones.
    """
    plain = _plain_unit(text, position)
    if (plain and plain[1] == len(text)) or not (found := product_at(text, position, hidden)):
        return plain
    (size, (mass, metre, time, _, pound)), end = found
    product = Unit(size, Dimension(0, time, 0, mass, metre, pound)), end
    return plain if plain and plain[1] >= end else product


def _plain_unit(text: str, position: int) -> tuple[Unit, int] | None:
    if (match := re.compile(_SHAPE, re.VERBOSE).match(text, position)) and (
        unit := _rate_unit(match)
    ):
        return unit, match.end()
    if match := re.compile(_SPELT, re.IGNORECASE).match(text, position):
        if unit := _WHOLE.get(match[1].lower().replace(" ", "*")):
            return unit, match.end()
        word = re.match(_WORD, match[1])
        if word and word.end() < len(match[1]) and (unit := _WHOLE.get(word[0].lower())):
            return unit, match.start(1) + word.end()
    return None


def _rate_unit(match: re.Match[str]) -> Unit | None:
    top = (match["top"] or match["front"] or "1").lower()
    under = (match["under"] or match["inverse"]).lower()
    if top == "1" and match["inverse"] and under[:-1] in _RATED and under[-1] in "sс":
        top, under = under[:-1], under[-1]  # ms⁻¹ is a speed, not a rate for each millisecond
    seconds = _SECONDS.get(under)
    power = 2 if match["twice"] else int(match["power"] or match["bracketed"] or 1)
    # By custom s⁻¹ counts radians, and min⁻¹ revolutions.
    unit = (
        Unit(math.tau if seconds == 60 else 1.0, ANGLE.dimension) if top == "1" else _RATED.get(top)
    )
    if unit is None or seconds is None or (top == "1" and seconds not in (1, 60)):
        return None
    return Unit(unit.size / seconds**power, unit.dimension._replace(time=-power))


def is_unit(text: str) -> bool:
    """Tell whether a text is one unit and nothing more."""
    found = unit_at(f"1 {text}", 1)
    return found is not None and found[1] == len(text) + 2


def unit_written(text: str) -> str | None:
    """Return the unit that a value ends with."""
    text = re.sub(r"[(\[]([^\d()]{1,12}\d?)[)\]]$", r" \1", split_sense(text)[0].rstrip())
    text = re.sub(r"(?<=[\d)])\s*/\s*(?=[^\W\d])", " 1/", text)  # 2.17 /s
    for position in range(1, len(text)):
        spaced = text[position - 1].isspace()  # else t is the time, as in 2t
        found = None
        if not text[position - 1].isalpha():
            found = unit_at(text, position, ("" if spaced else "t").__eq__)
        if found and found[1] == len(text):
            return text[position:].strip()
    return None


def length_unit(word: str) -> str | None:
    """Return the standard name of a unit that a file's lengths may be in."""
    word = word.strip().lower()
    return next((name for name, names in LENGTH_NAMES.items() if word in names.split()), None)


def split_sense(text: str) -> tuple[str, str | None]:
    """Return a value without its sense, and the sense: cw, ccw, or a direction such as up."""
    if text.isascii() and not any(word in text.lower() for word in _SENSE_MARKS):
        return text, None
    match = re.search(rf"(?i)[,\s]*\(?(?<![a-zа-я_])(?:{_SENSE})\)?$", text)
    if match and re.search(r"[^\s*/+^(-]$", text[: match.start()]):
        return text[: match.start()], match.lastgroup
    if match := re.match(rf"(?i)(?:{_SENSE})(?![a-zа-я_])[,\s]*(?=[\d.(√π-])", text):
        return text[match.end() :], match.lastgroup
    return text, None
