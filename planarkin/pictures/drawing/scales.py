"""The scale factor μ: how much of a quantity one millimetre of paper stands for."""

import math
from collections.abc import Iterable

from planarkin.errors import InputError
from planarkin.language.numbers import number, shown, unit_name
from planarkin.pictures.drawing.shapes import box_of

_ROUND = (1, 2, 2.5, 4, 5, 10)  # the scales of technical drawing
_FINE = (1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10)  # of a series, whose frames must be well filled
_ROOM = (140.0, 170.0)  # mm: with its labels and captions, a picture of this size fits on A4
_INSET = (130.0, 130.0)  # mm: of one that stands among text
_SHARED = 1.8
_SERIES = 1.6  # a series is seen on a screen, so it is drawn smaller against its labels
_SHRINKS = 1.5  # how much smaller than that a drawing may become before its scale changes
_SMALLEST, _LARGEST = 2.0, 2000.0  # mm: a speck, and more than the widest plotter takes


def round_scale(least: float, ladder: tuple[float, ...] = _ROUND) -> float:
    """Return the first round scale factor that is not below `least`."""
    if not least:
        return 1.0
    power = math.floor(math.log10(least))
    steps = (float(f"{step}e{power}") for step in ladder)
    return next(step for step in steps if step >= least * (1 - 1e-9))


def _needed_scale(points: Iterable[complex], room: tuple[float, float] = _ROOM) -> float:
    """Return the scale factor at which some points would just fill a page."""
    box = box_of(points)
    return max(box.width / room[0], box.height / room[1])


def scale_for(points: list[complex], asked: float | None = None, inset: bool = False) -> float:
    """Return a round scale factor that suits a page, or check the one asked for."""
    fitting, box = round_scale(_needed_scale(points, _INSET if inset else _ROOM)), box_of(points)
    if asked is None:
        return fitting
    size = max(box.width, box.height) / asked
    if size and not _SMALLEST <= size <= _LARGEST:
        raise InputError(
            f"at --scale {number(asked)} the drawing would be {number(size, 3)} mm across, and it "
            f"must be from {_SMALLEST:g} to {_LARGEST:g} mm.\n"
            f"The scale is what 1 mm of paper stands for; {number(fitting)} fits a page."
        )
    return asked


def filling_scale(points: list[complex], height: float) -> float:
    """Return a scale at which a picture among text is about so many millimetres high at most."""
    return round_scale(_needed_scale(points, (_INSET[0], height)), _FINE)


def force_scale(points: list[complex], asked: float | None = None) -> float:
    """Return the scale of a force polygon, which shares the width of the page with its group."""
    return scale_for(points, asked) if asked else scale_for([_SHARED * at for at in points])


def shared_scales(outlines: list[list[complex]]) -> list[float]:
    """Return a scale for each of a series of drawings, changing it only to keep them legible."""
    needs = [_SERIES * _needed_scale(outline) for outline in outlines]
    scales, scale = {}, math.inf
    for need in sorted(needs, reverse=True):
        if need * _SHRINKS < scale and (need or math.isinf(scale)):
            scale = round_scale(need, _FINE)
        scales[need] = scale
    return [scales[need] for need in needs]


def scale_text(scale: float, unit: str) -> str:
    """Return a scale factor with its unit."""
    return f"{shown(scale, 10)} " + unit_name(f"({unit})/mm" if "/" in unit else f"{unit}/mm")
