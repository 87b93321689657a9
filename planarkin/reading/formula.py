"""The parser of formulas. Nothing here reaches `eval`."""

import math
import re
from collections.abc import Mapping

from planarkin import limits
from planarkin.errors import InputError, misspelt, quoted
from planarkin.language.symbols import in_greek
from planarkin.model.formulas import FUNCTIONS
from planarkin.model.reals import Numeral
from planarkin.reading import arithmetic, masses
from planarkin.reading.arithmetic import BARE_NAME, KNOWN, Amount, number
from planarkin.reading.typography import latin
from planarkin.reading.units import ANGLE, MASS, Kind, Unit, is_unit, unit_at

NAME = re.compile(r"[^\W\dπ][^\Wπ]*'*")
_NUMBER = re.compile(r"(?:[0-9]+(?:[.,][0-9]+|\.)?|\.[0-9]+)(?:[eEеЕ][+-]?[0-9]+)?")
_DEGREE = re.compile(r"\s*(?:°|度|(?:deg(?:rees?)?|град(?:ус(?:ов)?)?)(?!\w))", re.IGNORECASE)
_ENDS_IN_DEGREES = re.compile(r"t\s*(?:°|deg)\s*$")
_RAISED = re.compile(r"\^([2-9])(?=\s*\()")
_SYNONYMS = {"tg": "tan", "arcsin": "asin", "arccos": "acos", "arctan": "atan", "arctg": "atan"}
RESERVED = frozenset({"pi", *FUNCTIONS, *_SYNONYMS})
_COTANGENTS = ("cot", "ctg")  # a param may have such a name, and then hides the function


class SpoiledError(Exception):
    """A value uses a param whose own mistake has been reported."""


