"""The drag of an idle propeller under sail."""

import pytest
from pytest import approx

import tradeoff
from tests.constants import PROBLEMS, SCENARIOS


@pytest.fixture
def yacht(load_boat):
    """With MacKenzie and Forrester's propeller, at their speed."""

    def predict(**changes):
        rig = {"propeller__diameter": "0.305 m", "propeller__pitch": "0.152 m", "propeller__area_ratio": 0.54}
        rig |= {"operation__sailing_speed": "3.63 m/s", "drive__wake_fraction": 0}
        rig |= {"propeller__friction_torque": "0.21 N m"}
        return tradeoff.predict(load_boat(SCENARIOS / "yacht.toml", **rig | changes))

    return predict


@pytest.mark.parametrize(("state", "newtons", "excess"), [("locked", 239, 0.16), ("freewheeling", 119, 0.27)])
def test_the_general_rules_overstate_mackenzie_and_forresters_drags(yacht, state, newtons, excess):
    """Their Table 4 comes from tests of that one propeller."""
    assert yacht(propeller__when_sailing=state).metrics["sailing_drag"] / newtons - 1 == approx(excess, abs=0.02)


@pytest.mark.parametrize(("state", "newtons"), [("locked", 277), ("freewheeling", 150), ("folding", 277 * 0.09 / 1.1)])
def test_drags_calculated_from_the_general_rules(yacht, state, newtons):
    assert yacht(propeller__when_sailing=state).metrics["sailing_drag"] == approx(newtons, rel=0.02)


def test_friction_locks_the_shaft_and_drag_costs_speed(by_code, yacht):
    stiff = yacht(propeller__when_sailing="freewheeling", propeller__friction_torque="30 N m")
    found = stiff.metrics
    assert found["sailing_drag"] == yacht().metrics["sailing_drag"]
    assert "freewheeling_stalls" in by_code(stiff)
    drag = found["sailing_drag"]
    assert by_code(stiff)["locked_drag_spread"] == approx({"low": 0.7 * drag, "high": 1.3 * drag})
    slower = 3.63 - found["sailing_speed_loss"]
    free, held = tradeoff.predict(stiff._baseline.scenario, ["3.63 m/s", f"{slower} m/s"]).points
    assert found["sailing_drag_share"] == approx(found["sailing_drag"] / free.total_resistance)
    assert held.total_resistance + found["sailing_drag"] * (slower / 3.63) ** 2 == approx(
        free.total_resistance, rel=1e-4
    )


def test_the_yacht_example_trades_motoring_against_drag():
    picks = tradeoff.run_study(tradeoff.load_problem(PROBLEMS / "yacht.toml")).picks
    assert picks["top_speed"].variables["propeller.diameter"] > picks["sailing_drag"].variables["propeller.diameter"]


def test_a_guard_drags_under_sail(metrics):
    bare, guarded = (
        metrics(tradeoff.load_scenario(SCENARIOS / "yacht.toml", {"guard.type": guard})) for guard in ("none", "cage")
    )
    assert guarded["sailing_drag"] > 1.1 * bare["sailing_drag"]
