"""Limits, the methods' ranges, and the nearest miss."""

from pytest import approx

import tradeoff
from tests.constants import CASES, INCH, KN

PITCH = {"propeller.pitch": {"min": "20 in", "max": "44 in", "step": "2 in"}}


def test_a_methods_range_is_a_limit_unless_extrapolation_is_asked_for(outside, study, workboat):
    boat = workboat(drive__gear_ratio=3, operation__cruise_speed="14 kn")
    inside = study(boat, ["top_speed"], PITCH).picks["top_speed"]
    assert inside.variables["propeller.pitch"] == approx(38 * INCH)
    assert "Gawn-Burrill series (at most 1.8)" in " ".join(inside.held_by)
    beyond = study(boat, ["top_speed"], PITCH, search={"extrapolate": True})
    left = outside(beyond, "propeller_untested")["the Gawn-Burrill series", "pitch ratio"]
    assert left == {"low": 0.8, "high": 1.8, "values": approx([44 / 22])}
    assert beyond.picks["top_speed"].held_by == [
        "the largest pitch allowed (propeller.pitch at its upper bound of 44 in)"
    ]


def test_a_range_that_the_variables_cannot_mend_is_a_warning(outside, study):
    found = study(
        tradeoff.load_scenario(CASES / "supply-boat.toml"), ["top_speed"], {"drive.gear_ratio": {"values": [1.8, 2]}}
    )
    left = outside(found, "not_planing")["Savitsky's method", "mean wetted length in beams"]
    assert found.front and min(left["values"]) > left["high"] == 4


def test_with_nothing_feasible_the_nearest_miss_is_the_closest(study, workboat):
    fastest = study(workboat(), ["top_speed"], PITCH).front[0]
    found = study(workboat(), ["fuel_power"], PITCH, limits={"top_speed": {"min": "50 kn"}})
    (miss,) = found.nearest.misses
    assert not found.front and found.nearest.variables == fastest.variables
    assert (miss.limit, miss.by) == ("top_speed", approx(50 * KN - fastest.metrics["top_speed"]))
