"""The gear and propeller chosen for a boat that names none."""

import numpy as np
import pytest

import tradeoff
from tests.constants import BARE, KN
from tradeoff.performance.baseline import Baseline
from tradeoff.performance.engine_matching import engine_match
from tradeoff.performance.propeller_selection import select


def test_a_bare_boat_gets_a_fitting_propeller_and_every_estimate_is_listed():
    boat = tradeoff.load_scenario(BARE)
    prediction = tradeoff.predict(boat)
    assert 27 < prediction.metrics["top_speed"] / KN < 36
    assert engine_match(Baseline.of(boat).design).code == "propeller_suits"
    listed = {line.partition(" = ")[0] for line in prediction.assumptions}
    assert {"hull.lcg", "hull.deadrise", "hull.chine_beam", "drive.gear_ratio", "propeller.pitch"} <= listed
    assert {"operation.cruise_speed", "engine.curve", "drive.depth", "hull.windage"} <= listed
    assert "hull.weight" not in listed


def test_the_least_violation_comes_before_merit():
    assert select(np.array([0.1, 0.0, 0.0, 0.3]), np.array([9.0, 1.0, 2.0, 8.0])) == 2
    assert select(np.array([[0.2, 0.1], [0.0, 0.0]]), np.array([[5.0, 1.0], [5.0, 1.0]])).tolist() == [1, 0]


def test_the_default_keeps_to_a_limit_on_its_tips_unless_that_would_idle_the_engine(workboat, metrics):
    bare = {"propeller__diameter": None, "propeller__pitch": None}
    free = metrics(workboat(**bare))
    held = metrics(workboat(**bare, propeller__max_tip_speed=f"{0.97 * free['tip_speed']} m/s"))
    assert held["tip_speed"] <= 0.97 * free["tip_speed"] and held["top_speed"] < free["top_speed"]
    assert metrics(workboat(**bare, propeller__max_tip_speed="5 m/s"))["top_speed"] == free["top_speed"]


@pytest.mark.parametrize(
    ("length", "weight", "power", "rpm", "least", "most"),
    [("1.2 m", "12 kg", "40 W", 3000, 0.02, 0.13), ("120 m", "9000 t", "5000 kW", 600, 3.1, 6)],
)
def test_a_model_and_a_ship_get_a_propeller_beyond_the_stock_sizes(length, weight, power, rpm, least, most):
    hull = {"type": "displacement", "length": length, "weight": weight}
    boat = Baseline.of(tradeoff.load_scenario({"hull": hull, "engine": {"power": power, "rpm": rpm}}))
    assert least < boat.given["propeller.diameter"] < most and boat.design.top.engine_load[0] > 0.9
