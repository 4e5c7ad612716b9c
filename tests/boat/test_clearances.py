"""Nozzles, guards and several propellers take up room, whichever command is asked."""

import pytest
from pytest import approx

import tradeoff
from tests.constants import FT, INCH, PROBLEMS
from tradeoff.boat.clearances import largest_propeller, outside_diameter
from tradeoff.performance.baseline import Baseline

SHROUDS = [
    {"propeller__series": "ka-19a"},
    {"propeller__series": "ka-37"},
    {"propeller__nozzle_thrust_ratio": 0.9},
    *({"guard__type": name} for name in ("weed", "nozzle", "basket", "cage", "ring")),
]


@pytest.mark.parametrize("shroud", SHROUDS, ids=str)
def test_a_shroud_round_the_largest_open_propeller_does_not_fit(by_code, standing, trawler, shroud):
    prediction = tradeoff.predict(trawler(propeller__diameter="1.8 m", **shroud))
    size, room = standing(prediction, "propeller_too_large")
    assert by_code(prediction)["propeller_too_large"]["shrouded"] and size > room == approx(1.8)
    boat = Baseline.of(trawler(**shroud))
    largest = boat.vary({"propeller.diameter": largest_propeller(boat.design.inputs)})
    assert outside_diameter(largest.inputs) == approx(1.8)


def test_the_trawlers_ducts_fit_its_aperture():
    front = tradeoff.run_study(tradeoff.load_problem(PROBLEMS / "trawler.toml")).front
    ducted = [each.variables["propeller.diameter"] for each in front if each.variables["propeller.series"] == "ka-19a"]
    assert max(ducted) == approx(1.5)


def test_a_propeller_that_is_chosen_leaves_room_for_its_nozzle(trawler):
    boat = trawler(propeller__series="ka-19a", propeller__diameter=None, propeller__pitch=None)
    assert 1.4 < Baseline.of(boat).given["propeller.diameter"] <= 1.5


def test_a_guard_bolts_on_outside_a_gearcase(by_code, standing, bay_boat):
    fitted = bay_boat().given["propeller.diameter"]
    guarded = by_code(tradeoff.predict(bay_boat(drive__max_diameter=f"{fitted} m", guard__type="weed")))
    assert "propeller_too_large" not in guarded and "guard_too_small" not in guarded
    cramped = tradeoff.predict(bay_boat(drive__max_diameter=f"{0.95 * fitted} m"))
    assert standing(cramped, "propeller_too_large") == approx((fitted, 0.95 * fitted))


def test_guards_are_repropped_within_the_room(by_code, workboat):
    comparison = tradeoff.compare_guards(workboat())
    weed = next(option for option in comparison.options if option.guard == "weed")
    assert not weed.same_propeller.fits and weed.repropped.fits
    assert weed.repropped.variables["propeller.diameter"] == approx(24 * INCH / 1.15, rel=0.01)
    (finding,) = by_code(comparison).every("guard_too_large")
    sizes = {"size": approx(25.3 * INCH), "bound": approx(24 * INCH)}
    assert (finding.field, finding.figures) == ("drive.max_diameter", {"guard": "weed", "another_fits": True, **sizes})


def test_a_guard_of_fixed_size_may_not_fit_at_all(workboat):
    comparison = tradeoff.compare_guards(workboat(guards=[{"type": "cage", "diameter": "30 in"}]))
    assert comparison.recommendation == "None of these guards suits the boat."


def test_what_is_on_the_boat_is_compared_even_if_it_seems_too_large(by_code, standing, gillnetter):
    comparison = tradeoff.compare_guards(gillnetter(drive__max_diameter="1.6 ft"))
    assert [option.same_propeller.fits for option in comparison.options] == [True, False, False, False, False]
    assert by_code(comparison)["propeller_too_large"]["scope"] == "today"
    assert standing(comparison, "propeller_too_large") == approx((1.74 * FT, 1.6 * FT))


def test_advice_leaves_room_for_the_guard(workboat):
    advice = tradeoff.advise(workboat(guard__type="nozzle"), compare=["23 x 30"]).to_dict()
    assert advice["candidates"][-1]["remark"].startswith("Does not fit: the most is 22")


def test_propellers_fit_side_by_side(by_code, standing, workboat, study):
    # 8.8 ft of chine beam takes four of 22 in with 15 % between them, but not of 24 in.
    assert "propellers_overlap" not in by_code(tradeoff.predict(workboat(drive__count=4)))
    larger = tradeoff.predict(workboat(drive__count=4, propeller__diameter="24 in"))
    assert standing(larger, "propellers_overlap") == approx((24 * INCH, 8.8 * FT / 4 / 1.15))
    further_apart = tradeoff.predict(workboat(drive__count=4, drive__tip_clearance=0.25))
    assert standing(further_apart, "propellers_overlap") == approx((22 * INCH, 8.8 * FT / 4 / 1.25))
    found = study(workboat(drive__count=4), ["top_speed"], {"propeller.diameter": {"values": ["24 in"]}})
    assert "drive.count" in [miss.limit for miss in found.nearest.misses]


def test_a_ratio_with_no_nozzle_is_not_used(by_code, workboat):
    (finding,) = by_code(tradeoff.predict(workboat(propeller__outside_ratio=1.3))).every("not_used")
    assert finding.field == "propeller.outside_ratio"
    assert (finding.figures["names"], finding.figures["reason"]) == ([finding.field], "without a nozzle")
