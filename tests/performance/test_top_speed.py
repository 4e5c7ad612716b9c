"""The run from rest at full throttle."""

import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import tradeoff
from tests.constants import KN
from tradeoff.performance.baseline import Baseline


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
