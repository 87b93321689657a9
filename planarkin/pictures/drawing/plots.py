"""Curves against the drive's coordinate: a panel for each kind, with the extremes marked."""

import math

from planarkin.language.catalogue import tr
from planarkin.language.numbers import shown
from planarkin.language.symbols import Symbol
from planarkin.language.text import printable
from planarkin.pictures.drawing.axes import Graduation, lines_within, tick_step
from planarkin.pictures.drawing.fonts import wrapped
from planarkin.pictures.drawing.labels import typeset
from planarkin.pictures.drawing.palette import (
    BLUE,
    CHAIN,
    DASHED,
    GREEN,
    GREY,
    INK,
    ORANGE,
    PURPLE,
    RED,
)
from planarkin.pictures.drawing.shapes import Box, Lettering, Pen, Shape, Sheet, Stroke, box_of
from planarkin.pictures.geometry.traces import Trace
from planarkin.results.cells import Cells
from planarkin.results.extremes import Extreme
from planarkin.results.measures import KINDS

_COLOURS = (BLUE, RED, GREEN, ORANGE, PURPLE, INK, "#0b9bb0", "#d062a8")
_DASHES = ((), DASHED, CHAIN)  # where two curves coincide, both still show
# In mm: a panel, the room between panels, an entry of the legend, and the sizes of text.
_WIDTH, _HEIGHT, _BETWEEN, _ENTRY = 130.0, 48.0, 14.0, 8.2
_TITLE, _NAME, _SMALL = 4.4, 3.2, 2.8
_GRID = Pen("#dddddd", 0.18)
_MARK = (1.0j, -0.9 - 0.7j, 0.9 - 0.7j)


def plot_sheet(curves: list[Trace], cells: Cells, label: str, title: str) -> Sheet:
    """Return the plot. `label` names the coordinate."""
    panels: dict[str, list[Trace]] = {}
    for curve in curves:
        # Among the links' rates, the ripple of a drive's own speed would not show.
        owner, order = curve.quantity.owner, curve.quantity.spec.order
        own = owner in ("turning drive", "sliding drive") and order == 1
        panels.setdefault(curve.quantity.kind + " of a drive" * own, []).append(curve)
    heading = wrapped(title, _TITLE, 1.3 * _WIDTH) if title else []
    texts = [
        _text(line, 1j * (4 + 6 * (len(heading) - k)), _TITLE) for k, line in enumerate(heading)
    ]
    shapes, top, along = list[Shape](), 0.0, _along(curves[0], cells)
    for panel in panels.values():
        box = Box(0.0, top - max(_HEIGHT, _ENTRY * len(panel)), _WIDTH, top)
        drawn = _panel(panel, box, along, cells)
        shapes, texts, top = shapes + drawn.shapes, texts + drawn.texts, box.bottom - _BETWEEN
    name = f"{label}, {cells.unit(cells.measures.drive_kind)}"
    texts.append(_text(name, complex(_WIDTH / 2, box.bottom - 10), _NAME, 0.5))
    corners = [corner for text in texts for corner in text.box.corners]
    return Sheet(box_of(corners).grown(5.0), shapes, texts)


def _text(words: str, at: complex, size: float = _SMALL, before: float = 0.0) -> Lettering:
    """Return a line of text with a share of its width `before` a place."""
    text = typeset([Symbol(words)], size)
    return text.moved(at - before * text.box.width)


def _along(curve: Trace, cells: Cells) -> Graduation:
    start, end = float(curve.x[0]), float(curve.x[-1])
    turning = cells.measures.drive_kind == "angle" and abs(end - start) > 100
    step = 30 * math.ceil(abs(end - start) / 361) if turning else tick_step(start, end, 8)
    return Graduation(start, end, 0.0, _WIDTH, step)


