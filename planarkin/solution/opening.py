"""What stands round the steps: the position, the kinds of motion and the answers."""

from collections.abc import Mapping, Sequence

from planarkin.language import sentences as say
from planarkin.language import symbols
from planarkin.language.catalogue import tr
from planarkin.language.numbers import sense
from planarkin.language.symbols import Symbol
from planarkin.model.formulas import Value
from planarkin.results.cells import found_values
from planarkin.results.motions import motions
from planarkin.results.names import Quantity
from planarkin.results.results import Results
from planarkin.results.rowwise import Datum
from planarkin.results.study import KnownValue
from planarkin.solution.document import (
    Asked,
    Phrase,
    Section,
    Stated,
    Statement,
    Step,
    item,
    phrase,
    text,
)
from planarkin.solution.drives import clock, coordinate
from planarkin.solution.knowns import known_sentence
from planarkin.solution.scene import Rate, Scene
from planarkin.solution.scratchpad import Scratchpad, pointing, sensed


def place(scene: Scene, point: str) -> Phrase:
    """Return a point's coordinates."""
    where = scene.at[point]
    x, y = (
        Stated(Value(number, "length", Symbol(axis, point)), "measured")
        for axis, number in (("x", where.real), ("y", where.imag))
    )
    return phrase(say.BOTH, first=x, second=y)


def unknowns(results: Results, givens: Mapping[Quantity, KnownValue], posed: bool) -> Section:
    """Return the unknowns that no step finds. In the pose, the steps do find the drives' rates."""
    worked = posed and results.graph.description.instant is None
    lines = [
        item(say.PLAIN, what=Asked(name, value, unit))
        for name, value, _, unit in found_values(results)
        if not (worked and name.endswith((".speed", ".acceleration")))
    ]
    opening = text(say.FOUND_BY_SEARCH, known=known_sentence(givens))
    return Section(tr(say.FOUND), [Step("", [opening, *lines])] if lines else [])


def position(scene: Scene) -> Section:
    """Return the conventions, and where the drives and the points are."""
    drives = scene.description.drives
    names = {"v": (1, False), "a": (2, False), "omega": (1, True), "alpha": (2, True)}
    letters = {name: Symbol(symbols.letter(*which)) for name, which in names.items()}
    lines = [text(say.CONVENTIONS, **letters)]
    lines += [Statement("text", (line,)) for line in scene.numbering.key()]
    if scene.measures.analogues:
        lines.append(text(say.ABOUT_ANALOGUES, drive=drives[0].label, **letters))
    lines.append(text(say.PLACES))
    given = [clock(scene)] * any(drive.timed for drive in drives)
    given += [coordinate(scene, k) for k in range(len(drives)) if not scene.description.driveless]
    lines += [Statement("item", (Stated(value, "given"),)) for value in given]
    for point in scene.description.points:
        sentence = say.FIXED_PLACE if point in scene.fixed else say.PLAIN
        lines.append(item(sentence, what=place(scene, point)))
    return Section(tr(say.POSITION), [Step("", lines)])


def kinds_of_motion(scene: Scene) -> Section:
    """Return how each link moves."""
    lines = []
    for link, points in scene.links.items():
        kind = str(motions(scene.results.samples, (link,))[0])
        pivot = next((point for point in points if point in scene.fixed), "")
        sentence = say.ROTATES_ABOUT if pivot and kind == "rotation" else say.MOTIONS[kind]
        lines.append(item(sentence, link=link, point=pivot))
    return Section(tr(say.KINDS), [Step("", lines)] if lines else [])


def answers(pads: list[Scratchpad]) -> Section:
    """Return every moving point's vectors, every link's rates and every sliding."""
    scene = pads[0].scene
    moving = [point for point in pads[0].points if point not in scene.fixed]
    pairs = [[_vector(pad, pad.symbol(point)) for pad in pads] for point in moving]
    for link in scene.links:
        turning = Rate("turn", link)
        pairs.append([sensed(Stated(pad.value(turning), "recalled")) for pad in pads])
    for way in scene.ways.values():
        if not way.fixed:
            pairs.append([_vector(pad, pad.rate_symbol(way.rate)) for pad in pads])
    lines = [
        item(say.ANSWER if pair[1:] else say.PLAIN, first=pair[0], second=pair[-1], what=pair[0])
        for pair in pairs
    ]
    lines += [text(say.UNACCELERATED)] * (not scene.description.accelerated)
    return Section(tr(say.ANSWERS), [Step("", lines)])


def asked_for(found: Sequence[tuple[Quantity, Datum, str]]) -> Section:
    """Return the quantities of the file's `find`, each in the unit that it names."""
    lines = []
    for quantity, value, unit in found:
        if isinstance(value, float):
            turning = quantity.kind in ("omega", "alpha", "torque") and value
            asked = Asked(quantity.label, value, unit)
            lines.append(item(say.SENSED if turning else say.PLAIN, what=asked, sense=sense(value)))
        else:
            lines.append(item(say.WORDED, name=quantity.label, word=tr(value or "undefined")))
    return Section(tr(say.ASKED), [Step("", lines)] if lines else [])


def _vector(pad: Scratchpad, symbol: Symbol) -> Phrase:
    vector = pad.vectors[symbol]
    return pointing(Stated(Value(abs(vector), pad.kind, symbol), "recalled"), symbol, vector)
