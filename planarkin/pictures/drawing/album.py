"""Every kind of picture of one mechanism, with its scale and its notes."""

from collections.abc import Sequence
from itertools import pairwise

from planarkin.language.catalogue import tr, tr_in
from planarkin.language.numbers import shown
from planarkin.language.symbols import Symbol
from planarkin.pictures.drawing.centres import centres_of, with_centres
from planarkin.pictures.drawing.contours import cam_sketch
from planarkin.pictures.drawing.dimensions import with_dimensions
from planarkin.pictures.drawing.forces import forces_sheet
from planarkin.pictures.drawing.kennedy import pair_centres, with_pair_centres
from planarkin.pictures.drawing.palette import BLUE, GREEN, ORANGE, PURPLE, RED
from planarkin.pictures.drawing.polygon import polygon_sketch, scale_note
from planarkin.pictures.drawing.positions import limit_name, overlaid
from planarkin.pictures.drawing.scales import filling_scale, force_scale, scale_for, shared_scales
from planarkin.pictures.drawing.scheme import scheme_sketch
from planarkin.pictures.drawing.shapes import Pen, Shape, Sheet, Sketch, Stroke
from planarkin.pictures.drawing.sheets import finished, framed
from planarkin.pictures.geometry.animation import Animation, paths
from planarkin.pictures.geometry.contours import SCREEN_STEP, cam_plan
from planarkin.pictures.geometry.dimensions import Dimensions
from planarkin.pictures.geometry.forces import force_views
from planarkin.pictures.geometry.parts import Parts
from planarkin.pictures.geometry.polygons import Polygon, polygon
from planarkin.pictures.geometry.positions import limit_positions
from planarkin.pictures.geometry.scheme import Push, Schemes
from planarkin.results.cells import Cells, drive_lines
from planarkin.results.results import Results
from planarkin.results.statedness import Statedness

_PATH_COLOURS = (GREEN, PURPLE, ORANGE, BLUE, RED)
_FREE_BODY = 2.2  # how much smaller than a scheme a group is drawn
_FORCES = (
    "The arrows on the links are not to scale. R, N, F and S with two numbers are reactions: of "
    "the first link on the second. P is a load and G a weight; i marks inertia, f friction and b "
    "the drive's effort."
)
_NUMBERED = "From position {first} to {last}, the {drive} goes from {start} to {end} in even steps."
_RADII = "{joint}: the base circle has the radius {base}, and the prime circle {prime}."
_PATH_GRAIN = 0.8  # mm between the corners of a path


