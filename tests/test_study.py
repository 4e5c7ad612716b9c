"""Searches, limits and picks."""

from itertools import product

import moocore
import numpy as np
import pytest
from pytest import approx

import tradeoff
from tests.boats import CASES, INCH, KN, PROBLEMS, SCENARIOS, gillnetter, metrics, said, study, workboat

PITCH = {"propeller.pitch": {"min": "20 in", "max": "44 in", "step": "2 in"}}
MIXED = {
    "hull.chine_beam": {"min": "8 ft", "max": "9.5 ft"},
    "hull.deadrise": {"min": "8 deg", "max": "20 deg", "step": "2 deg"},
    "hull.lcg": {"min": "33 %", "max": "42 %"},
    "drive.gear_ratio": {"values": [1.5, 2, 2.5]},
    "propeller.diameter": {"min": "18 in", "max": "26 in", "step": "1 in"},
    "propeller.pitch": {"min": "18 in", "max": "40 in"},
    "propeller.area_ratio": {"min": 0.5, "max": 0.9},
    "guard.type": {"values": ["none", "nozzle", "weed"]},
}
FIVE = ["top_speed", "fuel_power", "cavitation_margin", "guard_protection", "hump_margin"]


def losses(result):
    signs = {name: 1 if way == "min" else -1 for name, way in result.objectives.items()}
    return np.array([[sign * design.metrics[name] for name, sign in signs.items()] for design in result.front])


def test_an_exhaustive_front_equals_one_found_by_hand():
    axes = {
        "propeller.pitch": ["22 in", "26 in", "30 in"],
        "propeller.series": ["schoenherr-4", "gawn-burrill"],
        "guard.type": ["none", "nozzle", "basket"],
    }
    names = ["top_speed", "fuel_power", "guard_protection"]
    tried = [metrics(gillnetter().changed(dict(zip(axes, values, strict=True)))) for values in product(*axes.values())]
    points = [(-m["top_speed"], m["fuel_power"], -m["guard_protection"]) for m in tried if m["top_speed"] >= 20 * KN]
    front = sorted(p for p in points if not any(q != p and np.less_equal(q, p).all() for q in points))
    found = study(gillnetter(), names, {name: {"values": v} for name, v in axes.items()}, search={"extrapolate": True})
    assert (found.method, found.evaluations) == ("exhaustive", 18)
    assert losses(found) == approx(np.array(front))


def test_nsga2_reaches_99_percent_of_the_exact_hypervolume_on_five_seeds():
    variables = {
        "propeller.diameter": {"min": "18 in", "max": "28 in", "step": "0.5 in"},
        "propeller.pitch": {"min": "24 in", "max": "50 in", "step": "0.5 in"},
        "propeller.area_ratio": {"min": 0.5, "max": 1.0, "step": 0.05},
        "drive.gear_ratio": {"min": 1.0, "max": 2.5, "step": 0.125},
    }
    boat = tradeoff.load_scenario(CASES / "patrol-propulsion.toml")
    exact = study(boat, FIVE[:3], variables, search={"method": "exhaustive"})
    best, span = losses(exact).min(axis=0), np.ptp(losses(exact), axis=0)

    def volume(result):
        return moocore.hypervolume((losses(result) - best) / span, ref=[1.1] * 3)

    for seed in range(1, 6):
        found = study(boat, FIVE[:3], variables, search={"method": "nsga2", "seed": seed})
        assert found.evaluations < 0.1 * exact.evaluations
        assert 0.99 <= volume(found) / volume(exact) <= 1 + 1e-9


@pytest.mark.parametrize("method", ["nsga2", "nsga3"])
def test_hull_propeller_gear_and_guard_together_and_the_same_for_a_seed(method):
    def run(seed):
        return study(
            workboat(), FIVE, MIXED, search={"method": method, "seed": seed, "population": 40, "generations": 6}
        )

    first = run(3)
    assert first.to_dict() == run(3).to_dict()
    assert first.front != run(4).front
    assert first.evaluations <= 240 and set(first.picks) == {*FIVE, "balanced"}
    assert moocore.is_nondominated(losses(first)).all()
    assert all(design.metrics["top_speed"] >= 20 * KN for design in first.front)


def test_a_search_of_a_tiny_grid_stops_when_it_is_spent():
    found = study(workboat(), FIVE[:2], PITCH, search={"method": "nsga2"})
    assert found.evaluations <= 13 and found.front == study(workboat(), FIVE[:2], PITCH).front


def test_a_methods_range_is_a_limit_unless_extrapolation_is_asked_for():
    boat = workboat(drive__gear_ratio=3, operation__cruise_speed="14 kn")
    inside = study(boat, ["top_speed"], PITCH).picks["top_speed"]
    assert inside.variables["propeller.pitch"] == approx(38 * INCH)
    assert "Gawn-Burrill series (at most 1.8)" in said(inside.held_by)
    outside = study(boat, ["top_speed"], PITCH, search={"extrapolate": True})
    assert "pitch ratio is 2" in said(outside.warnings)
    assert outside.picks["top_speed"].held_by == ["propeller.pitch at its upper bound of 44 in"]


def test_a_range_that_the_variables_cannot_mend_is_a_warning():
    found = study(
        tradeoff.load_scenario(CASES / "supply-boat.toml"), ["top_speed"], {"drive.gear_ratio": {"values": [1.8, 2]}}
    )
    assert found.front and "mean wetted length" in said(found.warnings)


