"""The instant centre of every pair of links, with the lines on which three of them lie."""

from __future__ import annotations

import cmath
from itertools import combinations

from planarkin.errors import InputError
from planarkin.language.catalogue import tr
from planarkin.language.symbols import Symbol, of_two
from planarkin.pictures.drawing.centres import Centre, is_near, off_sheet, ring
from planarkin.pictures.drawing.palette import DASHED, PURPLE
from planarkin.pictures.drawing.shapes import Pen, Sketch, Stroke
from planarkin.pictures.geometry.parts import Parts
from planarkin.pictures.geometry.scheme import Scheme
from planarkin.results.cells import Cells
from planarkin.results.results import Results

_MOST_LINKS = 8  # with the ground: 28 centres
_MOST_LINED = 4  # links; with more, the lines would hide the scheme


def pair_centres(results: Results, parts: Parts, scheme: Scheme) -> list[Centre]:
    """Return the centres. A pair's `points` are the numbers of its two links."""
    numbers = {0: "0", **{body: parts.numbers[body] for body in parts.numbers if body}}
    if len(numbers) > _MOST_LINKS:
        raise InputError(
            f"--all draws the centres of up to {_MOST_LINKS} links, and there are {len(numbers)}.\n"
            "Ask for those that you need, as in analyze --get rocker/crank.ic_x,rocker/crank.ic_y."
        )
    centres = []
    for first, second in combinations(numbers, 2):
        at, own = _centre(results, first, second), [numbers[first], numbers[second]]
        symbol = Symbol("P", of_two(*own))
        shown = is_near(at, scheme, results.graph.size)
        centres.append(Centre("", symbol, at, shown, own))
    return centres


def _centre(results: Results, *bodies: int) -> complex:
    """Return where two bodies have one velocity: infinite if nowhere, and NaN if everywhere."""
    graph = results.graph  # with one drive, the centres hang on the position alone
    samples = results.samples if graph.actuators[1:] else results.samples.paced("analogue")
    state, dust = samples.state, float(samples.dust[1][0])
    if any({slide.slider, slide.guide} == set(bodies) for slide in graph.slides):
        return complex("inf")
    motions = []
    for body in bodies:
        _, anchor, spin = state.frames[body]
        motions.append((complex(anchor.z[0]), complex(anchor.v[0]), float(spin.omega[0])))
    for point in graph.bodies[bodies[0]].points:
        if bodies[1] in graph.holders[point]:
            return complex(state.point(point).z[0])
    (z, v, omega), (base, speed, turning) = motions
    sliding = v - speed - 1j * turning * (z - base)
    if abs(omega - turning) * graph.size > dust:
        return z + 1j * sliding / (omega - turning)
    return complex("inf" if abs(sliding) > dust else "nan")


def with_pair_centres(
    sketch: Sketch, centres: list[Centre], results: Results, cells: Cells, scale: float
) -> Sketch:
    """Return a sketch of the scheme, at `scale`, with the centres and Kennedy's lines added."""
    places = [complex(results.vector(p, 0)[0]) / scale for p in results.graph.description.points]
    shown = {tuple(centre.points): centre.at / scale for centre in centres if centre.shown}
    links = list(dict.fromkeys(number for centre in centres for number in centre.points))
    lines = []
    for three in combinations(links if len(links) <= _MOST_LINED else (), 3):
        own = [shown[pair] for pair in combinations(three, 2) if pair in shown]
        if own[1:]:
            lines.append(list(max(combinations(own, 2), key=lambda ends: abs(ends[0] - ends[1]))))
    marks = [ring(at, places) for at in shown.values()]
    notes = [[Symbol(tr("The two numbers of a centre are those of its links; 0 is the ground."))]]
    notes += [[Symbol(_remark(centre, cells))] for centre in centres if not centre.shown]
    shapes = [Stroke(lines, Pen(PURPLE, 0.2, DASHED)), *sketch.shapes, *marks]
    return Sketch(shapes, sketch.tags, sketch.notes + notes)


def _remark(centre: Centre, cells: Cells) -> str:
    name = centre.symbol.short
    if cmath.isfinite(centre.at):
        return off_sheet(name, centre.at, cells)
    if cmath.isinf(centre.at):
        return tr("{centre} is at infinity: the two links turn alike.", centre=name)
    return tr("{centre} is undefined: the two links move as one here.", centre=name)