def _upwards(curves: list[Trace], box: Box) -> Graduation:
    covered = [value for curve in curves for value in curve.shown or ()] or [0.0]
    low, high = min(covered), max(covered)
    margin = 0.08 * (high - low if high - low > 1e-9 * abs(high) else abs(high)) or 1.0
    low, high = low - margin, high + margin
    return Graduation(low, high, box.bottom, box.top, tick_step(low, high, 7))


def _panel(curves: list[Trace], box: Box, along: Graduation, cells: Cells) -> Sheet:
    up = _upwards(curves, box)
    _, shapes, texts = _grid(box, along, up)
    texts.append(_text(_axis_title(curves[0].quantity.kind, cells), 1j * (box.top + 2), _NAME))
    for index, curve in enumerate(curves):
        colour, name = _COLOURS[index % len(_COLOURS)], curve.quantity.label
        pen = Pen(colour, 0.45, _DASHES[index % len(_DASHES)])
        if lines := lines_within(along.place(curve.x), up.place(curve.y), box):
            shapes.append(Stroke(lines, pen, name=f"curve-{name}"))
        for (value, at), way in ((curve.low, -1), (curve.high, 1)):
            if value is not None and at is not None and not curve.level:
                place = complex(along.place(at), up.place(value))
                mark = [[place + way * corner for corner in _MARK]]
                shapes.append(Stroke(mark, Pen(width=0, fill=colour), True, f"extreme-{name}"))
        key = complex(box.right + 3, box.top - 3.2 - _ENTRY * index)
        shapes.append(Stroke([[key, key + 7]], pen))
        entry = _entry(curve, cells).splitlines()
        texts += [_text(line, key + 9 + 1j * (0.7 - 3.6 * k)) for k, line in enumerate(entry)]
    return Sheet(box, shapes, texts)


def _grid(box: Box, along: Graduation, up: Graduation) -> Sheet:
    xs, ys = along.ticks(), up.ticks()
    upright = [[complex(x, box.bottom - 1), complex(x, box.top)] for x in xs]
    level = [[complex(-1, y), complex(box.right, y)] for y in ys]
    shapes: list[Shape] = [
        Stroke(upright, _GRID, name="x ticks"),
        Stroke(level, _GRID, name="y ticks"),
    ]
    if box.bottom < (zero := float(up.place(0.0))) < box.top:
        shapes.append(Stroke([[1j * zero, complex(box.right, zero)]], Pen(GREY)))
    low, high = box.corners
    frame = [low, complex(box.right, box.bottom), high, 1j * box.top]
    texts = [_text(words, complex(x, box.bottom - 4.4), before=0.5) for x, words in xs.items()]
    texts += [_text(words, complex(-2, y - 1), before=1.0) for y, words in ys.items()]
    return Sheet(box, [*shapes, Stroke([frame], Pen(), closed=True)], texts)


def _entry(curve: Trace, cells: Cells) -> str:
    """Return a curve's name with its extremes, which would crowd each other on the curves."""
    name, (low, high) = printable(curve.quantity.label), (curve.low, curve.high)
    if curve.shown is None:
        return name + "\n" + tr("undefined throughout")
    if curve.level:
        return name + "\n" + tr("constant, {value}", value=shown(curve.shown[0], cells.digits))
    return f"{name}\n▲ {_extreme(high, cells)}   ▼ {_extreme(low, cells)}"


def _extreme(extreme: Extreme, cells: Cells) -> str:
    value = tr("unbounded") if extreme.value is None else shown(extreme.value, cells.digits)
    kind = cells.measures.drive_kind
    at = shown(extreme.at or 0.0, cells.digits)
    return tr(
        "{value} at {place}",
        value=value,
        place=at + ("°" if kind == "angle" else f" {cells.unit(kind)}"),
    )


def _axis_title(kind: str, cells: Cells) -> str:
    name = tr(KINDS[kind].title)
    if cells.measures.analogues and KINDS[kind].order:
        name = tr("{rate} analogue", rate=name)
    return ", ".join(filter(None, (name, cells.unit(kind))))
