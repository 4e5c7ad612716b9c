"""What follows a hull's dimensions, the patrol example, and designs written back out."""

import numpy as np
import pytest
from pytest import approx

import tradeoff
from tests.boats import FT, LB, PROBLEMS, SCENARIOS, gillnetter, metrics, said, study, workboat
from tradeoff.performance.baseline import Baseline
from tradeoff.performance.metrics import metrics_of
from tradeoff.physics.arrays import array
from tradeoff.scenario.write import scenario_text
from tradeoff.study.explain import explain
from tradeoff.study.export import stored_design


def varied(scenario, name, value):
    return Baseline.of(scenario).vary({name: array(value)})


@pytest.fixture(scope="module")
def patrol():
    return tradeoff.run_study(tradeoff.load_problem(PROBLEMS / "patrol-sizing.toml"))


def test_the_boat_as_written_keeps_its_weight():
    scenario = tradeoff.load_scenario(SCENARIOS / "patrol.toml")
    assert metrics(scenario)["weight"] == 50_000 * LB
    assert metrics_of(varied(scenario, "hull.length", 50 * FT)) == approx(metrics(scenario))


def test_weight_and_dimensions_follow_the_design():
    boat = workboat(hull__vcg="2.4 ft", hull__windage="30 ft2")
    longer = varied(boat, "hull.length", 40 * FT).inputs
    bottom = 8.8 / np.cos(np.radians(13))
    surface = 40 * (bottom + 10 + 0.18 * 40) / (32 * (bottom + 10 + 0.18 * 32))
    assert longer.number("hull.weight")[0] / LB == approx(11_500 * (0.65 + 0.35 * surface))
    assert longer.number("hull.lcg")[0] == approx(15 * FT)
    wider = varied(boat, "hull.chine_beam", 9.68 * FT).inputs
    assert wider.number("hull.beam")[0] == approx(11 * FT)
    for name in ("hull.vcg", "hull.windage", "drive.max_diameter", "hull.weight"):
        assert wider.number(name) > boat.given[name] < longer.number(name)
    stronger = varied(boat, "engine.power", boat.given["engine.power"] + 100e3)
    assert stronger.inputs.number("hull.weight")[0] == approx(11_500 * LB + 300)
    held = varied(workboat(hull__structure_fraction=0), "hull.length", 40 * FT)
    assert held.inputs.number("hull.weight")[0] == 11_500 * LB


def test_fuel_follows_the_range_asked_for():
    scenario = tradeoff.load_scenario(SCENARIOS / "patrol.toml")
    near, far = (varied(scenario, "operation.range", miles * 1852) for miles in (300, 600))
    assert metrics_of(far)["range"] == approx(600 * 1852, rel=1e-3)
    litres = (far.inputs.number("operation.fuel_capacity") - near.inputs.number("operation.fuel_capacity"))[0] * 1000
    assert metrics_of(far)["weight"] - metrics_of(near)["weight"] == approx(0.85 * litres)


def test_on_the_patrol_front_deadrise_buys_ride_and_costs_fuel(patrol):
    deadrise = [design.variables["hull.deadrise"] for design in patrol.front]
    impact, fuel = ([design.metrics[name] for design in patrol.front] for name in ("impact_acceleration", "fuel_power"))
    assert np.corrcoef(deadrise, impact)[0, 1] < -0.3 < 0.3 < np.corrcoef(deadrise, fuel)[0, 1]
    softest, thriftiest = (patrol.picks[name].variables for name in ("impact_acceleration", "fuel_power"))
    assert softest["hull.deadrise"] > thriftiest["hull.deadrise"] + 3
    assert min(design.metrics["porpoising_margin"] for design in patrol.front) > 0.499


def check_round_trip(result, tmp_path):
    for row in {pick.row for pick in result.picks.values()}:
        (tmp_path / "design.toml").write_text(scenario_text(stored_design(result.to_dict(), "", None, row)), "utf-8")
        assert metrics(tradeoff.load_scenario(tmp_path / "design.toml")) == approx(result.front[row - 1].metrics)


def test_a_written_out_hull_has_its_rows_metrics(patrol, tmp_path):
    check_round_trip(patrol, tmp_path)


def test_so_do_guards_engines_and_catalogue_rows(tmp_path):
    variables = {
        "guard.type": {"values": ["none", "nozzle", "cage"]},
        "guard.protection": {"values": [0.5, 0.9]},
        "engine.power": {"values": ["230 hp", "300 hp"]},
        "engine.rpm": {"values": [4000, 4400]},
        "propeller": {"catalogue": [{"diameter": "21 in", "pitch": f"{p} in", "price": p * 40} for p in (24, 27)]},
    }
    boat = gillnetter(guard__type="weed", guard__price=50)
    check_round_trip(study(boat, ["annual_cost", "top_speed", "installed_power"], variables), tmp_path)
    check_round_trip(tradeoff.run_study(tradeoff.load_problem(PROBLEMS / "bay-boat.toml")), tmp_path)


def test_explain_gives_the_change_that_predict_does():
    (weight,) = (effect for effect in explain(workboat(), False).effects if effect.input == "hull.weight")
    today, heavier = metrics(workboat()), metrics(workboat(hull__weight="12075 lb"))
    assert weight.up["fuel_power"] == approx(heavier["fuel_power"] - today["fuel_power"])
    assert weight.up["top_speed"] < 0 < weight.down["top_speed"]
    (length,) = (effect for effect in explain(workboat(), True).effects if effect.input == "hull.length")
    assert length.up["weight"] > 0


def test_a_pick_that_would_capsize_says_so():
    found = study(workboat(), ["top_speed"], {"hull.vcg": {"values": ["12 ft"]}}, search={"extrapolate": True})
    assert "Would not float upright" in said(found.warnings)