class Album:
    """Makes sheets. With a `title` they are headed by it, and by the state of the drives."""

    def __init__(
        self, instant: Results, cells: Cells, title: str = "", inset: bool = False
    ) -> None:
        self.instant, self.cells, self.title, self.inset = instant, cells, title, inset
        self.parts, self.measures = Parts(instant.kinematics), instant.measures

    def scheme(
        self,
        asked: float | None = None,
        stated: Statedness | None = None,
        rates: bool = False,
        height: float | None = None,
    ) -> Sheet:
        """Return the kinematic scheme, with any `stated` dimensions and all links' `rates`.

        With a `height` in mm, its scale is the finer one that fills that.
        """
        schemes = Schemes(self.parts, self.instant)
        scheme = schemes.of(self.instant)
        if rates:
            scheme = scheme._replace(pushes=scheme.pushes + schemes.turnings(self.instant))
        elif stated:  # an arrow would give away the sense of an unknown rate
            scheme = scheme._replace(
                pushes=[_as_stated(push, k, stated) for k, push in enumerate(scheme.pushes)]
            )
        scale, note = self._length_scale(scheme.outline(), asked, height)
        sketch = scheme_sketch(scheme, self.parts, scale)._replace(notes=[note])
        if stated:
            sketch = with_dimensions(sketch, Dimensions(self.instant, stated), scale, self.cells)
        hushed = stated and self.instant.graph.description.found and not rates
        stop = None if hushed else self.instant
        return self._finished([sketch], [stop], tr("Kinematic scheme"))[0]

    def positions(self, animation: Animation, steps: int, asked: float | None = None) -> Sheet:
        """Return the numbered positions of a sweep's rows, and the limit positions."""
        schemes, stops = Schemes(self.parts, animation.sampled()), animation.numbered(steps)
        stops, limits = stops or {1: self.instant}, limit_positions(animation)
        views, ends = {k: schemes.of(stop) for k, stop in stops.items()}, [*map(schemes.of, limits)]
        outline = [at for view in (*views.values(), *ends) for at in view.outline()]
        (scale, note), first = self._length_scale(outline, asked), min(stops)

        def position(stop: Results) -> str:
            return self.cells.phrase(
                animation.shown(float(stop.rows.x[0])), self.measures.drive_kind
            )

        label, last = animation.kinematics.schedule.label, max(stops)
        places = {"start": position(stops[first]), "end": position(stops[last])}
        lines = [tr(_NUMBERED, first=first, last=last, drive=label, **places)]
        if limits:
            named = (f"{limit_name(k)} ({position(stop)})" for k, stop in enumerate(limits))
            lines.append(
                tr("The limit positions are dashed: {at}.", at=tr_in("values", ", ").join(named))
            )
        sketch = scheme_sketch(views[first], self.parts, scale)
        sketch = sketch._replace(notes=[note, *([Symbol(line)] for line in lines)])
        sketch = overlaid(sketch, views, ends, scale)
        return self._finished([sketch], [stops[first]], tr("Positions of the mechanism"))[0]

    def centres(self, asked: float | None = None, every: bool = False) -> Sheet:
        """Return the scheme with the centres and the velocities, or `every` centre."""
        scheme = Schemes(self.parts, self.instant).of(self.instant)
        centres = (pair_centres if every else centres_of)(self.instant, self.parts, scheme)
        # A straight arrow that is not to scale would pass for a velocity here.
        scheme = scheme._replace(pushes=[push for push in scheme.pushes if push.angular])
        near = [(centre.symbol, centre.at) for centre in centres if centre.shown]
        scale, note = self._length_scale(scheme.outline() + [at for _, at in near], asked)
        sketch = scheme_sketch(scheme, self.parts, scale, near)._replace(notes=[note])
        sketch = (with_pair_centres if every else with_centres)(
            sketch, centres, self.instant, self.cells, scale
        )
        return self._finished([sketch], [self.instant], tr("Instant centres of velocity"))[0]

    def motion(
        self, animation: Animation, stops: list[Results], asked: float | None = None
    ) -> list[Sheet]:
        """Return the scheme at each stop, over the paths that the points trace."""
        sampled = animation.sampled()
        schemes, traced = Schemes(self.parts, sampled), paths(sampled)
        views = [schemes.of(stop) for stop in stops]
        outline = [at for view in views for at in view.outline()]
        outline += [at for path in traced.values() for at in path.tolist()]
        scale, note = self._length_scale(outline, asked)
        lines: list[Shape] = [
            Stroke([_thinned((path / scale).tolist())], _path_pen(index), name=f"path of {point}")
            for index, (point, path) in enumerate(traced.items())
        ]
        sketches = [scheme_sketch(view, self.parts, scale) for view in views]
        notes = [note, [Symbol(self._range_line(animation))]]
        sketches = [Sketch(lines + sketch.shapes, sketch.tags, notes) for sketch in sketches]
        return self._finished(sketches, stops, tr("Paths of the points"))

    def cam(self, asked: float | None = None) -> Sheet:
        """Return the cams that are given by laws, as they lie in the pose, with their followers."""
        lobes = self.instant.graph.lobes
        plans = [cam_plan(joint, lobe, SCREEN_STEP / 2) for joint, lobe in lobes.items()]
        curves = (curve for plan in plans for curve in (plan.profile, plan.pitch))
        scale, note = self._length_scale([at for curve in curves for at in curve.tolist()], asked)
        sketch, factor = cam_sketch(plans, scale), self.measures.factor("length")
        for plan in plans:
            base, prime = (self.cells.phrase(r * factor, "length") for r in (plan.base, plan.prime))
            sketch.notes.append([Symbol(tr(_RADII, joint=plan.joint, base=base, prime=prime))])
        sketch = sketch._replace(notes=[note, *sketch.notes])
        return finished(
            [sketch], self.title, [tr("The cam as its motion starts") * bool(self.title)]
        )[0]

    def polygon(self, found: Polygon, scale: float) -> Sheet:
        """Return a polygon of the instant."""
        sketch = polygon_sketch(found, scale)
        return self._finished([sketch], [self.instant], found.title)[0]

    def forces(self, asked: float | None = None) -> Sheet:
        """Return each group with the forces on it, beside their polygon."""
        views = force_views(self.instant, self.parts)
        outlines = ([_FREE_BODY * at for at in view.scheme.outline()] for view in views)
        lengths = [self._length_scale(outline, None) for outline in outlines]
        scales = [force_scale(view.outline(), asked) for view in views]
        sheet = forces_sheet(views, self.parts, lengths, scales, self.cells.digits)
        notes = [[Symbol(line)] for line in [tr(_FORCES), *self.parts.numbering.key()]]
        caption = f"{tr('Forces on each group')}\n{drive_lines(self.instant, self.cells)}"
        return framed(sheet, self.title, caption, notes)

    def polygons(self, name: str, stops: list[Results]) -> list[Sheet]:
        """Return a polygon for each stop, on sheets of one size."""
        found = [polygon(stop, self.parts, name) for stop in stops]
        scales = shared_scales([one.outline() if one else [0j] for one in found])
        undefined = Sketch([], [], [[Symbol(tr("The rates are undefined in this position."))]])
        sketches = [
            polygon_sketch(one, scale) if one else undefined
            for one, scale in zip(found, scales, strict=True)
        ]
        return self._finished(sketches, stops, "")

    def _length_scale(
        self, points: list[complex], asked: float | None, height: float | None = None
    ) -> tuple[float, list[Symbol]]:
        """Return the scale in the file's unit, and the note that states it in the output's."""
        factor = self.measures.factor("length")
        points = [at * factor for at in points]
        scale = filling_scale(points, height) if height else scale_for(points, asked, self.inset)
        return scale / factor, scale_note("l", scale, self.measures.length)

    def _range_line(self, animation: Animation) -> str:
        start, end = (
            shown(animation.shown(x), self.cells.digits)
            for x in (animation.span.start, animation.span.end)
        )
        label = animation.kinematics.schedule.label
        unit = self.cells.unit(self.measures.drive_kind)
        sentence = "The paths are traced as the {drive} goes from {start} to {end} {unit}."
        return tr(sentence, drive=label, start=start, end=end, unit=unit)

    def _finished(
        self, sketches: list[Sketch], stops: Sequence[Results | None], kind: str
    ) -> list[Sheet]:
        if not self.title:
            return finished(sketches, "", [""] * len(stops))
        key = [[Symbol(line)] for line in self.parts.key()]
        sketches = [sketch._replace(notes=sketch.notes + key) for sketch in sketches]
        captions = [f"{kind}\n{drive_lines(stop, self.cells)}" if stop else kind for stop in stops]
        return finished(sketches, self.title, captions)


def _as_stated(push: Push, index: int, stated: Statedness) -> Push:
    known = (stated.drive(index, what) for what in ("speed", "acceleration"))
    return push._replace(
        speed=push.speed * next(known), acceleration=push.acceleration * next(known)
    )


def _path_pen(index: int) -> Pen:
    return Pen(_PATH_COLOURS[index % len(_PATH_COLOURS)], 0.25)


def _thinned(points: list[complex]) -> list[complex]:
    """Return a path without the corners that are too close to show. Those where it turns stay."""
    kept = points[:1]
    for point, following in pairwise(points[1:]):
        turning = ((following - point) * (point - kept[-1]).conjugate()).real < 0
        if turning or abs(point - kept[-1]) > _PATH_GRAIN:
            kept.append(point)
    return kept + points[-1:]
