"""A hull given as a table of resistance."""

from pytest import approx

import tradeoff
from tests.constants import LBF


def test_a_table_warns_beyond_its_ends(gillnetter):
    short = gillnetter(hull__resistance=[["10 kn", "1100 lbf"], ["24 kn", "1477 lbf"]])
    prediction = tradeoff.predict(short, ["0 kn", "5 kn", "17 kn"])
    assert [point.bare_resistance / LBF for point in prediction.points] == approx([0, 275, 1288.5])
    (finding,) = (each for each in prediction.findings if each.code == "table_too_short")
    assert [each.figures["quantity"] for each in finding.figures["ranges"]] == ["speed", "speed"]
