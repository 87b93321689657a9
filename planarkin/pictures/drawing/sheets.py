"""Turns sketches into sheets: labels placed, a heading above, notes and a ruler below."""

from collections.abc import Iterator

from planarkin.language.catalogue import tr
from planarkin.language.numbers import unit_name
from planarkin.language.symbols import Symbol
from planarkin.pictures.drawing.fonts import wrapped
from planarkin.pictures.drawing.labels import Habits, placed, typeset
from planarkin.pictures.drawing.palette import GREY, INK
from planarkin.pictures.drawing.shapes import (
    Box,
    Lettering,
    Pen,
    Ring,
    Sheet,
    Sketch,
    Stroke,
    box_of,
)
from planarkin.progress import tracked

_MARGIN, _LEAST_WIDTH = 6.0, 110.0
_TITLE, _SMALL, _LEADING = 4.4, 2.9, 1.5
_RULER = 50  # mm
_MANY_TAGS = 1500  # which are worth a progress bar


def labelled(sketch: Sketch, habits: Habits | None = None) -> Sheet:
    """Return a sketch with its labels placed, in the least box that holds it all."""
    texts, leaders = placed(sketch.tags, sketch.shapes, habits)
    shapes = [*leaders, *sketch.shapes]
    points = [corner for text in texts for corner in text.box.corners]
    for shape in shapes:
        if isinstance(shape, Ring):
            points += [shape.center + shape.radius * way for way in (1 + 1j, -1 - 1j)]
        else:
            points += [point for piece in shape.pieces for point in piece]
    return Sheet(box_of(points or [0j]), shapes, texts)


def finished(sketches: list[Sketch], title: str, captions: list[str]) -> list[Sheet]:
    """Return sheets of one size, with each sketch's focus in the same place."""
    foci = [sketch.focus for sketch in sketches]
    long = sum(len(sketch.tags) for sketch in sketches) > _MANY_TAGS
    habits: Habits | None = {} if sketches[1:] else None
    drawn = [labelled(sketch, habits) for sketch in tracked(sketches, tr("Drawing"), long)]
    drawn = _alike(drawn, foci, 0.0)
    sheets = [
        _captioned(sheet, title, caption, sketch.notes)
        for sheet, sketch, caption in zip(drawn, sketches, captions, strict=True)
    ]
    return _alike(sheets, foci, _MARGIN)


def framed(sheet: Sheet, title: str, caption: str, notes: list[list[Symbol]]) -> Sheet:
    """Return a sheet whose labels are placed already, with its heading and its notes."""
    return _alike(
        [_captioned(_alike([sheet], [0j], 0.0)[0], title, caption, notes)], [0j], _MARGIN
    )[0]


def _alike(sheets: list[Sheet], foci: list[complex], margin: float) -> list[Sheet]:
    pairs = list(zip(sheets, foci, strict=True))
    box = box_of(corner - focus for sheet, focus in pairs for corner in sheet.box.corners)
    spare = max(0.0, _LEAST_WIDTH - box.width) / 2
    box = box._replace(left=box.left - spare, right=box.right + spare).grown(margin)
    return [sheet._replace(box=box.moved(focus)) for sheet, focus in pairs]


def _captioned(sheet: Sheet, title: str, caption: str, notes: list[list[Symbol]]) -> Sheet:
    box = sheet.box
    above = list(_lines([Symbol(title)], _TITLE, INK, box)) if title else []
    for line in caption.splitlines():
        above += _lines([Symbol(line)], _SMALL, GREY, box)
    height = sum(_LEADING * line.runs[0].size for line in above)
    texts = _stacked(above, complex(box.left, box.top + 4 + height))
    below = [
        line
        for note in notes
        for line in (_lines(note, 3.4, INK, box) if note[1:] else _lines(note, _SMALL, GREY, box))
    ]
    origin = complex(box.left, box.bottom - 8)
    texts += _stacked(below, origin - 1j)
    ticks = [[origin + x, origin + x + 1.2j] for x in range(0, _RULER + 1, 10)]
    texts.append(
        typeset([Symbol(f"{_RULER} {unit_name('mm')}")], _SMALL, GREY).moved(origin + _RULER + 2)
    )
    ruler = Stroke([[origin, origin + _RULER], *ticks], Pen(GREY, 0.2), name="ruler")
    box = box_of([*box.corners, *(corner for text in texts for corner in text.box.corners)])
    return Sheet(box, [*sheet.shapes, ruler], [*sheet.texts, *texts])


def _lines(symbols: list[Symbol], size: float, colour: str, box: Box) -> Iterator[Lettering]:
    """Yield a formula as one line, or plain text as however many the width calls for."""
    if symbols[1:]:
        yield typeset(symbols, size, colour)
    else:
        for line in wrapped(symbols[0].letter, size, box.width):
            yield typeset([Symbol(line)], size, colour)


def _stacked(lines: list[Lettering], at: complex) -> list[Lettering]:
    texts = []
    for line in lines:
        at -= 1j * _LEADING * line.runs[0].size
        texts.append(line.moved(at))
    return texts
