"""A study's findings."""

from pytest import approx


def test_an_idle_variable_is_named_and_left_as_it_is(by_code, study, workboat):
    found = study(workboat(), ["max top_engine_rpm"], {"engine.fuel_factor": {"values": [0.9, 1, 1.1]}})
    assert found.front[0].variables == {"engine.fuel_factor": 1}
    (idle,) = by_code(found).every("idle_variable")
    assert idle.field == idle.figures["name"] == "engine.fuel_factor"


def test_a_pick_that_would_capsize_says_so(standing, study, workboat):
    allowed = {"search": {"extrapolate": True}, "limits": {"metacentric_height": {"min": "-10 m"}}}
    found = study(workboat(), ["top_speed"], {"hull.vcg": {"values": ["12 ft"]}}, **allowed)
    assert standing(found, "unstable") == approx((found.front[0].metrics["metacentric_height"], 0.15))