class Parser:
    """Reads one formula. `micrometres` is the size of the file's length unit.

    A param has no `kind`.
    """

    def __init__(
        self,
        text: str,
        names: Mapping[str, Amount | None],
        micrometres: float,
        kind: Kind | None,
        numeral: Numeral,
    ) -> None:
        self.text, self.names, self.micrometres, self.kind = text, names, micrometres, kind
        self.numeral, self.position, self.depth = numeral, 0, 0
        self.doubts: list[str] = []  # readings that follow the rules but may not be meant

    def whole(self, degrees: bool) -> Amount:
        """Return the value. `degrees` says that a bare term added to an angle is in degrees."""
        if len(self.text) > limits.FORMULA_CHARACTERS:
            raise InputError(f"it is over the limit of {limits.FORMULA_CHARACTERS} characters")
        value = self._sum(degrees)
        if rest := self.text[self.position :].strip():
            if rest[0] in ",;":
                raise InputError(
                    "a comma or semicolon cuts it.\nGive one value alone. Inside [ ], write "
                    "decimals with a point: [0.5, 0]"
                )
            raise InputError(f"{quoted(rest)} is out of place")
        return value

    def _take(self, *symbols: str) -> str | None:
        rest = self.text[self.position :].lstrip()
        for symbol in symbols:
            if rest.startswith(symbol):
                self.position = len(self.text) - len(rest) + len(symbol)
                return symbol
        self.position = len(self.text) - len(rest)
        return None

    def _sum(self, degrees: bool) -> Amount:
        terms: list[tuple[Amount, Unit | None]] = []
        sign: str | None = "+"
        while sign:
            term = self._product(degrees)
            terms.append((term.scaled(-1) if sign == "-" else term, self._unit()))
            sign = self._take("+", "-")
        last = terms[-1][1]
        values = [self._with_unit(term, unit or last) for term, unit in terms]
        if len(terms) > 1:
            self._doubt([term for term, unit in terms if unit is None], terms[-1], degrees)
        in_si = self.kind if self.kind and self.kind.dimension.mass and not self.depth else None
        if in_si or (values[1:] and any(value.dimension.mass for value in values)):
            travel = bool((s := self.names.get("s")) and not s.constant)
            values = masses.in_metres(values, in_si, self.micrometres / 1e6, travel, self.doubts)
        total = values[0]
        for value in values[1:]:
            total = arithmetic.add(total, value, degrees)
        return total

    def _doubt(self, others: list[Amount], last: tuple[Amount, Unit | None], degrees: bool) -> None:
        """Note a sum in which the unit at the end reaches further, or less far, than it looks."""
        term, unit = last
        if unit and unit.dimension.length and unit.size != self.micrometres:
            if term.vague != BARE_NAME and any(
                o.bare and o.constant and o.vague == BARE_NAME for o in others
            ):
                self.doubts.append(
                    "ends in a unit, which applies to its bare params too.\n"
                    "If it is for the last number alone, put that in brackets: r + (25 cm)."
                )
        elif (
            not degrees
            and term.dimension == ANGLE.dimension
            and _ENDS_IN_DEGREES.search(self.text[: self.position])
            and any(o.bare and o.radians for o in others)
        ):
            self.doubts.append(
                "has only its last term in degrees; the others are in radians.\n"
                "If it is all in degrees, put it in brackets: (30*t^2 + 10*t) deg."
            )

    def _unit_here(self) -> tuple[Unit, int] | None:
        def hidden(word: str) -> bool:
            spaced = self.kind is None and self.text[self.position - 1].isspace()
            return bool(self._known(word)) or (word == "t" and not (self.kind is MASS or spaced))

        return unit_at(self.text, self.position, hidden) if self.text[self.position :] else None

    def _unit(self) -> Unit | None:
        if not (found := self._unit_here()):
            return None
        word = self.text[self.position : found[1]].strip()
        if word in self.names and not self.text[self.position - 1].isspace():
            raise InputError(f"'{word}' could be a unit or the param.\nPut a space or * before it")
        self.position = found[1]
        return found[0]

    def _with_unit(self, value: Amount, unit: Unit | None) -> Amount:
        if unit is None or value.dimension == unit.dimension:
            return value
        if not value.bare and value.constant:
            raise InputError(
                f"it is {arithmetic.describe(value.dimension)} already, and a unit follows.\n"
                "A param keeps its unit; leave the second one out"
            )
        sized = value.scaled(self.numeral(unit.size))
        if unit.dimension.length:
            sized = arithmetic.multiply(sized, Amount(number(self.micrometres)), "/")
        return Amount(
            sized.term, unit.dimension, KNOWN, terms=() if unit.dimension.length else value.terms
        )

    def _product(self, degrees: bool) -> Amount:
        value = self._signed(degrees)
        factors = [(value, 1)]  # each with its power: 1, or -1 under a bar
        while not self._unit_follows():
            if operator := self._take("*", "/"):
                factor = self._signed(degrees)
            elif not self._factor_follows():
                break
            elif factors[-1][1] < 0:
                raise InputError(
                    "a product without * after / can be read two ways.\n"
                    "Use brackets: 1/(2π) or (1/2)π"
                )
            else:
                factor = self._power(degrees)
            value = arithmetic.multiply(value, factor, operator or "*")
            factors.append((factor, -1 if operator == "/" else 1))
        self._doubt_conversion(value, [one for one in factors if one[0].constant])
        if value.dimension.pound and any(masses.is_gravity(factor) for factor, _ in factors):
            raise InputError("lb may be a mass or a force beside a bare g.\nWrite lbm or lbf")
        metres = self.micrometres / 1e6
        sizes = (abs(f.number) ** k for f, k in factors if f.bare and f.number and not f.terms)
        converted = any(math.isclose(size, metres**k) for size in sizes for k in (1, 2))
        return value._replace(terms=()) if converted and metres != 1 else value

    def _doubt_conversion(self, whole: Amount, factors: list[tuple[Amount, int]]) -> None:
        """Note π·n/30 or φ·π/180 for a param whose unit has been converted already.

        In π·ω·t/β the angles cancel, and in 2π/ω the angle divides: there π is the formula's own.
        """
        pi = sum(power for factor, power in factors if factor.bare and factor.radians)
        angles = sum(factor.dimension.angle * power for factor, power in factors)
        by_hand = any(f.bare and f.number in (30, 60, 180, 360) and k * pi < 0 for f, k in factors)
        if (
            pi
            and any(f.dimension.angle for f, _ in factors)
            and (by_hand or 0 < angles == whole.dimension.angle)
        ):
            self.doubts.append(
                "joins pi to a value that has its unit, and so is in radians already.\n"
                "Leave out any conversion from rpm or degrees."
            )

    def _unit_follows(self) -> bool:
        """Tell whether the rest is a unit that looks like arithmetic, as in 10/s or 2 (m/s)."""
        rest = self.text[self.position :].strip()
        bracketed = rest[:1] + rest[-1:] in ("()", "[]")
        inner = rest[1:-1].strip() if bracketed else f"1{rest}" if rest[:1] == "/" else ""
        if (
            not inner
            or any(self._known(word) for word in NAME.findall(inner))
            or not is_unit(inner)
        ):
            return False
        self.text = f"{self.text[: self.position]} {inner}"
        return True

    def _factor_follows(self) -> bool:
        """Tell whether a factor comes without its sign, as in 2√3, 20π or 3t."""
        rest = self.text[self.position :]
        if not rest or self._unit_here():
            return False
        if name := NAME.match(rest):
            if self._known(name[0]) is None and name[0].lower() not in (*RESERVED, *_COTANGENTS):
                raise InputError(f"{quoted(rest)} is not a unit or a param that planarkin knows")
            return True
        return rest[0] in "(√π"

    def _signed(self, degrees: bool) -> Amount:
        self.depth += 1
        if self.depth > limits.FORMULA_NESTING:
            raise InputError(f"it nests deeper than the limit of {limits.FORMULA_NESTING}")
        sign = self._take("+", "-")
        value = self._signed(degrees) if sign else self._power(degrees)
        self.depth -= 1
        return value.scaled(-1) if sign == "-" else value

    def _power(self, degrees: bool) -> Amount:
        value = self._primary(degrees)
        degree = _DEGREE.match(self.text, self.position)
        if degree and (unit_at(self.text, self.position) or (None, 0))[1] <= degree.end():
            if value.radians and value.constant and self.text[self.position - 1] == "π":
                raise InputError("an angle that holds π is in radians.\nLeave the degree sign out")
            self.position = degree.end()
            value = self._with_unit(value, Unit(math.pi / 180, ANGLE.dimension))
        if self._take("^", "**"):
            if re.match(r"\s*0(?![\w.,])", self.text[self.position :]):
                raise InputError("a power of 0 is always 1.\nFor degrees, write ° or deg")
            return arithmetic.power(value, self._signed(False))
        return value

    def _primary(self, degrees: bool) -> Amount:
        if self._take("("):
            return self._bracketed(degrees)
        if self._take("√"):
            if self.text.startswith("√", self.position):
                raise InputError("'√√' needs brackets")
            return arithmetic.call("sqrt", self._primary(False))
        if self._take("π"):
            return Amount(number(self.numeral(math.pi)), radians=True)
        if match := _NUMBER.match(self.text, self.position):
            self.position = match.end()
            return Amount(number(self.numeral(read_number(match[0]))))
        if match := NAME.match(self.text, self.position):
            self.position = match.end()
            return self._named(match[0])
        rest = self.text[self.position :]
        raise InputError(f"{quoted(rest)} is out of place" if rest else "a number is missing")

    def _bracketed(self, degrees: bool) -> Amount:
        self.depth += 1
        value = self._sum(degrees)
        self.depth -= 1
        if not self._take(")"):
            raise InputError("a closing bracket is missing")
        return value

    def _known(self, word: str) -> str | None:
        if word in self.names:
            return word
        alike = (name for name in self.names if latin(name) == latin(word))
        greek = [] if word.isascii() else [name for name in self.names if in_greek(name) == word]
        return next(alike, None) or (greek[0] if len(greek) == 1 else None)

    def _named(self, word: str) -> Amount:
        if name := self._known(word):
            value = self.names[name]
            if value is None:
                raise SpoiledError
            return value
        function = _SYNONYMS.get(word.lower(), latin(word).lower())
        if function == "pi":
            return Amount(number(self.numeral(math.pi)), radians=True)
        if function in (*_COTANGENTS, "sin", "cos", "tan") and (
            raised := _RAISED.match(self.text, self.position)
        ):  # sin²(φ)
            self.position = raised.end()
            exponent = Amount(number(self.numeral(float(raised[1]))))
            return arithmetic.power(self._named(word), exponent)
        if function in _COTANGENTS and self._take("("):
            angle = self._bracketed(True)
            return arithmetic.multiply(
                arithmetic.call("cos", angle), arithmetic.call("sin", angle), "/"
            )
        if function not in (*FUNCTIONS, *_COTANGENTS):
            swapped = (name for name in FUNCTIONS if sorted(name) == sorted(function))
            meant = misspelt(word, self.names) or next(swapped, None)
            advice = (
                f"Did you mean '{meant}'?" if meant else "Write a number, or a param from above"
            )
            if word in ("phi", "φ", "s", "t"):
                advice = (
                    "Only a drive's law, its rates and a load may vary with t. The last two may "
                    "hold the drive's own coordinate: phi if it turns, and else s"
                )
            raise InputError(f"{quoted(word)} is not a param or a function.\n{advice}")
        if not self._take("("):
            raise InputError(f"{function} needs brackets, as in {function}(x)")
        result = arithmetic.call(function, self._bracketed(function in ("sin", "cos", "tan")))
        if function in ("asin", "acos", "atan") and _DEGREE.match(self.text, self.position):
            raise InputError(f"{function} gives radians.\nLeave the degree sign out")
        return result


def read_number(text: str) -> float:
    """Return a number written with a decimal point or comma, unless the comma may mark 1000s."""
    if re.fullmatch("[1-9][0-9]{0,2},[0-9]{3}", text):
        raise InputError(
            f"the comma in {text} could be a decimal comma or mark thousands.\n"
            f"Write {text.replace(',', '.')} or {text.replace(',', '')}"
        )
    return float(re.sub("[еЕ]", "e", text.replace(",", ".")))
