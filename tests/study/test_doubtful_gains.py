"""A pick's gain in resistance, against what the other methods give."""

import pytest
from pytest import approx

import tradeoff
from tests.constants import DESIGNS, PROBLEMS, SCENARIOS

LAUNCH = DESIGNS / "beamy-launch.toml"
MIDSHIP = "van Oortmerssen's method", "midship coefficient"
ANYWHERE = {"search": {"extrapolate": True}}


def only(**hull):
    return {f"hull.{name}": {"values": [value]} for name, value in hull.items()}


def codes(result):
    return {finding.code for finding in result.findings}


@pytest.fixture(scope="module")
def in_the_dip():
    return tradeoff.run_study(tradeoff.load_problem(DESIGNS / "beamy-launch-hull.toml"))


def test_a_gain_from_a_dip_in_one_regression_is_doubtful(by_code, in_the_dip):
    for result in (in_the_dip, in_the_dip.picks["balanced"]):
        doubt = by_code(result)["gain_doubtful"]
        (gain,) = doubt["gains"]
        assert doubt["objectives"] == ["fuel_rate"]
        assert gain.figures["gain"] == approx(0.2, abs=0.01)
        others = {each.figures["method"]: each.figures["change"] for each in gain.figures["others"]}
        assert others == approx({"npl": 0.02, "wolfson": 0.01, "holtrop": 0.04}, abs=0.01)
    assert "doubtful" in in_the_dip.answer


def test_a_pick_keeps_the_range_warning_of_the_method_that_it_rests_on(outside, in_the_dip):
    today = outside(tradeoff.predict(tradeoff.load_scenario(LAUNCH)), "hull_untested")
    assert MIDSHIP in today and today.keys() <= outside(in_the_dip.picks["balanced"], "hull_untested").keys()


def test_a_trace_of_a_method_in_range_does_not_hide_the_one_outside(outside):
    found = tradeoff.predict(tradeoff.load_scenario(LAUNCH, {"hull.draft": "1.049 m"}))
    assert outside(found, "hull_untested")[MIDSHIP]["values"] == approx([0.445], abs=0.002)


def test_a_slight_miss_where_another_method_takes_over_is_not_warned_of():
    assert "hull_untested" not in codes(tradeoff.predict(tradeoff.load_scenario(SCENARIOS / "lobster-boat.toml")))


def test_only_the_speeds_that_the_objectives_use_are_checked(study):
    dip = only(prismatic_coefficient=0.61)
    assert "gain_doubtful" in codes(study(tradeoff.load_scenario(LAUNCH), ["fuel_rate"], dip, **ANYWHERE))
    assert "gain_doubtful" not in codes(study(tradeoff.load_scenario(LAUNCH), ["top_speed"], dip, **ANYWHERE))


def test_a_better_hull_that_is_far_under_every_other_method_is_doubtful(by_code, study):
    longer = only(length="12.5 m", beam="3.9 m", draft="1.04 m", prismatic_coefficient=0.62)
    found = study(tradeoff.load_scenario(LAUNCH), ["fuel_rate"], longer, **ANYWHERE)
    (gain,) = (each.figures for each in by_code(found)["gain_doubtful"]["gains"])
    assert gain["far_under"] and min(each.figures["change"] for each in gain["others"]) < -gain["gain"] / 2


@pytest.mark.parametrize(
    ("boat", "longer"),
    [
        (LAUNCH, only(length="15 m", draft="0.88 m")),
        (LAUNCH, only(length="13 m", beam="3.9 m", draft="1.13 m", prismatic_coefficient=0.55)),
        (
            SCENARIOS / "trawler.toml",
            only(length="26 m", draft="2.2 m") | {"propeller.diameter": {"values": ["1.5 m"]}},
        ),
    ],
)
def test_a_longer_hull_that_all_methods_credit_is_not_doubted(study, boat, longer):
    found = study(tradeoff.load_scenario(boat), ["fuel_rate", "top_speed"], longer, **ANYWHERE)
    assert found.picks["balanced"].metrics["fuel_rate"] < 0.9 * found.baseline.metrics["fuel_rate"]
    assert "gain_doubtful" not in codes(found) and "doubtful" not in found.answer


def test_what_trim_tabs_gain_is_not_doubted_by_a_series_that_had_none(study):
    patrol = tradeoff.load_problem(PROBLEMS / "patrol-sizing.toml").baseline.scenario
    tabbed = only(length="15.28 m", chine_beam="3.87 m", deadrise="14.76 deg", lcg="6.69 m", tab_angle="3 deg")
    found = study(patrol, ["fuel_power"], tabbed, **ANYWHERE)
    assert found.picks and "gain_doubtful" not in codes(found)
