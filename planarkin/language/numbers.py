"""Numbers as text."""

import re

from planarkin.language.catalogue import language, tr, tr_in

ALL_DIGITS = 15  # the sixteenth is rounding: 0.1 + 0.2 is printed as 0.3
TABLE_DIGITS = 4


def number(value: float, digits: int | None = None) -> str:
    """Return a number to so many significant digits, with an exponent only if it is extreme."""
    text = f"{value + 0.0:.{digits or ALL_DIGITS}g}"
    if "e+" in text and abs(value) < 1e7:
        return f"{float(text):.0f}"
    return text


def local(numeral: str) -> str:
    """Return a numeral with the reader's decimal sign."""
    return numeral.replace(".", language().decimal)


def shown(value: float, digits: int | None = None) -> str:
    """Return a number for the eye; `number` is for a program, or for typing into a file."""
    return local(number(value, digits))


def printed_unit(unit: str) -> str:
    """Return a typed unit with the signs that are printed: m/s^2 as m/s², and N*m as N·m."""
    return unit.replace("^2", "²").replace("*", "·")


def unit_name(unit: str) -> str:
    """Return a unit as the reader's language writes it."""
    return re.sub("[A-Za-z]+", lambda word: tr_in("unit", word[0]), unit)


def cell(value: float | str | None, digits: int | None, missing: str = "") -> str:
    """Return any value as the text of a cell."""
    if value is None:
        return missing
    return value if isinstance(value, str) else number(value, digits)


def sense(value: float) -> str:
    """Return the sense of an angular rate in a word; nothing for 0."""
    return "" if not value else tr("ccw") if value > 0 else tr("cw")


def arrow(degrees: float) -> str:
    """Return the arrow for a direction: a straight one only if it is exactly along an axis."""
    quarters = degrees / 90
    if abs(quarters - round(quarters)) < 1e-9:
        return "→↑←↓"[round(quarters) % 4]
    return "↗↖↙↘"[int(quarters // 1) % 4]
