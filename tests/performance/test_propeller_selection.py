"""The gear and propeller chosen for a boat that names none."""

import tradeoff
from tests.constants import BARE, KN


def test_a_bare_boat_gets_a_fitting_propeller_and_every_estimate_is_listed():
    prediction = tradeoff.predict(tradeoff.load_scenario(BARE))
    assert 27 < prediction.metrics["top_speed"] / KN < 36
    assert "suits the engine" in prediction.engine_match
    listed = {line.partition(" = ")[0] for line in prediction.assumptions}
    assert {"hull.lcg", "hull.deadrise", "hull.chine_beam", "drive.gear_ratio", "propeller.pitch"} <= listed
    assert {"operation.cruise_speed", "engine.curve", "drive.depth", "hull.windage"} <= listed
    assert "hull.weight" not in listed
