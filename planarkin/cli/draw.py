"""`planarkin draw`, and what the commands that make pictures share."""

from __future__ import annotations

import os
from collections.abc import Callable
from importlib import import_module
from typing import TYPE_CHECKING, Any

import click

from planarkin.cli import console, options
from planarkin.errors import InputError, NoSolutionError, installing, listed, quoted, remarks_of
from planarkin.output.grid import PageItem
from planarkin.output.segments import force_tables, scaled_polygon, segments_table
from planarkin.pictures.geometry.animation import Animation
from planarkin.pictures.geometry.parts import Parts
from planarkin.pictures.geometry.polygons import ORDERS, polygon_names
from planarkin.reading import units as kinds
from planarkin.results.cells import Cells, drive_lines
from planarkin.results.results import Results
from planarkin.results.statedness import Statedness
from planarkin.results.study import Study

if TYPE_CHECKING:
    from planarkin.pictures.drawing.album import Album
    from planarkin.pictures.drawing.files import Picture
    from planarkin.pictures.drawing.shapes import Sheet

ENDINGS = ("svg", "png", "pdf", "gif")
_SHOWS = ("scheme", "velocity", "acceleration", "centres", "forces", "motion", "positions", "cam")
_FOR_CAD = ("scheme", "motion", "cam")
_RANGED = ("motion", "positions")
_NEEDS = (("pictures", "matplotlib", "plot"), ("DXF files", "ezdxf", "dxf"))
_FRAMES, _POSITIONS = 48, 12


def output_option(text: str) -> Callable[[options.Command], options.Command]:
    """Return `-o`."""
    path = click.Path(readable=False)
    return click.option("-o", "--output", "out", type=path, metavar="OUT", help=text)


def steps_option(usual: int | None, text: str) -> Callable[[options.Command], options.Command]:
    """Return `--steps`, the number of positions in a moving picture."""
    within = click.IntRange(2, 360)
    return click.option("--steps", type=within, default=usual, metavar="N", help=text)


def target(out: str | None, endings: tuple[str, ...]) -> tuple[str, str]:
    """Return the file to write and its ending, once it is plain that it can be made."""
    ways = listed((f".{ending}" for ending in endings), "or")
    if not out:
        raise InputError(f"there is no file to write.\nAdd -o OUT, where OUT ends in {ways}.")
    ending = os.path.splitext(out)[1][1:].lower()
    if ending not in endings:
        raise InputError(
            f"cannot tell what to write from the name {quoted(out)}.\nEnd it in {ways}."
        )
    console.need_folder(out)
    os.environ.pop("MPLBACKEND", None)  # a notebook's may not be installed here, and none is needed
    what, library, extra = _NEEDS[ending == "dxf"]
    try:
        import_module(library)
    except ImportError:
        text = f"{what} need {library}, which is not installed."
        raise InputError(f"{text}\n{installing(extra)}") from None
    return out, ending


def title_of(study: Study) -> str:
    """Return the heading of a picture."""
    return study.description.name or os.path.basename(study.file)


def save_picture(out: str, picture: Picture) -> None:
    """Write a picture, and warn of any characters that it could not show."""
    console.save(out, picture.content)
    if picture.missing:
        console.tell(
            f"no installed font has {quoted(picture.missing, 20)}, so {out} shows boxes there.\n"
            "  Install one that has, such as Noto Sans CJK, or write an SVG instead.",
            "warning",
        )


