"""Several positions of a mechanism over one another."""

from planarkin.language.symbols import Symbol
from planarkin.pictures.drawing.labels import point_tags
from planarkin.pictures.drawing.palette import DASHED, GREY, INK, PAPER, RED
from planarkin.pictures.drawing.scheme import skeleton
from planarkin.pictures.drawing.shapes import Pen, Ring, Shape, Sketch, Tag
from planarkin.pictures.geometry.scheme import Scheme

_FAINT, _LIMIT = Pen(GREY, 0.18), Pen(RED, 0.3, DASHED)
_SIZE = 2.7


def overlaid(first: Sketch, views: dict[int, Scheme], limits: list[Scheme], scale: float) -> Sketch:
    """Return the first position's sketch over the others, with each moving point numbered."""
    shapes: list[Shape] = []
    marked = [(str(number), view, _FAINT) for number, view in views.items()]
    marked += [(limit_name(index), view, _LIMIT) for index, view in enumerate(limits)]
    start, tags = next(iter(views.values())), list[Tag]()
    for number, view, pen in marked:
        shapes += skeleton(view, scale, pen, f"position {number}") * (view is not start)
    for index, joint in enumerate(start.joints):
        places = [(number, view.joints[index].at / scale) for number, view, _ in marked]
        if not joint.fixed:
            shapes += [Ring(at, 0.6, Pen(GREY, 0.18, fill=PAPER)) for _, at in places]
            own = point_tags((Symbol(joint.name, number), at) for number, at in places)
            tags += [tag._replace(size=_SIZE, colour=_colour(tag)) for tag in own]
    moving = {Symbol(joint.name) for joint in start.joints if not joint.fixed}
    kept = [tag for tag in first.tags if not set(tag.symbols) <= moving]
    return Sketch(shapes + first.shapes, tags + kept, first.notes)


def limit_name(index: int) -> str:
    """Return what stands for a limit position in place of a number."""
    return chr(ord("a") + index % 26) * (1 + index // 26)


def _colour(tag: Tag) -> str:
    return INK if tag.symbols[0].sub.isdigit() else RED
