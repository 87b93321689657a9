"""Values in words, as tables and captions show them."""

from planarkin.language import sentences as say
from planarkin.language import symbols
from planarkin.language.catalogue import tr, tr_in
from planarkin.language.numbers import TABLE_DIGITS, cell, local, sense, shown, unit_name
from planarkin.results.measures import Measures
from planarkin.results.results import Results
from planarkin.results.rowwise import Datum
from planarkin.results.snapshot import drive_state

DASH = "–"


class Cells:
    """Writes values as a table shows them."""

    def __init__(self, measures: Measures, digits: int | None = None, exact: bool = False) -> None:
        self.measures, self.digits, self.exact = measures, digits or TABLE_DIGITS, exact

    def text(self, value: Datum, kind: str) -> str:
        """Return a value, with its exact form if that is wanted and there is one."""
        if isinstance(value, str):
            return tr(value)
        text = cell(value, self.digits, DASH)
        if self.exact and isinstance(value, float) and kind not in ("angle", "turn"):
            from planarkin.language.exact import telling_form

            if form := telling_form(value, text):
                return f"{form.text()} = {local(text)}"
        return local(text)

    def unit(self, kind: str) -> str:
        """Return the unit of a kind of quantity."""
        return unit_name(self.measures.unit(kind))

    def answer(self, value: Datum, kind: str, unit: str) -> list[str]:
        """Return a value, and its unit with any sense."""
        turning = sense(value) if isinstance(value, float) and kind in ("omega", "alpha") else ""
        return [self.text(value, kind), unit_name(unit) + f" ({turning})" * bool(turning)]

    def phrase(self, value: float, kind: str) -> str:
        """Return a value with its unit, and its sense if it is an angular rate."""
        unit = "°" if kind in ("angle", "turn") else f" {self.unit(kind)}"
        turning = f" ({sense(value)})" if value and kind in ("omega", "alpha") else ""
        return f"{self.text(value, kind)}{unit}{turning}"


def found_values(results: Results) -> list[tuple[str, float, str, str]]:
    """Return each unknown that was found: its name, value, kind and unit, never as an analogue."""
    measures = results.measures._replace(analogues=False)
    return [
        (name, value * measures.factor(kind) + 0.0, kind, unit or measures.unit(kind))
        for name, value, kind, unit in results.graph.description.found
    ]


def drive_lines(results: Results, cells: Cells) -> str:
    """Say where each drive is and how it moves."""
    measures, drives = results.measures, results.graph.description.drives
    if (description := results.graph.description).driveless:
        lines = [tr("There is no drive: the motion follows from what is known.")]
        return "\n".join(lines + [tr(say.UNACCELERATED)] * (not description.accelerated))
    lines = [f"t = {shown(float(results.rows.x[0]), 10)} {cells.unit('time')}"] * measures.timed
    for index, drive in enumerate(drives):
        leads = [drive.full_label, *(f"{symbols.letter(k, drive.angular)} =" for k in (1, 2))]
        terms = (
            cells.phrase(x * measures.factor(k) + 0.0, k) for x, k in drive_state(results, index)
        )
        lines.append(tr_in("values", ", ").join(map("{} {}".format, leads, terms)))
    if measures.analogues:
        lines.append(
            tr("Analogues: every rate is a derivative by the {drive}.", drive=drives[0].label)
        )
    return "\n".join(lines)