@click.command()
@options.file_argument
@output_option("The picture: SVG, PNG, PDF, GIF or DXF, by its ending.")
@click.option(
    "--show",
    type=click.Choice(_SHOWS, case_sensitive=False),
    help="What to draw; the scheme by default, and the motion in a GIF.",
)
@click.option(
    "--scale", metavar="MU", help="What 1 mm of paper stands for; by default a round number."
)
@click.option(
    "--format",
    "style",
    type=click.Choice(("table", "markdown"), case_sensitive=False),
    help="List the segments of the polygons, with their lengths in mm.",
)
@click.option(
    "--all", "every", is_flag=True, help="With --show centres: those of all pairs of links."
)
@click.option("--dimensions", is_flag=True, help="Mark the given lengths and angles on the scheme.")
@click.option("--rates", "arrows", is_flag=True, help="Show every link's rates on the scheme.")
@options.start
@options.end
@steps_option(None, f"The frames of an animation ({_FRAMES}), or the positions ({_POSITIONS}).")
@options.shared(forms=False)
def draw(
    file: str,
    out: str | None,
    show: str | None,
    scale: str | None,
    style: str | None,
    every: bool,
    dimensions: bool,
    arrows: bool,
    start: str | None,
    end: str | None,
    steps: int | None,
    **shared: Any,
) -> None:
    """Draw the scheme, a polygon to scale, the centres, the forces, the motion or a cam.

    \b
    Example:
      planarkin draw shaper.yaml --dimensions -o scheme.svg
      planarkin draw shaper.yaml --show acceleration --scale 100 -o polygon.pdf
      planarkin draw shaper.yaml --show velocity --format table
      planarkin draw roller_follower.yaml --show cam -o cam.dxf
    """
    if style and show not in (*ORDERS, "forces") and (show or out or scale):
        raise InputError(
            "--format lists the segments of one polygon here.\n"
            "Add --show velocity, acceleration or forces."
        )
    path, ending = ("", "") if style and out is None else target(out, (*ENDINGS, "dxf"))
    view = show or ("motion" if ending == "gif" else "scheme")
    if view not in _RANGED and (start is not None or end is not None):
        raise InputError(
            "--from and --to are the range of --show motion or positions.\n"
            "For one position, use --at."
        )
    if (dimensions or arrows) and (view != "scheme" or not path):
        flag = "--dimensions" if dimensions else "--rates"
        raise InputError(f"{flag} adds to a picture of the scheme.\nUse --show scheme with -o.")
    if every and view != "centres":
        raise InputError(
            "--all marks the instant centres of all pairs of links.\nAdd --show centres."
        )
    if ending == "dxf" and (view not in _FOR_CAD or scale or dimensions or arrows):
        raise InputError(
            "DXF holds the scheme, the motion or a cam, at full size and with nothing added.\n"
            "For anything else, write an SVG or a PDF."
        )
    if view == "cam" and shared["at"] is not None:
        raise InputError("a cam is drawn as it lies in the pose.\nFor --at, use --show scheme.")
    view = "all centres" if every else view

    def run(file: str) -> None:
        request = options.Request(**shared)
        study, title = request.open(file)
        rates = bool(style) or arrows or view not in ("scheme", "cam", *_RANGED)
        (instant, cells), asked = request.instant(study, rates), _scale(study, scale)
        animation = Animation(study, instant, start, end) if view in _RANGED else None
        options.forces_of(study, view == "forces")
        if view == "forces" and len(study.description.links) < 2:
            raise NoSolutionError("there is no link to draw the forces on.\nUse analyze --forces.")
        if view == "cam" and not study.description.followers():
            raise NoSolutionError(
                "there is no follower joint, so no cam follows from a law.\n"
                "A cam that is given by its shape is in the scheme."
            )
        options.warn(study)
        if style:
            console.write_page(title, _tables(instant, cells, show, asked), style)
        if ending == "dxf":
            from planarkin.pictures.drawing.dxf import cam_dxf, scheme_dxf

            console.save(
                path, cam_dxf(instant) if view == "cam" else scheme_dxf(instant, animation)
            )
        elif path:
            from planarkin.pictures.drawing.album import Album
            from planarkin.pictures.drawing.files import sheets_file

            album = Album(instant, cells, title_of(study))
            if view == "scheme":
                stated = Statedness(study.description, study) if dimensions else None
                sheets = [album.scheme(asked, stated, arrows)]
            else:
                sheets = _sheets(album, view, asked, ending == "gif", animation, steps)
            rocking = bool(animation and animation.span.rocking)
            save_picture(path, sheets_file(sheets, album.title, ending, rocking))
        options.warn(study)

    options.each_file([file], None, run)


def _scale(study: Study, text: str | None) -> float | None:
    if text is None:
        return None
    advice = "Write what 1 mm of paper stands for, as a plain number in the output's units."
    try:
        scale = study.document.scope.number(text.strip(), kinds.NUMBER)
    except InputError as error:
        raise InputError(
            f"--scale: {remarks_of(error)[0].text.splitlines()[0]}\n{advice}"
        ) from None
    if not scale > 0:
        raise InputError(f"--scale must be above 0, and {quoted(text)} is not.\n{advice}")
    return scale


def _tables(
    instant: Results, cells: Cells, show: str | None, asked: float | None
) -> list[PageItem]:
    parts = Parts(instant.kinematics)
    blocks: list[PageItem] = ["\n".join([drive_lines(instant, cells), *parts.key()])]
    if show == "forces":
        return [*blocks, *force_tables(instant, parts, asked, cells)]
    for name in [show] if show else polygon_names(instant):
        blocks.append(segments_table(*scaled_polygon(instant, parts, name, asked), cells))
    return blocks


def _sheets(
    album: Album,
    view: str,
    asked: float | None,
    moving: bool,
    animation: Animation | None,
    steps: int | None,
) -> list[Sheet]:
    if animation and view == "positions":
        return [album.positions(animation, steps or _POSITIONS, asked)]
    if animation:
        stops = animation.stops(steps or _FRAMES) if moving else [album.instant]
        return album.motion(animation, stops, asked)
    if view == "cam":
        return [album.cam(asked)]
    if view in ORDERS:
        return [album.polygon(*scaled_polygon(album.instant, album.parts, view, asked))]
    return [album.forces(asked) if view == "forces" else album.centres(asked, view != "centres")]