def test_picks_are_set_against_today_and_name_what_holds_them():
    variables = PITCH | {"propeller.diameter": {"min": "20 in", "max": "30 in", "step": "1 in"}}
    found = study(workboat(), ["top_speed", "cavitation_margin"], variables, limits={"top_speed": {"min": "28 kn"}})
    assert found.baseline.metrics == metrics(workboat())
    assert max(design.variables["propeller.diameter"] for design in found.front) == approx(24 * INCH)
    pick = found.picks["cavitation_margin"]
    assert pick.metrics["cavitation_margin"] == max(design.metrics["cavitation_margin"] for design in found.front)
    assert pick.change["top_speed"] == approx(pick.metrics["top_speed"] - found.baseline.metrics["top_speed"])
    assert "the limit on top_speed (at least 28 kn)" in pick.held_by
    assert "fits under the hull" in said(pick.held_by)


def test_with_nothing_feasible_the_nearest_miss_is_the_closest():
    fastest = study(workboat(), ["top_speed"], PITCH).front[0]
    found = study(workboat(), ["fuel_power"], PITCH, limits={"top_speed": {"min": "50 kn"}})
    (miss,) = found.nearest.misses
    assert not found.front and found.nearest.variables == fastest.variables
    assert (miss.limit, miss.by) == ("top_speed", approx(50 * KN - fastest.metrics["top_speed"]))


def test_an_idle_variable_is_named_and_left_as_it_is():
    found = study(workboat(), ["max top_engine_rpm"], {"propeller.blades": {"min": 3, "max": 5}})
    assert found.front[0].variables == {"propeller.blades": 3}
    assert "propeller.blades changed no objective" in said(found.warnings)


def test_unquoted_keys_are_the_same_as_quoted():
    nested = {"propeller": {"pitch": PITCH["propeller.pitch"]}}
    assert study(workboat(), FIVE[:2], nested).front == study(workboat(), FIVE[:2], PITCH).front


def test_stock_sizes():
    variables = {name: {"stock": True} for name in ("propeller.diameter", "propeller.pitch", "drive.gear_ratio")}
    found = study(workboat(propeller__area_ratio=0.9), FIVE[:3], variables)
    inches = [design.variables[name] / INCH for design in found.front for name in list(variables)[:2]]
    assert inches == approx(np.round(inches))
    assert {design.variables["drive.gear_ratio"] for design in found.front} & {1.533, 1.75, 2.21, 2.57}
    assert "beyond most stock propellers" in said(found.warnings)


def test_each_row_of_a_catalogue_is_one_choice():
    found = tradeoff.run_study(tradeoff.load_problem(PROBLEMS / "bay-boat.toml"))
    (design,) = (design for design in found.front if design.variables["propeller"] == "Steel 15.25x19")
    changes = {"propeller.pitch": "19 in", "propeller.cup": True}
    assert found.evaluations == 8 and design.variables["propeller.price"] == 640
    assert design.metrics == approx(metrics(tradeoff.load_scenario(SCENARIOS / "bay-boat.toml", changes)))


@pytest.mark.parametrize(
    ("change", "field", "words"),
    [
        ({"objectives": ["topspeed"]}, "objectives", "did you mean top_speed?"),
        ({"objectives": ["top_engine_rpm"]}, "objectives", "no better direction"),
        ({"objectives": ["annual_cost"]}, "objectives", "[economics]"),
        ({"objectives": []}, "objectives", "list 1 to"),
        ({"variables": {}}, "variables", "give 1 to"),
        ({"variables": {"pitch": {"min": "1 m", "max": "2 m"}}}, "variables.pitch", "did you mean propeller.pitch"),
        ({"variables": {"propeller.pitch": {"min": 18, "max": 30}}}, "variables.propeller.pitch", "no unit"),
        ({"variables": {"propeller.pitch": {"min": "2 m", "max": "1 m"}}}, "variables.propeller.pitch", "swap"),
        (
            {"variables": {"drive.gear_ratio": {"min": 1, "max": 2, "step": 0}}},
            "variables.drive.gear_ratio",
            "above zero",
        ),
        (
            {"variables": {"drive.gear_ratio": {"min": 1, "mx": 2}}},
            "variables.drive.gear_ratio.mx",
            "did you mean max?",
        ),
        ({"variables": {"guard.type": {"values": ["net"]}}}, "variables.guard.type", "not a choice"),
        ({"variables": {"propeller.series": {"values": ["table"]}}}, "variables.propeller.series", "needs it"),
        ({"limits": {"top_speed": {"min": 28}}}, "limits.top_speed", "no unit"),
        ({"limits": {"top_speed": {"minimum": "28 kn"}}}, "limits.top_speed.minimum", "did you mean min?"),
        ({"search": {"generations": 5000, "population": 2000, "method": "nsga2"}}, "search.generations", "limit"),
        ({"search": {"method": "exhaustive"}, "variables": MIXED}, "search.method", "continuous"),
    ],
)
def test_bad_problems(change, field, words):
    with pytest.raises(tradeoff.InputError) as caught:
        study(workboat(), **{"objectives": ["top_speed"], "variables": PITCH} | change)
    assert caught.value.faults[0].field == field and words in str(caught.value)
