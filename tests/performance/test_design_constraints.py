"""A study recommends no boat that a prediction would condemn."""

import tomllib
from functools import cache

import numpy as np
from pytest import approx

import tradeoff
from tests.constants import DESIGNS, PROBLEMS
from tradeoff.report.study_tables import ruled_out_lines

SHORT = {"population": 150, "generations": 12}


def run(name, **changes):
    problem = tomllib.loads((DESIGNS / f"{name}.toml").read_text("utf-8"))
    boat = tradeoff.load_scenario(DESIGNS / problem.pop("scenario"))
    return tradeoff.run_study(tradeoff.load_problem(problem | {"search": SHORT} | changes, scenario=boat))


as_written = cache(run)


def column(study, metric):
    return np.array([design.metrics[metric] for design in study.front])


def removed(study, limit):
    return sum(each.designs for each in study.ruled_out if each.limit == limit and each.default)


def test_no_trawler_on_the_front_capsizes():
    found = as_written("trawler-wide")
    assert len(found.front) > 20 and column(found, "metacentric_height").min() >= 0.15 - 1e-6
    assert removed(found, "metacentric_height") > 0


def test_a_limit_on_the_same_metric_replaces_the_default(standing, load_boat, study):
    boat, beams = load_boat(DESIGNS / "trawler18.toml"), {"hull.beam": {"min": "4.2 m", "max": "6 m", "step": "0.05 m"}}
    aims, anywhere = ["min deck_area"], {"extrapolate": True}
    sound = study(boat, aims, beams, search=anywhere)
    reckless = study(boat, aims, beams, search=anywhere, limits={"metacentric_height": {"min": "-1 m"}})
    assert column(reckless, "metacentric_height")[0] < 0 < column(sound, "metacentric_height")[0]
    assert standing(sound, "tender") == approx((column(sound, "metacentric_height")[0], 0.15))
    assert standing(reckless, "unstable") == approx((column(reckless, "metacentric_height")[0], 0.15))
    assert removed(reckless, "metacentric_height") == 0 < removed(sound, "metacentric_height")
    assert "takes the place of the need to float upright" in " ".join(ruled_out_lines(reckless))
    assert f"{removed(sound, 'metacentric_height')} by the need to float upright" in " ".join(ruled_out_lines(sound))


def test_no_pick_lugs_its_diesel():
    found = as_written("overload")
    assert column(found, "top_engine_rpm").min() >= 0.97 * 1800 and removed(found, "top_engine_rpm") > 0


def test_a_front_of_one_says_why():
    found = as_written("overload")
    assert len(found.front) == 1 and "these aims do not conflict here" in found.answer


def test_no_outboard_over_revs(bay_boat, study):
    pitches = {"propeller.pitch": {"min": "9 in", "max": "22 in", "step": "1 in"}}
    found = study(bay_boat(), ["time_to_plane"], pitches)
    assert column(found, "top_engine_load")[0] >= 0.9 and removed(found, "top_engine_load") > 0


def test_no_pilot_boat_carries_an_engine_as_ballast():
    found = as_written("pilot-wide")
    assert column(found, "top_engine_load").min() >= 0.7 - 1e-6 and removed(found, "top_engine_load") > 0


def test_no_launch_is_too_narrow_to_stand_in():
    assert column(as_written("launch-wide"), "metacentric_height").min() >= 0.15 - 1e-6


def test_no_centre_console_porpoises_at_cruise_or_rears_up():
    found = as_written("cc-hull")
    assert len(found.front) > 20 and removed(found, "cruise_porpoising_margin") > 0
    assert column(found, "cruise_porpoising_margin").min() >= -1e-6 and column(found, "hump_trim").max() <= 12


def test_the_hump_trim_is_the_greatest_on_the_way_to_top_speed(standing, load_boat):
    predicted = tradeoff.predict(load_boat(DESIGNS / "cc.toml", hull__lcg="24 %"))
    steepest = max(row["trim"] for row in predicted.to_dict()["points"])
    assert predicted.metrics["hump_trim"] == approx(steepest, rel=0.05) and steepest > 12
    assert standing(predicted, "rears_up") == approx((predicted.metrics["hump_trim"], 12))


def test_a_default_that_no_variable_could_mend_only_warns(standing, load_boat, study):
    boat = load_boat(DESIGNS / "cc.toml", hull__lcg="26 %")
    found = study(boat, ["top_speed"], {"propeller.pitch": {"min": "15 in", "max": "21 in", "step": "1 in"}})
    margin = column(found, "cruise_porpoising_margin")[0]
    assert margin < 0 and standing(found, "porpoises_at_cruise") == approx((margin, 0))
    assert removed(found, "cruise_porpoising_margin") == 0
    assert "No design was ruled out by the need not to porpoise" in " ".join(ruled_out_lines(found))


def test_a_towing_propeller_is_judged_on_the_tow_line(load_boat, metrics):
    narrow = {"propeller__area_ratio": 0.3, "propeller__blades": 2}
    towing, free = (
        metrics(load_boat(DESIGNS / "trawler18.toml", **narrow, operation__tow_speed=speed))["cavitation_margin"]
        for speed in ("3 kn", None)
    )
    assert towing < free - 0.4 and towing < 0
    found = as_written("towcav")
    assert all(d.variables["propeller.area_ratio"] >= d.metrics["burrill_area_ratio"] > 0.3 for d in found.front)


def test_the_trawler_that_burns_least_does_so_over_its_year():
    picks = tradeoff.run_study(tradeoff.load_problem(PROBLEMS / "trawler.toml")).picks
    assert picks["annual_fuel"].metrics["annual_fuel"] == min(pick.metrics["annual_fuel"] for pick in picks.values())
