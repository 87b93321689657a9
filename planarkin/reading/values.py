"""A typed value as a number of the kind that its place calls for."""

import math
import re
from contextlib import suppress

from planarkin import limits
from planarkin.errors import InputError, quoted, remarks_of
from planarkin.model.functions import POSITION, TIME
from planarkin.model.reals import Numeral
from planarkin.reading import arithmetic, units
from planarkin.reading.arithmetic import BARE_NAME, Amount, number
from planarkin.reading.formula import Parser
from planarkin.reading.typography import plain_formula
from planarkin.reading.units import Kind

_SIMPLE = re.compile(r"-?[0-9]{1,15}(\.[0-9]{1,30})?")
_VARIABLES = {
    "t": Amount(TIME, vague=BARE_NAME, radians=True),
    "phi": Amount(POSITION, units.ANGLE.dimension, BARE_NAME),
    "s": Amount(POSITION, units.LENGTH.dimension, BARE_NAME),
}
# Those of a curve or a follower's law. Each is the only one in its formula, and hides any param.
_OWN_VARIABLES = {
    **dict.fromkeys("xy", Amount(TIME, units.LENGTH.dimension, BARE_NAME)),
    **dict.fromkeys(("u", "theta"), _VARIABLES["t"]),
}


class Scope:
    """What a formula may use: the file's length unit and its params."""

    def __init__(self, unit: str = "m", numeral: Numeral = float) -> None:
        self.micrometres, self.numeral = units.LENGTH_UNITS[unit], numeral
        self.params: dict[str, Amount | None] = {}  # None for one that could not be read
        self.typed: dict[str, str] = {}  # the params as they are written
        self.filed: dict[str, str] = {}  # the same before any was set from outside
        self.doubts: list[str] = []  # readings that follow the rules but may not be meant

    def parse(self, text: str, kind: Kind | None, variable: str = "") -> tuple[Amount, str | None]:
        """Return a value and its sense. Only in a law does `t` hide a param of that name."""
        if _SIMPLE.fullmatch(text):
            return Amount(number(self.numeral(float(text)))), None
        names = self.params
        if variable in _OWN_VARIABLES:
            own = _OWN_VARIABLES[variable]
            polar = dict.fromkeys(("phi", "φ") * (variable == "theta"), own)
            names = {**polar, **names, variable: own, **({"θ": own, "ϑ": own} if polar else {})}
        elif variable:
            spellings = variable.replace("phi", "phi φ").split()
            free = {name: _VARIABLES[name.replace("φ", "phi")] for name in spellings}
            names = {**names, **free} if variable == "t" else {**free, **names}
        formula, sense = plain_formula(text[: 2 * limits.FORMULA_CHARACTERS]).strip(), None
        try:
            if len(formula) <= limits.FORMULA_CHARACTERS:
                formula, sense = units.split_sense(formula)
            parser = Parser(formula, names, self.micrometres, kind, self.numeral)
            value = parser.whole(kind in (None, units.ANGLE) and variable != "t")
        except InputError as error:
            cause = remarks_of(error)[0].text
            raise InputError(
                f"cannot read {quoted(text)}: {cause}{'.' * (cause[-1] != '?')}"
            ) from None
        self.doubts += [f"{quoted(text)} {doubt}" for doubt in parser.doubts]
        return value, sense

    def param(self, text: str) -> Amount:
        """Return the value of a param, which may be of any kind."""
        value, sense = self.parse(text, None)
        value = _turned(value, sense, text, allowed=True)
        return value._replace(vague=BARE_NAME if value.bare else value.vague)

    def in_rpm(self, text: str) -> bool:
        """Tell whether a value is typed in revolutions per minute, itself or as a param."""
        bare = apart_from_sense(text)[0].strip(" -")
        unit = units.unit_written(plain_formula(self.typed.get(bare, bare)))
        with suppress(InputError):
            return bool(unit) and math.isclose(
                Scope().number(f"1 {unit}", units.OMEGA), math.pi / 30
            )
        return False

    def number(self, text: str, kind: Kind) -> float:
        """Return a value in the file's length unit, radians, seconds, and SI for masses."""
        return self.amount(text, kind).number

    def amount(self, text: str, kind: Kind, variable: str = "") -> Amount:
        """Return a value that may be a function of some of `t`, `phi` and `s`, or of a curve's."""
        value, sense = self.parse(text, kind, variable)
        if kind is units.GRAVITY and sense == "down" and value.number >= 0:
            sense = None
        turning = (units.ANGLE, units.OMEGA, units.EPSILON, units.TORQUE)
        value = _turned(value, sense, text, kind in turning)
        if variable == "t":
            value = value._replace(radians=True)
        return self.settle(value, kind, text)

    def settle(self, value: Amount, kind: Kind, text: str) -> Amount:
        """Check a value's unit and size, and convert it."""
        if not arithmetic.fits(value, kind.dimension):
            raise InputError(
                f"{quoted(text)} is {arithmetic.describe(value.dimension)}, "
                f"but {kind.name} belongs here.\nUse {kind.spellings}."
            )
        if kind is units.ANGLE:
            if value.bare and value.radians and abs(value.number) > 4 * math.pi:
                self.doubts.append(
                    f"{quoted(text)} holds pi or an inverse function, so it is read as "
                    f"{value.number:.4g} radians.\nWrite deg after any number of degrees."
                )
            value = value.as_angle()
        elif kind.dimension.mass or kind.dimension.metre:
            if value.dimension.metre < 0 and self.micrometres != units.LENGTH_UNITS["m"]:
                self.doubts.append(
                    f"{quoted(text)} multiplies a pressure by bare numbers, which are taken in "
                    "metres.\nGive the bore its unit, as in p*pi/4*(100 mm)^2."
                )
            value = value.scaled((self.micrometres / 1e6) ** value.dimension.length)
        size = abs(value.number)
        if size > limits.LARGEST or 0 < size < limits.SMALLEST:
            raise InputError(
                f"{quoted(text)} is outside the limits of {limits.SMALLEST:g} to "
                f"{limits.LARGEST:g} in size.\nCheck the exponent."
            )
        return value


def apart_from_sense(text: str) -> tuple[str, str]:
    """Return a value without any sense, and the sense."""
    formula, sense = units.split_sense(plain_formula(text[: limits.FORMULA_CHARACTERS]).strip())
    return (formula, sense) if sense and len(text) <= limits.FORMULA_CHARACTERS else (text, "")


def signed_twice(what: str) -> InputError:
    """Return the refusal of a negative value that has a sense too."""
    return InputError(f"{what} has both a minus sign and a sense.\nKeep one of the two.")


def _turned(value: Amount, sense: str | None, text: str, allowed: bool) -> Amount:
    """Return a value with the sign that `cw` or `ccw` gives it."""
    if sense is None:
        return value
    if not allowed or sense not in ("cw", "ccw"):
        raise InputError(
            f"{quoted(text)} has a sense that does not belong here.\nWhat turns takes cw or ccw; a "
            "force, and a joint's speed or acceleration, take a direction. Else give the sign."
        )
    if value.number < 0:
        raise signed_twice(quoted(text))
    return value.scaled(-1) if sense == "cw" else value
