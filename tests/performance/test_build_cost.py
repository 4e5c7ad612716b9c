"""The cost of building and of owning."""

import pytest
from pytest import approx

import tradeoff
from tests.constants import DESIGNS, PROBLEMS
from tradeoff.report import cost_tables, study_tables
from tradeoff.report.html import study_html


def rates_listed(prediction):
    return {line.split()[0].removeprefix("economics.") for line in prediction.assumptions if "US dollars" in line}


def test_it_needs_no_economics_and_lists_the_rates_that_it_used(workboat, bay_boat):
    inboard, outboard = tradeoff.predict(workboat()), tradeoff.predict(bay_boat())
    assert sum(inboard.build_costs.values()) == approx(inboard.metrics["build_cost"])
    assert rates_listed(inboard) == {"grp_rate", "diesel_rate", "gear_rate", "shaft_rate", "propeller_rate"}
    assert rates_listed(outboard) == {"grp_rate", "petrol_rate", "propeller_rate"}
    assert inboard.metrics["ownership_cost"] is None


def test_a_rate_is_the_users_own_and_needs_no_fuel_price(workboat):
    boat = workboat(economics__diesel_rate="100 / hp", economics__grp_rate="10 / lb", hull__structure_weight="3000 lb")
    prediction = tradeoff.predict(boat)
    assert (prediction.build_costs["engines"], prediction.build_costs["structure"]) == approx((33_000, 30_000))
    assert rates_listed(prediction) == {"gear_rate", "shaft_rate", "propeller_rate"}


def test_a_rate_can_be_a_variable_without_a_fuel_price(workboat, study):
    result = study(workboat(), ["build_cost"], {"economics.diesel_rate": {"values": ["100 / hp", "200 / hp"]}})
    assert result.picks["build_cost"].variables["economics.diesel_rate"] == approx(100 / 745.7)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"economics__distance_per_year": "3000 nmi"}, r"economics\.fuel_price.*distance_per_year needs it"),
        ({"economics__steel_rate": 12}, r"economics\.steel_rate.*12 / kg"),
        ({"economics__diesel_rate": "300 / kg"}, r"economics\.diesel_rate"),
        ({"hull__material": "steal"}, r"hull\.material.*steel"),
    ],
)
def test_bad_input_names_its_field_and_its_fix(workboat, changes, words):
    with pytest.raises(tradeoff.InputError, match=f"(?s){words}"):
        workboat(**changes)


def test_another_currency_is_warned_of_until_it_has_rates(by_code, bay_boat, metrics, study):
    def warned(result):
        return "rates_in_dollars" in by_code(result)

    euros = bay_boat(economics__currency="EUR")
    own = {"economics.grp_rate": "25 / kg", "economics.petrol_rate": "140 / kW", "economics.propeller_price": 500}
    exchanged = euros.changed({"economics.exchange_rate": 0.8})
    boats = euros, bay_boat(economics__currency="usd"), euros.changed(own), exchanged
    assert [warned(tradeoff.predict(boat)) for boat in boats] == [True, False, False, False]
    (finding,) = by_code(tradeoff.predict(euros)).every("rates_in_dollars")
    assert (finding.field, finding.figures) == ("economics.exchange_rate", {"currency": "EUR"})
    assert warned(study(euros, ["build_cost"], {"propeller.pitch": {"values": ["17 in", "18 in"]}}))
    assert not warned(tradeoff.compare_guards(euros))
    assert metrics(exchanged)["build_cost"] == approx(0.8 * metrics(euros)["build_cost"])
    both = euros.changed(own | {"economics.exchange_rate": 0.8})
    assert metrics(both)["build_cost"] == metrics(euros.changed(own))["build_cost"]


def test_more_machinery_costs_more(workboat):
    def costs(**changes):
        return tradeoff.predict(workboat(**changes)).build_costs

    one, two, deep = costs(), costs(drive__count=2), costs(drive__gear_ratio=3)
    assert all(two[part] == approx(2 * one[part]) for part in ("engines", "gears", "shafts", "propellers"))
    assert (deep["gears"], deep["shafts"]) == approx((1.5 * one["gears"], 1.5 * one["shafts"]))
    ducted = costs(propeller__series="ka-19a", propeller__area_ratio=0.65)
    assert ducted["propellers"] == approx(2 * one["propellers"] * 0.65 / 0.6)


def test_a_jet_is_paid_for_once(workboat):
    rated, priced = (
        tradeoff.predict(workboat(drive__type="jet", drive__jet_price=p)).build_costs for p in (None, 9000)
    )
    assert set(rated) == set(priced) == {"structure", "engines", "jets"}
    assert (rated["jets"], priced["jets"]) == approx((150 * 330 * 0.7457, 9000), rel=1e-4)


@pytest.mark.parametrize("new", [False, True])
def test_owning_counts_the_guard_and_the_propeller_once(workboat, metrics, new):
    year = {"economics__fuel_price": "1 / L", "economics__distance_per_year": "2000 nmi", "economics__years": 20}

    def costs(guard, propeller):
        offer = [{"type": "nozzle", "price": guard, "life": "4 yr"}]
        prices = {"guards": offer, "guard__type": "nozzle", "economics__propeller_price": propeller}
        return metrics(workboat(**year, **prices, propeller__new=new))

    plain, guard, propeller = costs(1000, 2000), costs(5000, 2000), costs(1000, 6000)
    assert guard["build_cost"] == propeller["build_cost"] == approx(plain["build_cost"] + 4000)
    assert guard["ownership_cost"] - plain["ownership_cost"] == approx(4000 / 4)
    assert propeller["ownership_cost"] - plain["ownership_cost"] == approx(4000 / 20)
    running = plain["annual_cost"] - new * 2000 / 20
    assert plain["ownership_cost"] == approx(running + (plain["build_cost"] - 1000) / 20)


def test_what_is_left_out_or_out_of_range_is_said(gillnetter, load_boat):
    def note(scenario):
        return cost_tables.building_table(tradeoff.predict(scenario)).note

    assert "hull is left out" in note(gillnetter()) and "left out" not in note(gillnetter(hull__structure_weight="1 t"))
    assert "battery is left out" in note(load_boat(DESIGNS / "launch.toml", operation__fuel_capacity=None))
    assert "outside the range of ISO" in note(load_boat(DESIGNS / "pilot.toml", hull__length="25 m"))
    assert "outside" not in note(load_boat(DESIGNS / "pilot.toml"))


def test_the_example_trades_first_cost_against_fuel(check_round_trip, tmp_path):
    result = tradeoff.run_study(tradeoff.load_problem(PROBLEMS / "first-cost.toml"))
    cheap, thrifty = (result.picks[name] for name in ("build_cost", "annual_fuel"))
    assert cheap.metrics["build_cost"] < 0.97 * thrifty.metrics["build_cost"]
    assert thrifty.metrics["annual_fuel"] < 0.9 * cheap.metrics["annual_fuel"]
    assert cheap.variables["drive.gear_ratio"] < thrifty.variables["drive.gear_ratio"]
    table = study_tables.building_table(result, study_tables.featured_boats(result))
    assert f"{cheap.metrics['build_cost']:,.0f}" in table.rows[-1] and table.title in study_html(result)
    check_round_trip(result, tmp_path)
