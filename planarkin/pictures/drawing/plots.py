"""Curves against the drive's coordinate: a panel for each kind, with the extremes marked."""

import math

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, MaxNLocator

from planarkin.language.catalogue import tr
from planarkin.language.numbers import shown
from planarkin.language.text import printable
from planarkin.pictures.drawing.files import INCH, Picture, figure_file, plain_style
from planarkin.pictures.drawing.fonts import text_width, wrapped
from planarkin.pictures.drawing.palette import BLUE, GREEN, GREY, INK, ORANGE, PURPLE, RED
from planarkin.pictures.geometry.traces import Trace
from planarkin.results.cells import Cells
from planarkin.results.extremes import Extreme
from planarkin.results.measures import KINDS

_COLOURS = (BLUE, RED, GREEN, ORANGE, PURPLE, INK, "#0b9bb0", "#d062a8")
_DASHES = ("-", "--", "-.")
# In mm: a panel, the room to its left, between panels and under the last, and a line of its legend.
_WIDTH, _HEIGHT, _LEFT, _BETWEEN, _BELOW, _ENTRY = 130.0, 48.0, 27.0, 9.0, 16.0, 8.2
_TITLE, _LEGEND, _MM = 12, 8, INCH / 72  # sizes in points, and a point


def plot_file(curves: list[Trace], cells: Cells, label: str, title: str, ending: str) -> Picture:
    """Return the plot. `label` names the coordinate."""
    panels: dict[str, list[Trace]] = {}
    for curve in curves:
        # Among the links' rates, the ripple of a drive's own speed would not show.
        own = (
            curve.quantity.owner in ("turning drive", "sliding drive")
            and curve.quantity.spec.order == 1
        )
        panels.setdefault(curve.quantity.kind + " of a drive" * own, []).append(curve)
    entries = [line for curve in curves for line in _entry(curve, cells).splitlines()]
    width = _LEFT + _WIDTH + 18 + max(text_width(line, _LEGEND * _MM) for line in entries)
    heading = wrapped(title, _TITLE * _MM, width - 2 * _LEFT) if title else []
    heights = [max(_HEIGHT, _ENTRY * len(panel)) for panel in panels.values()]
    top = _BELOW + sum(heights) + _BETWEEN * (len(heights) - 1)
    height = top + 5 + 6 * len(heading) + 3 * bool(heading)
    titles = [_axis_title(panel[0].quantity.kind, cells) for panel in panels.values()]
    with plain_style([*heading, *entries, *titles, printable(label)]) as missing:
        figure = Figure((width / INCH, height / INCH))
        figure.text(_LEFT / width, 1 - 4 / height, "\n".join(heading), size=_TITLE, va="top")
        for panel, tall in zip(panels.values(), heights, strict=True):
            axes = figure.add_axes(
                (_LEFT / width, (top - tall) / height, _WIDTH / width, tall / height)
            )
            _panel(axes, panel, cells)
            top -= tall + _BETWEEN
        axes.set_xlabel(f"{printable(label)}, {cells.unit(cells.measures.drive_kind)}")
        return Picture(figure_file(figure, ending), "" if ending == "svg" else missing)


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


def _panel(axes: Axes, curves: list[Trace], cells: Cells) -> None:
    lines = []
    for index, curve in enumerate(curves):
        colour = _COLOURS[index % len(_COLOURS)]
        dashes = _DASHES[index % len(_DASHES)]  # where two curves coincide, both still show
        lines += axes.plot(
            curve.x, curve.y, dashes, color=colour, lw=1.3, gid=f"curve-{curve.quantity.label}"
        )
        for (value, at), marker in ((curve.low, "v"), (curve.high, "^")):
            if value is not None and at is not None and not curve.level:
                axes.plot([at], [value], marker, color=colour, markersize=5, clip_on=False)
    legend = axes.legend(
        lines,
        ["-"] * len(lines),
        loc="upper left",
        bbox_to_anchor=(1.02, 1),
        borderaxespad=0,
        frameon=False,
        fontsize=_LEGEND,
        borderpad=0,
    )
    for text, curve in zip(legend.get_texts(), curves, strict=True):
        text.set_text(_entry(curve, cells))  # given at once, a name led by _ would be left out
    _axes(axes, curves, cells)


def _axis_title(kind: str, cells: Cells) -> str:
    name = tr(KINDS[kind].title)
    if cells.measures.analogues and KINDS[kind].order:
        name = tr("{rate} analogue", rate=name)
    return f"{name},\n{cells.unit(kind)}"


def _axes(axes: Axes, curves: list[Trace], cells: Cells) -> None:
    measures = cells.measures
    axes.set_ylabel(_axis_title(curves[0].quantity.kind, cells), fontsize=9)
    covered = [value for curve in curves for value in curve.shown or ()] or [0.0]
    low, high = min(covered), max(covered)
    margin = 0.08 * (high - low if high - low > 1e-9 * abs(high) else abs(high)) or 1.0
    axes.set_ylim(low - margin, high + margin)
    start, end = float(curves[0].x[0]), float(curves[0].x[-1])
    axes.set_xlim(start, end)
    if measures.drive_kind == "angle" and abs(end - start) > 100:
        step = 30 * math.ceil(abs(end - start) / 361)
        first = math.ceil(min(start, end) / step - 1e-9)
        axes.set_xticks(
            [k * step for k in range(first, math.floor(max(start, end) / step + 1e-9) + 1)]
        )
    axes.yaxis.set_major_locator(MaxNLocator(6, steps=[1, 2, 2.5, 5, 10]))
    for axis, size in ((axes.xaxis, abs(end - start)), (axes.yaxis, high - low + margin)):
        places = 6 - math.floor(math.log10(size))
        axis.set_major_formatter(FuncFormatter(lambda x, _, p=places: shown(round(x, p))))
    axes.tick_params(labelsize=8)
    axes.grid(color="#dddddd", linewidth=0.5)
    axes.axhline(0, color=GREY, linewidth=0.7, zorder=1.6)
