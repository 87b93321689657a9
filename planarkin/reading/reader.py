"""What every section's reader shares: typed access to nodes, and the list of mistakes so far."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from typing import Literal, NamedTuple

from planarkin import errors
from planarkin.errors import InputError, Remark, closest, listed, quoted, remarks_of, suggestion
from planarkin.language.catalogue import tr
from planarkin.model.conditions import Condition
from planarkin.model.description import Link
from planarkin.model.formulas import Formula
from planarkin.model.graph import GROUND
from planarkin.model.plane import Positions, Segment
from planarkin.model.reals import vector
from planarkin.reading import units
from planarkin.reading.arithmetic import Amount, Powers
from planarkin.reading.formula import NAME, SpoiledError
from planarkin.reading.keys import Keys
from planarkin.reading.names import find_name, point_name, split_points
from planarkin.reading.tree import Items, Node, Pairs, Text
from planarkin.reading.typography import keyword
from planarkin.reading.units import Kind
from planarkin.reading.values import Scope

Fields = dict[str, Node]
GROUND_NAMES = (GROUND, "frame")
OTHER_GROUNDS = (keyword("стойка"), "机架", "0")  # a moving link may have such a name too
_MOST_MISTAKES = 30
USUAL_GRAVITY = 9.81
_WEIGHTLESS = (
    "the file has no gravity, so a weight gives the mass, by g = 9.81, but does not act.\n"
    "Add gravity: 9.81, or gravity: 0 if the mechanism lies flat."
)


class Sought(NamedTuple):
    """An unknown, in the model's units; a param is in the `unit` of its `near`, or bare."""

    name: str  # as a quantity
    label: str  # as the file has it
    role: Literal["param", "time", "position", "speed", "acceleration"]
    line: int
    kind: Kind | None
    near: float | None = None
    drive: int = -1
    unit: str = ""
    value: float = 0.0  # in this reading of the file


class _TooManyMistakesError(Exception):
    """Reading on would help no one, and each suggestion takes time."""


