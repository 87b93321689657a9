"""Cams, schemes and paths as DXF for CAD: in the file's unit, with a layer for each kind."""

import io
import math
from collections.abc import Iterable

from ezdxf import zoom
from ezdxf.filemanagement import new

from planarkin.language.text import printable
from planarkin.pictures.drawing.figures import hull
from planarkin.pictures.geometry.animation import Animation, paths
from planarkin.pictures.geometry.contours import FINE_STEP, cam_plan
from planarkin.pictures.geometry.parts import Parts
from planarkin.pictures.geometry.scheme import Guideway, Schemes
from planarkin.results.results import Results

_UNITS = {"in": 1, "ft": 2, "mm": 4, "cm": 5, "m": 6, "km": 7}  # the codes of $INSUNITS
_LAYERS = {"PITCH": 1, "BASE": 3, "GUIDES": 8, "PATHS": 3, "ROPES": 30}  # those with a colour
_LETTERING, _OVERRUN = 0.04, 0.15  # of the size


class _Drawing:
    def __init__(self, unit: str) -> None:
        self.document = new("R2010", units=_UNITS[unit])
        self.space = self.document.modelspace()

    def on(self, layer: str) -> dict[str, str]:
        if layer not in self.document.layers:
            self.document.layers.add(layer, color=_LAYERS.get(layer.partition("_")[0], 7))
        return {"layer": layer}

    def line(self, layer: str, points: Iterable[complex], closed: bool = False) -> None:
        corners = [(at.real, at.imag) for at in points]
        if len(corners) == 2:
            self.space.add_line(corners[0], corners[1], dxfattribs=self.on(layer))
        elif corners[1:]:
            self.space.add_lwpolyline(corners, close=closed, dxfattribs=self.on(layer))

    def circle(self, layer: str, center: complex, radius: float) -> None:
        self.space.add_circle((center.real, center.imag), radius, dxfattribs=self.on(layer))

    def point(self, name: str, at: complex, height: float) -> None:
        self.space.add_point((at.real, at.imag), dxfattribs=self.on("POINTS"))
        label = self.space.add_text(printable(name), height=height, dxfattribs=self.on("NAMES"))
        label.set_placement((at.real + height / 2, at.imag + height / 2))

    def way(self, way: Guideway, overrun: float) -> None:
        travels = [way.low - overrun, way.high + overrun, *way.held]
        ends = [way.along(s, way.aside) for s in (min(travels), max(travels))]
        if not way.radius:
            self.line("GUIDES", ends)
            return
        center, radius = way.along(0, way.radius), abs(way.radius - way.aside)
        if way.whole or max(travels) - min(travels) >= math.tau * way.radius:
            self.circle("GUIDES", center, radius)
            return
        first, last = (math.degrees(math.atan2((z - center).imag, (z - center).real)) for z in ends)
        at = center.real, center.imag
        self.space.add_arc(at, radius, first, last, dxfattribs=self.on("GUIDES"))

    def content(self) -> bytes:
        zoom.extents(self.space, 1.1)
        self.document.write(stream := io.StringIO())
        return self.document.encode(stream.getvalue())


def cam_dxf(instant: Results) -> bytes:
    """Return the cams that are given by laws. Several have their numbers in the layers' names."""
    graph = instant.graph
    drawing = _Drawing(graph.unit)
    for number, (joint, lobe) in enumerate(graph.lobes.items(), 1):
        plan, suffix = cam_plan(joint, lobe, FINE_STEP), f"_{number}" * (len(graph.lobes) > 1)
        drawing.line(f"PROFILE{suffix}", plan.profile.tolist(), closed=True)
        drawing.line(f"PITCH{suffix}", plan.pitch.tolist(), closed=True)
        drawing.circle(f"BASE{suffix}", plan.center, plan.base)
    return drawing.content()


def scheme_dxf(instant: Results, animation: Animation | None) -> bytes:
    """Return the scheme without its symbols; over the points' paths, if it is animated."""
    graph, sampled = instant.graph, animation.sampled() if animation else instant
    scheme = Schemes(Parts(instant.kinematics), sampled, fine=True).of(instant)
    drawing = _Drawing(graph.unit)
    for points in filter(None, scheme.links.values()):
        drawing.line("LINKS", hull(points), closed=True)
    for _, _, start, end, _ in scheme.cylinders:
        drawing.line("LINKS", (start, end))
    for disc in scheme.discs:
        drawing.circle("WHEELS", disc.center, disc.radius)
    for way in scheme.ways:
        drawing.way(way, _OVERRUN * graph.size)
    for outline in scheme.outlines:
        drawing.line("CURVES", outline.points, outline.closed)
    for rope in scheme.ropes:
        drawing.line("ROPES", rope)
    for path in paths(sampled).values() if animation else ():
        drawing.line("PATHS", path.tolist())
    for joint in scheme.joints:
        drawing.point(joint.name, joint.at, _LETTERING * graph.size)
    return drawing.content()
