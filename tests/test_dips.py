"""An extreme that is found on a polynomial is the one that solving every row would give."""

import numpy as np
import pytest
from helpers import CASES, EXAMPLES, stem

from planarkin.results import dips
from planarkin.results.summary import main_quantities, summarise
from planarkin.unknowns.opening import open_study

NAMES = ("shaper", "jansen_leg", "roller_follower", "curved_slot", "engine", "hydraulic_boom")
FILES = [path for path in EXAMPLES if path.stem in NAMES] + [CASES / "pins/elliptic_trammel.yaml"]


@pytest.mark.parametrize("path", FILES, ids=stem)
def test_fitted_and_solved_extremes_agree(path, monkeypatch):
    def extremes():
        study = open_study(path.read_text(encoding="utf-8"), path.name, {}, None)
        wanted = main_quantities(study.description)
        return summarise(study.kinematics, study.span(), study.measures(), wanted).extremes

    fitted = extremes()
    monkeypatch.setattr(dips, "misfits", lambda seen: np.full(len(seen), np.inf))
    for quantity, ends in extremes().items():
        size = max(abs(end.value or 0) for end in ends)
        for solved, own in zip(ends, fitted[quantity], strict=True):
            assert own.value == pytest.approx(solved.value, abs=1e-9 * size), quantity.label
            assert own.at == pytest.approx(solved.at, abs=1e-3), quantity.label
