"""Catamarans of both types, alone and set against a single hull."""

from functools import partial
from itertools import pairwise

import pytest
from pytest import approx

import tradeoff
from tests.constants import PROBLEMS, SCENARIOS
from tradeoff.performance.metrics import METRICS


@pytest.fixture(params=["sailing", "planing"])
def catamaran(request, load_boat):
    return partial(load_boat, SCENARIOS / f"{request.param}-catamaran.toml")


def test_a_wider_spacing_buys_deck_and_stability_with_weight(catamaran, varied):
    spacing = catamaran().given["hull.spacing"]
    today, wider = (varied(catamaran(), "hull.spacing", spacing + more) for more in (0, 1))
    assert wider.inputs.hull.beam - today.inputs.hull.beam == approx(1)
    assert today.inputs.hull.weight == approx(catamaran().given["hull.weight"])
    for name in ("deck_area", "metacentric_height", "weight", "build_cost"):
        assert METRICS[name].function(wider) > 1.03 * METRICS[name].function(today)


def test_the_spacing_gives_way_to_the_beam(catamaran, varied):
    hull = varied(catamaran(), "hull.beam", 7.0).inputs.hull
    assert hull.demihull_beam == approx(catamaran().given["hull.demihull_beam"])
    assert 6.5 < hull.spacing + hull.demihull_beam <= 7 + 1e-9


@pytest.mark.parametrize("changes", [{"hull__spacing": "1 m"}, {"hull__beam": "4 m"}])
def test_hulls_that_overlap_or_overhang_are_refused(catamaran, changes):
    with pytest.raises(tradeoff.InputError, match=r"hull\.spacing.*between centrelines"):
        catamaran(**changes)


def test_stability_is_that_of_two_waterplanes_apart(load_boat, metrics):
    boat = load_boat(SCENARIOS / "sailing-catamaran.toml", hull__waterplane_coefficient=0.8, hull__vcg="0 m")
    apart = 2 * 0.8 * 11.5 * 1.4 * 2.4**2 / (9500 / 1026)
    assert apart < metrics(boat)["metacentric_height"] < apart + 1


def test_close_hulls_make_more_waves_at_the_hump(load_boat):
    close, far = (
        tradeoff.predict(load_boat(SCENARIOS / "sailing-catamaran.toml", hull__spacing=gap), ["10 kn"]).points[0]
        for gap in ("2.3 m", "5.2 m")
    )
    assert close.components["pressure"] > 1.15 * far.components["pressure"]
    assert close.components["friction"] == approx(far.components["friction"])


def test_prisms_are_those_of_a_single_hull(load_boat):
    line = {"hull__method": "short", "hull__roughness": 0, "drive__as_driven": False}
    boat = partial(load_boat, SCENARIOS / "planing-catamaran.toml", **line)
    alone = partial(boat, hull__form=None, hull__spacing=None, hull__demihull_beam=None)

    def bare(scenario):
        return tradeoff.predict(scenario, ["30 kn"]).points[0].bare_resistance

    assert bare(boat()) == approx(2 * bare(alone(hull__weight="5 t", hull__chine_beam="1.3 m")))
    assert bare(boat(hull__sections="split")) == approx(bare(alone(hull__chine_beam="2.6 m")))


def test_a_model_of_the_vws_series_has_the_resistance_calculated_from_its_regression(load_boat):
    volume = (12 / 7.651877) ** 3
    model = {"hull__demihull_beam": f"{12 / 10.55} m", "hull__deadrise": "27 deg", "hull__wedge": "6 deg"}
    boat = load_boat(SCENARIOS / "planing-catamaran.toml", hull__weight=f"{2 * 1026.02 * volume} kg", **model)
    point = tradeoff.predict(boat, [f"{2 * (9.80665 * volume ** (1 / 3)) ** 0.5} m/s"]).points[0]
    assert point.components["pressure"] / (2 * 1026.02 * 9.80665 * volume) == approx(0.05189, rel=1e-3)


def test_drag_does_not_fall_where_the_series_ends(load_boat):
    points = tradeoff.predict(
        load_boat(SCENARIOS / "planing-catamaran.toml"), [f"{v} kn" for v in range(24, 56, 2)]
    ).points
    assert all(fast.bare_resistance >= slow.bare_resistance - 1e-6 for slow, fast in pairwise(points))


def test_a_study_sets_it_against_a_single_hull(check_round_trip, tmp_path):
    found = tradeoff.run_study(tradeoff.load_problem(PROBLEMS / "one-hull-or-two.toml"))
    forms = {name: pick.variables["hull.form"] for name, pick in found.picks.items()}
    assert (forms["deck_area"], forms["build_cost"]) == ("catamaran", "round-bilge")
    check_round_trip(found, tmp_path)


def test_a_single_hull_does_not_take_a_catamarans_beam(catamaran, study, check_round_trip, tmp_path):
    boat = catamaran()
    single = "yacht" if boat.given["hull.type"] == "displacement" else "hard-chine"
    free = {"limits": {"top_engine_rpm": {"min": 1}}, "search": {"extrapolate": True}}
    found = study(boat, ["deck_area", "build_cost"], {"hull.form": {"values": ["catamaran", single]}}, **free)
    assert [design.variables["hull.form"] for design in found.front] == ["catamaran", single]
    check_round_trip(found, tmp_path)


def test_a_calibration_from_when_it_was_one_hull_is_kept(load_boat, metrics):
    fit = dict.fromkeys(("calibration__resistance", "calibration__pitch", "calibration__fuel", "calibration__power"), 1)
    boat = partial(load_boat, SCENARIOS / "workboat.toml", **fit)
    assert metrics(boat(hull__form="catamaran")) == approx(metrics(boat()))