class Reader:
    """The state of reading one file. A mistake is noted and reading goes on, to find the rest."""

    def __init__(self, trial: Mapping[str, float] | None = None) -> None:
        self.scope, self.trial = Scope(), trial or {}  # with values to try for unknowns and params
        self.unknowns: list[Sought] = []
        self.uses: dict[str, Kind] = {}  # what each bare param is, where it stands alone
        self.ground: tuple[str, ...] = GROUND_NAMES
        self.mistakes: list[Remark] = []
        self.warnings: list[Remark] = []
        self.points: dict[str, int] = {}
        self.placed: Positions = {}
        self.hints: Positions = {}
        self.conditions: list[Condition] = []
        self.lengths: set[str] = set()  # the bare params that are used as lengths
        self.angles: set[str] = set()  # the params that are, or are added to, an angle in degrees
        self.sizes: set[str] = set()  # the params that stand where nothing may be negative
        self.in_metres: list[tuple[str, int, tuple[Powers, ...]]] = []  # inertias and torques
        self.links = {GROUND: Link(GROUND, (), 0)}
        self.gravity: float | None = None  # if the file has the key

    def complain(self, text: str, line: int) -> None:
        """Note a mistake."""
        self.mistakes.append(Remark(text, line))
        if len(self.mistakes) > _MOST_MISTAKES:
            raise _TooManyMistakesError

    @contextmanager
    def whole(self) -> Iterator[None]:
        """Read a file or a section, and then raise all of its mistakes as one error."""
        more = []
        try:
            yield
        except _TooManyMistakesError:
            more.append(Remark("there may be more mistakes; mend these first."))
        if self.mistakes:
            raise errors.gathered(
                sorted(set(self.mistakes), key=lambda r: (r.line or 0, r.text)) + more
            )

    @contextmanager
    def attempt(self, line: int) -> Iterator[None]:
        """Read one entry, noting a mistake that ends it."""
        try:
            yield
        except InputError as error:
            for text, at in remarks_of(error):
                self.complain(text, at or line)
        except SpoiledError:
            pass
        self._note_doubts(line)

    def _note_doubts(self, line: int) -> None:
        self.warnings += [Remark(doubt, line) for doubt in self.scope.doubts]
        self.scope.doubts.clear()

    def entries(
        self, node: Node | None, what: str, fold: Callable[[str], str] = str
    ) -> list[tuple[Text, Node]]:
        """Return a mapping's entries under their folded names, each name once."""
        if node is None or is_blank(node):
            return []
        if not isinstance(node, Pairs):
            raise InputError(
                f"{what} must be a mapping.\nWrite its entries as `name: value`, "
                "each on an indented line or all inside { }.",
                node.line,
            )
        found: dict[str, tuple[Text, Node]] = {}
        for key, value in node.pairs:
            with self.attempt(key.line):
                name = fold(key.text)
                if name in found:
                    raise InputError(
                        f"{quoted(key.text)} is repeated in {what}; it is on line "
                        f"{found[name][0].line} too.\nKeep one of the two."
                    )
                found[name] = Text(name, key.line), value
        return list(found.values())

    def fields(self, node: Node, keys: Keys, what: str, partial: bool = False) -> Fields:
        """Return a mapping's values by their standard keys. `partial` bears with missing ones."""
        spellings = {word: name for name, key in keys.items() for word in (name, *key.also)}

        def fold(text: str) -> str:
            word = keyword(text).replace(" ", "_").replace("-", "_")
            return spellings.get(text.casefold()) or spellings.get(word, text)

        fields: Fields = {}
        misspelt = set()
        for key, value in self.entries(node, what, fold):
            if key.text in keys:
                fields[key.text] = value
            else:
                self.complain(_unknown_key(key, value, spellings, what), key.line)
                misspelt.add(spellings.get(closest(key.text, spellings) or ""))
        missing = [name for name, key in keys.items() if key.required and name not in fields]
        if unexplained := [name for name in missing if name not in misspelt]:
            meanings = "\n".join(f"{name}: {keys[name].meaning}" for name in unexplained)
            self.complain(f"{what} needs {listed(unexplained)}.\n{meanings}", node.line)
        if (missing or misspelt) and not partial:
            self._read_on(fields)
            raise SpoiledError
        return fields

    def _read_on(self, fields: Fields) -> None:
        """Report the unknown links of an entry that cannot be read whole."""
        for key in ("link", "guide"):
            if key in fields:
                self.link(fields[key])

    def text(self, node: Node, what: str) -> str:
        """Return a single value."""
        if not isinstance(node, Text):
            raise InputError(f"{what} must be a single value, not a list or mapping.", node.line)
        if not node.text:
            raise InputError(f"{what} has no value.\nWrite it after the colon.", node.line)
        return node.text

    def items(self, node: Node, what: str, count: int | None = None) -> list[Node]:
        """Return a list's items."""
        if not isinstance(node, Items):
            raise InputError(f"{what} must be a list.\nWrite it inside [ ].", node.line)
        if count is not None and len(node.items) != count:
            advice = "Separate them with a comma."
            if len(node.items) > count:
                advice = "Inside [ ] a comma separates the items: write a decimal as 0.5, not 0,5."
            raise InputError(
                f"{what} needs {count} items, and has {len(node.items)}.\n{advice}", node.line
            )
        return node.items

    def number(self, node: Node, kind: Kind, what: str, least: str = "") -> float:
        """Return a value, or 1 after noting a mistake. `least` is `positive` or `zero`."""
        try:
            amount = self.scope.amount(self.text(node, what), kind)
        except InputError as error:
            text = remarks_of(error)[0].text
            self.complain(text if text.startswith(what) else f"{what}: {text}", node.line)
            return 1.0
        except SpoiledError:
            return 1.0
        self.note_value(node, kind, what, amount)
        value = amount.number
        if least and isinstance(node, Text):
            self.sizes.update(self.scope.params.keys() & NAME.findall(node.text))
        if (least and value < 0) or (least == "positive" and value == 0):
            need = "must be positive" if least == "positive" else "cannot be negative"
            self.complain(f"{what} is {value:g}, and {kind.name} here {need}.", node.line)
            return 1.0
        return value

    def formula(self, node: Node, kind: Kind, what: str, variable: str) -> Formula:
        """Return a function of the one variable of a curve or of a follower's law."""
        try:
            amount = self.scope.amount(self.text(node, what), kind, variable)
        except InputError as error:
            cause, *advice = remarks_of(error)[0].text.splitlines()
            if "is not a" in cause:
                advice = [f"The variable here is {variable}."]
            raise InputError("\n".join([f"{what}: {cause}", *advice]), node.line) from None
        self.note_value(node, kind, what, amount)
        return amount.term

    def note_value(self, node: Node, kind: Kind, what: str, amount: Amount) -> None:
        """Keep a value's doubts, and what it shows of the bare params in it."""
        self._note_doubts(node.line)
        self.note_use(node, kind)
        if kind is units.LENGTH:
            self.lengths.update(
                name for term in amount.terms for name in term if [*term.values()] == [1]
            )
        elif kind is units.ANGLE and not amount.radians and isinstance(node, Text):
            terms = {term.removesuffix("deg").strip(" °") for term in re.split("[-+−]", node.text)}
            self.angles.update(terms & self.scope.params.keys())
        elif kind in (units.INERTIA, units.TORQUE):
            self.in_metres.append((what, node.line, amount.terms))

    def note_use(self, node: Node, kind: Kind) -> None:
        """Remember what a param is, if a value is that param and no more."""
        if isinstance(node, Text) and (name := node.text.lstrip("-")) in self.scope.params:
            self.uses.setdefault(name, kind)

    def mass(self, fields: Fields, owner: str) -> float:
        """Return the mass that a link or a block is given, outright or by its weight."""
        if "weight" not in fields:
            node = fields.get("mass")
            return self.number(node, units.MASS, f"the mass of {owner}", "zero") if node else 0.0
        line = fields["weight"].line
        if "mass" in fields:
            raise InputError(f"{owner} has both a mass and a weight.\nKeep one of the two.", line)
        if self.gravity is None and not any(r.text == _WEIGHTLESS for r in self.warnings):
            self.warnings.append(Remark(_WEIGHTLESS, line))
        weight = self.number(fields["weight"], units.FORCE, f"the weight of {owner}", "zero")
        return weight / abs(self.gravity or USUAL_GRAVITY)

    def two(self, node: Node, kind: Kind, what: str, least: str = "") -> tuple[float, float]:
        """Return a pair of values."""
        first, second = (self.number(n, kind, what, least) for n in self.items(node, what, 2))
        return first, second

    def choice(self, node: Node, options: Iterable[str], what: str) -> str:
        """Return one of some keywords."""
        text, known = self.text(node, what), list(options)
        if keyword(text) not in known:
            raise InputError(
                f"{what} cannot be {quoted(text)}.\n{suggestion(text, known)}", node.line
            )
        return keyword(text)

    def flag(self, node: Node | None, what: str) -> bool:
        """Return a yes or no; no if it is left out."""
        words = ("true", "yes", "on", "false", "no", "off")
        return node is not None and self.choice(node, words, what) in words[:3]

    def point(self, node: Node, what: str) -> str:
        """Return a point's name."""
        try:
            name = point_name(self.text(node, what))
        except InputError as error:
            raise InputError(remarks_of(error)[0].text, node.line) from None
        self.points.setdefault(name, node.line)
        return name

    def place(self, node: Node, what: str) -> str:
        """Return a point's name, or a name made up for [x, y]."""
        if not isinstance(node, Items):
            return self.point(node, what)
        return self.place_at(*self.two(node, units.LENGTH, what))

    def place_at(self, x: float, y: float) -> str:
        """Return a name made up for some coordinates."""
        name = f"[{x:.17g}, {y:.17g}]" if float(f"{x:g}") != x or float(f"{y:g}") != y else ""
        name = name or f"[{x:g}, {y:g}]"
        self.placed[name] = vector(x, y)
        return name

    def run_of_points(self, text: str, line: int) -> list[str]:
        """Return the points that a name such as `OAB` runs together."""
        names = split_points(text, self.points)
        for name in names:
            self.points.setdefault(name, line)
        return names

    def segment(self, node: Node, what: str) -> Segment:
        """Return the two points of `AB` or `[A, B]`."""
        if isinstance(node, Items):
            names = [self.point(item, what) for item in node.items]
        else:
            names = self.run_of_points(self.text(node, what), node.line)
        if len(names) != 2 or names[0] == names[1]:
            shown = f", not {quoted(node.text)}" if isinstance(node, Text) else ""
            raise InputError(
                f"{what} must name two different points{shown}.\n"
                "Write them as AB, O1A or elbow-wrist.",
                node.line,
            )
        return names[0], names[1]

    def link(self, node: Node | None) -> str:
        """Return a link's name; the ground if it is left out."""
        if node is None:
            return GROUND
        text = self.text(node, "a link's name")
        if text in self.links:
            return text
        if keyword(text) in self.ground:
            return GROUND
        if name := find_name(text, self.links):
            return name
        if keyword(text) in OTHER_GROUNDS:
            return GROUND
        if len(self.links) == 1 and self.mistakes:
            raise SpoiledError
        raise InputError(
            tr("there is no link {name}.", name=quoted(text))
            + f"\n{suggestion(text, self.links, True)}",
            node.line,
        )

    def put_on(self, link: str, point: str) -> None:
        """Make a point one of a link's."""
        if point not in self.links[link].points:
            self.links[link] = self.links[link]._replace(points=(*self.links[link].points, point))


def is_blank(node: Node) -> bool:
    """Tell whether nothing follows a key."""
    return isinstance(node, Text) and not node.text


def _unknown_key(key: Text, value: Node, spellings: Iterable[str], what: str) -> str:
    if is_blank(value) and key.text[:1].isdigit():
        advice = tr("A comma has cut a number in two; write decimals with a point.")
    elif is_blank(value) and ("=" in key.text or " " in key.text):
        advice = tr("Write `key: value`, with a colon and a space.")
    else:
        advice = suggestion(key.text, [word for word in spellings if word.isascii()])
    return tr("unknown key {key} in {place}.", key=quoted(key.text), place=what) + f"\n{advice}"
