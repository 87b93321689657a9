"""What a problem calls its quantities."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress

from planarkin.errors import NoSolutionError
from planarkin.language import problem_sentences as say
from planarkin.language import sentences
from planarkin.language.catalogue import tr
from planarkin.model.drives.base import drive_index
from planarkin.results.measures import KINDS
from planarkin.results.names import Quantity
from planarkin.results.results import Results
from planarkin.results.study import Study
from planarkin.solution.answers import Finding
from planarkin.solution.coordinates import CLOCK, drive_symbol
from planarkin.solution.document import Part, Phrase, phrase
from planarkin.solution.scene import Scene
from planarkin.solution.worked import symbols_of

_ORDERS = ("position", "speed", "acceleration")


class Namer:
    """Gives the solution's own symbol, with words where a symbol would say too little."""

    def __init__(
        self, scene: Scene, study: Study, results: Results, wanted: Sequence[Quantity]
    ) -> None:
        self.scene, self._findings = scene, dict[Quantity, Finding]()
        instant = list(dict.fromkeys(map(_of_instant, wanted)))
        instant = [one for one in instant if not one.of_cycle and one.owner != "unknown"]
        with suppress(NoSolutionError):  # the file's own names will do then
            found = symbols_of(results, study, instant) if instant else []
            self._findings = {one.quantity: one for one in found}

    def of(self, quantity: Quantity) -> Phrase:
        """Return the name of one of the quantities that are wanted."""
        if quantity.bound:
            return phrase(say.BOUNDS[quantity.bound], what=self.of(_of_instant(quantity)))
        finding = self._findings.get(quantity.plain)
        symbol = finding.sought if finding and finding.reached else self._own_symbol(quantity)
        if quantity.owner == "link" and quantity.field == "angle":
            segment, added, _ = self.scene.description.orientation(quantity.name)
            if segment and not added:
                return phrase(sentences.DIRECTION_OF, vector=self.scene.survey.name(*segment))
        gloss = say.GLOSSES.get(quantity.field)
        if quantity.owner in ("drive", "running") or quantity.field in ("effort", "power"):
            slope = quantity.kind == "d_inertia"  # whose own title needs the row above it
            words = tr(KINDS[quantity.kind].title if slope else quantity.spec.title)
            return phrase(say.GLOSSED, words=words, name=symbol) if symbol else (words,)
        if gloss and not quantity.part:
            return phrase(say.GLOSSED, words=tr(gloss), name=symbol or self._owner(quantity))
        return symbol or (quantity.label,)

    def _own_symbol(self, quantity: Quantity) -> Phrase:
        """Return a symbol that no step has to give."""
        if quantity.owner.endswith(" drive") and quantity.field in _ORDERS:
            index = drive_index(quantity.name)
            return (drive_symbol(self.scene, index, _ORDERS.index(quantity.field)),)
        timed = quantity.owner == "unknown" and quantity.name == "time"
        return (CLOCK,) if timed else ()

    def _owner(self, quantity: Quantity) -> Part | Phrase:
        """Return what has a quantity, as the scheme shows it."""
        scene, name = self.scene, quantity.name
        if quantity.owner == "pinned":
            own, _, point = name.rpartition("@")
            link = scene.numbering.called(scene.graph.body_of(scene.description.pins[point][own]))
            return phrase(say.PINNED, link=link, point=point)
        if quantity.owner in ("link", "mass") and name in scene.links:
            return scene.called(name)
        return scene.ways[name].point if name in scene.ways and quantity.owner != "point" else name


def _of_instant(quantity: Quantity) -> Quantity:
    return quantity.plain._replace(bound="")
