"""Everything about one instant, as plain data. All things of a kind are worked out at once."""

import numpy as np

from planarkin.model.graph import GROUND
from planarkin.model.plane import segment_name
from planarkin.results.fields import LISTED
from planarkin.results.measures import ANGULAR, LINEAR
from planarkin.results.names import owners
from planarkin.results.results import Results
from planarkin.results.rowwise import Datum, plain_values
from planarkin.results.samples import Owner
from planarkin.results.subjects import Subject


class Listing:
    """All points, links, joints or drives; or each link's further points about its first."""

    def __init__(self, results: Results, owner: Owner) -> None:
        self.results, self.owner, description = results, owner, results.graph.description
        pairs = {
            segment_name(point, link.points[0]): (link.name, (point, link.points[0]))
            for link in description.links.values()
            for point in link.points[1:]
            if link.name != GROUND and owner == "pair"
        }
        self.names = owners(description).get(owner, list(pairs))
        links, ends = zip(*pairs.values(), strict=True) if pairs else (self.names, ())
        self.subject = Subject(results.samples, owner, links, ends)

    def values(self, name: str) -> list[Datum]:
        """Return a field of each."""
        if not self.names:
            return []
        field = LISTED[self.owner][name]
        with np.errstate(all="ignore"):
            return plain_values(self.results.scaled(field, field.value(self.subject)))

    def records(self) -> dict[str, dict[str, Datum]]:
        """Return every field of each."""
        fields = LISTED[self.owner]
        rows = zip(self.names, *map(self.values, fields), strict=True)
        return {name: dict(zip(fields, values, strict=True)) for name, *values in rows}


def snapshot(results: Results) -> dict[Owner, dict[str, dict[str, Datum]]]:
    """Return every listed field."""
    return {owner: Listing(results, owner).records() for owner in owners(results.graph.description)}


def drive_state(results: Results, index: int) -> list[tuple[float, str]]:
    """Return a drive's coordinate and its two rates in the model's units, each with its kind."""
    graph, angular = results.graph, results.graph.description.drives[index].angular
    moved, speed, acceleration = (float(part[0]) for part in results.samples.inputs[index])
    place = graph.starts[index] + moved
    place = place if abs(place) > 1e-12 * (1 if angular else graph.size) else 0.0
    return list(zip((place, speed, acceleration), ANGULAR if angular else LINEAR, strict=True))
