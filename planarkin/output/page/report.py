"""What the report holds: the moving pictures, tables, solution, drawings and plots."""

from planarkin.language.catalogue import tr
from planarkin.output.cycle import summary_blocks
from planarkin.output.instant import instant_blocks
from planarkin.output.page import markup
from planarkin.output.segments import scaled_polygon, segments_table
from planarkin.pictures.drawing.album import Album
from planarkin.pictures.drawing.plots import plot_sheet
from planarkin.pictures.drawing.svg import as_svg
from planarkin.pictures.geometry.animation import Animation
from planarkin.pictures.geometry.polygons import ORDERS, TITLES, polygon_names
from planarkin.pictures.geometry.traces import curves_over
from planarkin.results.cells import Cells, drive_lines
from planarkin.results.results import Results
from planarkin.results.study import Study
from planarkin.results.summary import summarise

_VIEWS = ["Mechanism", *TITLES.values()]
_NOTE = (
    "A polygon's scale factor μ changes where the polygon would grow too large or too small. "
    "Everything below is for the position that the slider starts at."
)
_FRAME_DECIMALS = 2  # of a millimetre: finer than a screen, and half the bytes of a print


def report_page(
    title: str,
    instant: Results,
    animation: Animation | None,
    steps: int,
    cells: Cells,
    solution: str,
    study: Study,
) -> str:
    """Return the page. `solution` is HTML. A mechanism without a drive has no `animation`."""
    sections = {"Motion": _motion(animation, steps, cells)} if animation else {}
    forces = study.description.has_dynamics
    tables = instant_blocks(instant, cells, study.asked_values(instant), forces)
    sections["Tables"] = markup.blocks(tables)
    sections["Worked solution"] = solution
    album = Album(instant, cells, title)
    sections["Drawings"] = _drawings(album)
    if instant.graph.lobes:
        sections["Drawings"] += markup.picture(
            as_svg(album.cam(), tr("The cam as its motion starts"))
        )
    if forces and len(study.description.links) > 1:
        sheet = album.forces()
        sections["Drawings"] += markup.picture(as_svg(sheet, tr("Forces on each group")))
    if animation and animation.span.start != animation.span.end:
        sections["Plots"] = _plots(animation, cells)
    opening = "\n".join(markup.paragraph(warning, "warning") for warning in study.warnings)
    return markup.document(title, opening, sections, moving=bool(animation))


def _motion(animation: Animation, steps: int, cells: Cells) -> str:
    album = Album(animation.instant, cells)
    stops, first = animation.stops_with_instant(steps)
    series = [album.motion(animation, stops), *(album.polygons(name, stops) for name in ORDERS)]
    frames = [
        markup.Still(
            drive_lines(stop, cells),
            [
                as_svg(sheet, tr(name), _FRAME_DECIMALS)
                for sheet, name in zip(sheets, _VIEWS, strict=True)
            ],
        )
        for stop, *sheets in zip(stops, *series, strict=True)
    ]
    notes = [*album.parts.key(), tr(_NOTE)]
    player = markup.player(_VIEWS, frames, first, animation.span.closed)
    return player + markup.paragraph(" ".join(notes), "note")


def _drawings(album: Album) -> str:
    parts = [
        markup.picture(as_svg(album.scheme(), tr("Kinematic scheme"))),
        markup.picture(as_svg(album.centres(), tr("Instant centres"))),
    ]
    for name in polygon_names(album.instant):
        polygon, scale = scaled_polygon(album.instant, album.parts, name)
        table = markup.blocks([segments_table(polygon, scale, album.cells)])
        svg = as_svg(album.polygon(polygon, scale), polygon.title)
        parts += [markup.picture(svg), f"<div>{table}</div>"]
    pairs = ("".join(parts[k : k + 2]) for k in range(0, len(parts), 2))
    return "\n".join(f'<div class="pair">{pair}</div>' for pair in pairs)


def _plots(animation: Animation, cells: Cells) -> str:
    kinematics, label = animation.kinematics, animation.kinematics.schedule.label
    curves = curves_over(kinematics, animation.span, cells.measures)
    svg = as_svg(plot_sheet(curves, cells, label, ""), tr("Plots"), _FRAME_DECIMALS)
    summary = summarise(kinematics, animation.span, cells.measures, [])
    return markup.picture(svg) + markup.blocks(summary_blocks(summary, cells, label))
