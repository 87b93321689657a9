"""The pictures that a worked solution has places for."""

from planarkin.output.segments import scaled_polygon
from planarkin.pictures.drawing.album import Album
from planarkin.pictures.drawing.shapes import Sheet
from planarkin.results.cells import Cells
from planarkin.results.results import Results
from planarkin.results.statedness import Statedness
from planarkin.results.study import Study
from planarkin.solution.document import Solution


def sheets_of(solution: Solution, study: Study, instant: Results, cells: Cells) -> dict[str, Sheet]:
    """Return them by their names. They are smaller than a page, to stand among the text."""
    album, sheets = Album(instant, cells, inset=True), {}
    for name in solution.figures:
        if name == "scheme":
            sheets[name] = album.scheme(stated=Statedness(study.description, study))
        else:
            sheets[name] = album.polygon(*scaled_polygon(instant, album.parts, name, inset=True))
    return sheets
