"""What a propeller of any series may have: cup, and a nozzle by theory."""

import numpy as np
import pytest
from pytest import approx

import tradeoff
from tests.constants import PROBLEMS


def test_cup_is_an_inch_of_pitch(metrics, workboat):
    assert metrics(workboat(propeller__cup=True)) == approx(metrics(workboat(propeller__pitch="31 in")))


def test_on_a_fast_boat_a_decelerating_nozzle_buys_cavitation_margin_with_fuel(by_code, check_round_trip, tmp_path):
    result = tradeoff.run_study(tradeoff.load_problem(PROBLEMS / "nozzle.toml"))
    calm, thrifty = (result.picks[name] for name in ("cavitation_margin", "fuel_power"))
    ratio = "propeller.nozzle_thrust_ratio"
    assert calm.variables[ratio] > max(thrifty.variables[ratio], 1)
    assert calm.metrics["cavitation_margin"] > result.baseline.metrics["cavitation_margin"]
    assert calm.metrics["fuel_power"] > thrifty.metrics["fuel_power"]
    assert min(design.metrics["nozzle_cavitation_margin"] for design in result.front) >= 0
    assert "nozzle_is_theory" in by_code(result)
    check_round_trip(result, tmp_path)


def test_length_costs_fuel_and_spares_the_nozzle(by_code, outside, workboat):
    short, long = (
        tradeoff.predict(workboat(propeller__nozzle_thrust_ratio=1.3, propeller__nozzle_length_ratio=length))
        for length in (0.3, 1.0)
    )
    assert long.points[3].delivered_power > short.points[3].delivered_power
    assert long.metrics["nozzle_cavitation_margin"] > short.metrics["nozzle_cavitation_margin"]
    lift = outside(short, "nozzle_fails")["Oosterveld's nozzle theory", "nozzle's lift coefficient"]
    assert max(lift["values"]) < lift["low"] == -1 and "nozzle_fails" not in by_code(long)
    assert long.points[3].nozzle_thrust_share == approx(-0.3) and long.metrics["bollard_pull_astern"] is None


def test_designs_may_differ_in_thrust_alone(check_batch, workboat):
    check_batch(workboat(), {"propeller.nozzle_length_ratio": np.linspace(0.3, 1.2, 4)})
    check_batch(workboat(guard__type="weed"), {"guard.drag_coefficient": np.linspace(-0.2, 0, 4)})


@pytest.mark.parametrize("series", ["gawn-burrill", "wageningen-b", "ka-19a"])
def test_any_nozzle_and_ring_is_finite_and_the_same_in_a_batch(check_batch, workboat, series):
    random, count = np.random.default_rng(1), 150
    bounds = {"nozzle_thrust_ratio": (0.5, 2), "nozzle_length_ratio": (0.1, 2), "nozzle_thickness_ratio": (0, 0.3)}
    bounds |= {"diameter": (0.2, 1.0), "pitch": (0.15, 1.5)}
    variables = {f"propeller.{key}": random.uniform(*ends, count) for key, ends in bounds.items()}
    variables["guard.type"] = np.resize(["ring", "none", "cage"], count)
    check_batch(workboat(propeller__series=series), variables)
