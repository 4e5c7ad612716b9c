"""The run from rest at full throttle."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import tradeoff
from tests.constants import KN, SCENARIOS
from tradeoff.performance.baseline import Baseline
from tradeoff.performance.operating_point import thrust_factor
from tradeoff.performance.towing import flat_out


@settings(max_examples=12)
@given(pitch=st.floats(20, 38), power=st.floats(110, 450), lcg=st.floats(28, 42))
def test_top_speed_is_the_first_speed_that_runs_out_of_torque_or_revs(metrics, workboat, pitch, power, lcg):
    scenario = workboat(propeller__pitch=f"{pitch} in", engine__power=f"{power} hp", hull__lcg=f"{lcg} %")
    top, engine = metrics(scenario)["top_speed"], Baseline.of(scenario).design.boat.engine
    points = tradeoff.predict(scenario, [f"{top * share} m/s" for share in np.linspace(0.05, 1, 80)]).points
    used = [max(p.engine_rpm / 3000, p.engine_power / engine.full_load(np.array([p.engine_rpm]))[0]) for p in points]
    assert max(used[:-1]) < 1.002
    assert used[-1] == approx(1, abs=1e-3)


def test_a_boat_that_cannot_climb_its_hump_stays_behind_it(by_code, gillnetter):
    table = [["5 kn", "400 lbf"], ["12 kn", "2600 lbf"], ["18 kn", "1200 lbf"], ["40 kn", "2000 lbf"]]
    prediction = tradeoff.predict(gillnetter(hull__resistance=table))
    assert prediction.metrics["top_speed"] < 12 * KN
    assert prediction.metrics["hump_margin"] < 0
    held = {"top": approx(prediction.metrics["top_speed"]), "cruise": approx(20 * KN), "short": True}
    assert by_code(prediction)["held_at_hump"] == held


def test_hump_margin_is_the_extra_resistance_that_would_stop_the_boat(gillnetter, metrics):
    margin = metrics(gillnetter())["hump_margin"]
    speeds = [metrics(gillnetter(calibration__resistance=1 + margin + nudge))["top_speed"] for nudge in (-0.005, 0.005)]
    assert speeds[0] > 20 * KN > speeds[1]


@pytest.mark.parametrize("name", ["bay-boat", "lobster-boat", "trawler", "water-taxi"])
def test_badly_matched_designs_end_at_a_balance_with_thrust_to_spare_below_it(name):
    baseline, random = Baseline.of(tradeoff.load_scenario(SCENARIOS / f"{name}.toml")), np.random.default_rng(3)
    spans = {"propeller.diameter": (0.4, 1.3), "propeller.pitch": (0.2, 2.7), "engine.power": (0.2, 3)}
    varied = {field: baseline.given[field] * random.uniform(*span, 2000) for field, span in spans.items()}
    designs = baseline.vary(varied, resize=False)
    point = flat_out(designs.boat, designs.top.speed * np.linspace(0.1, 1, 10)[:, None])
    ratio = point.forces.thrust * thrust_factor(designs.boat, point.speed) / point.resistance.total
    # In deep cavitation the engine can settle at more than one speed.
    sound = (point.forces.thrust_lost <= 0.1 * point.forces.sound_kt).all(axis=0)
    assert sound.sum() > 500
    assert ratio[-1, sound] == approx(1, abs=1e-4)
    assert ratio[:-1, sound].min() > 0.99
