"""Hull, propeller and engine together."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import tradeoff
from tests.boats import BARE, HP, KN, LBF, SCENARIOS, gillnetter, metrics, said, workboat
from tradeoff.performance.baseline import Baseline
from tradeoff.performance.checks import checks
from tradeoff.performance.metrics import METRICS

WIDE = {
    "hull.length": (5, 40),
    "hull.chine_beam": (0.8, 9),
    "hull.deadrise": (0, 45),
    "hull.lcg_share": (0.1, 0.7),
    "hull.tab_angle": (0, 30),
    "engine.power": (3e3, 3e6),
    "drive.gear_ratio": (0.5, 8),
    "propeller.diameter": (0.1, 2.5),
    "propeller.pitch": (0.1, 3),
    "propeller.area_ratio": (0.15, 1.5),
    "operation.cruise_speed": (0.5, 40),
    "operation.wave_height": (0, 4),
}
PATROL = Baseline.of(tradeoff.load_scenario(SCENARIOS / "patrol.toml"))
SERIES = st.sampled_from(["gawn-burrill", "wageningen-b", "schoenherr-1", "schoenherr-4"])


def population(seed, count):
    random = np.random.default_rng(seed)
    variables = {
        name: np.clip(random.uniform(low - 0.1 * (high - low), high, count), low, high)
        for name, (low, high) in WIDE.items()
    }
    return variables | {"guard.type": random.choice(["none", "weed", "nozzle", "basket", "cage"], count)}


def every_metric(variables, series):
    designs = PATROL.vary(variables | {"propeller.series": series})
    count = variables["guard.type"].size
    assert all(np.isfinite(check.reading.excess).all() for check in checks(designs))
    return np.array(
        [np.broadcast_to(m.function(designs), count) for m in METRICS.values() if m.available(designs.inputs)]
    )


@settings(max_examples=8)
@given(seed=st.integers(0, 10**6), series=SERIES)
def test_every_metric_is_finite_in_wide_bounds(seed, series):
    assert np.isfinite(every_metric(population(seed, 500), series)).all()


@settings(max_examples=4)
@given(seed=st.integers(0, 10**6), series=SERIES)
def test_a_batch_equals_its_designs_one_by_one(seed, series):
    variables = population(seed, 700)
    together = every_metric(variables, series)
    for at in range(0, 700, 140):
        alone = every_metric({name: values[at : at + 1] for name, values in variables.items()}, series)
        assert alone[:, 0] == approx(together[:, at], rel=1e-9, abs=1e-12)


@settings(max_examples=12)
@given(pitch=st.floats(20, 38), power=st.floats(110, 450), lcg=st.floats(28, 42))
def test_top_speed_is_the_first_speed_that_runs_out_of_torque_or_revs(pitch, power, lcg):
    scenario = workboat(propeller__pitch=f"{pitch} in", engine__power=f"{power} hp", hull__lcg=f"{lcg} %")
    top, engine = metrics(scenario)["top_speed"], Baseline.of(scenario).design.boat.engine
    points = tradeoff.predict(scenario, [f"{top * share} m/s" for share in np.linspace(0.05, 1, 80)]).points
    used = [max(p.engine_rpm / 3000, p.engine_power / engine.full_load(np.array([p.engine_rpm]))[0]) for p in points]
    assert max(used[:-1]) < 1.002
    assert used[-1] == approx(1, abs=1e-3)


def test_a_boat_that_cannot_climb_its_hump_stays_behind_it():
    table = [["5 kn", "400 lbf"], ["12 kn", "2600 lbf"], ["18 kn", "1200 lbf"], ["40 kn", "2000 lbf"]]
    prediction = tradeoff.predict(gillnetter(hull__resistance=table))
    assert prediction.metrics["top_speed"] < 12 * KN
    assert prediction.metrics["hump_margin"] < 0
    assert "cannot climb its hump" in said(prediction.warnings)


def test_hump_margin_is_the_extra_resistance_that_would_stop_the_boat():
    margin = metrics(gillnetter())["hump_margin"]
    speeds = [metrics(gillnetter(calibration__resistance=1 + margin + nudge))["top_speed"] for nudge in (-0.005, 0.005)]
    assert speeds[0] > 20 * KN > speeds[1]


@pytest.mark.parametrize(
    ("pitch", "words"), [("2 ft", "Too little pitch"), ("2.47 ft", "suits"), ("2.78 ft", "Too much pitch")]
)
def test_the_match_is_said_in_words(pitch, words):
    assert words in tradeoff.predict(gillnetter(propeller__pitch=pitch)).engine_match


def test_a_table_warns_beyond_its_ends():
    short = gillnetter(hull__resistance=[["10 kn", "1100 lbf"], ["24 kn", "1477 lbf"]])
    prediction = tradeoff.predict(short, ["0 kn", "5 kn", "17 kn"])
    assert [point.bare_resistance / LBF for point in prediction.points] == approx([0, 275, 1288.5])
    assert sum("range of the resistance table" in warning for warning in prediction.warnings) == 2


def test_two_shafts_share_the_load():
    doubled = [
        [speed, f"{2 * float(force.split()[0])} lbf"] for speed, force in gillnetter().document["hull"]["resistance"]
    ]
    one, two = metrics(gillnetter()), metrics(gillnetter(drive__count=2, hull__resistance=doubled))
    assert (two["top_speed"], two["fuel_rate"]) == approx((one["top_speed"], 2 * one["fuel_rate"]))


def test_diesel_fuel_matches_a_makers_sheet():
    """Cummins QSB6.7, 224 kW at 2,600 rpm: 55.7 L/h there, and 20.6 L/h for 83 kW at 1,800 rpm."""
    engine = Baseline.of(workboat(engine__power="224 kW", engine__rpm=2600)).design.boat.engine
    litres = engine.fuel_power(np.array([2600, 1800]), np.array([224e3, 83e3])) * 3600 / (43e6 * 0.85)
    assert litres == approx([55.7, 20.6], rel=0.086)  # Twice the line's own rms error.


def test_a_new_rating_scales_the_given_curve():
    weaker = tradeoff.predict(gillnetter(engine__power="200 hp"))
    assert weaker.points[-1].engine_power / HP == approx(200 * weaker.metrics["top_engine_rpm"] / 4200, rel=1e-3)


def test_a_bare_boat_gets_a_fitting_propeller_and_every_estimate_is_listed():
    prediction = tradeoff.predict(tradeoff.load_scenario(BARE))
    assert 27 < prediction.metrics["top_speed"] / KN < 36
    assert "suits the engine" in prediction.engine_match
    listed = {line.partition(" = ")[0] for line in prediction.assumptions}
    assert {"hull.lcg", "hull.deadrise", "hull.chine_beam", "drive.gear_ratio", "propeller.pitch"} <= listed
    assert {"operation.cruise_speed", "engine.curve", "drive.depth", "hull.windage"} <= listed
    assert "hull.weight" not in listed


def test_an_electric_boat_has_range_and_no_fuel():
    prediction = tradeoff.predict(workboat(engine__fuel="electric", operation__fuel_capacity="200 kWh"), ["20 kn"])
    found = prediction.metrics
    assert found["fuel_rate"] is None
    assert found["fuel_power"] == approx(prediction.points[0].engine_power / 0.9)
    assert found["range"] == approx(200 * 3.6e6 / found["fuel_power"] * 20 * KN)


def test_a_race_boat_is_beyond_the_methods():
    changes = {"hull.weight": "2000 lb", "hull.length": "20 ft", "engine.power": "400 hp", "propeller.pitch": "28 in"}
    prediction = tradeoff.predict(tradeoff.load_scenario(SCENARIOS / "bay-boat.toml", changes))
    assert "beyond the methods" in said(prediction.warnings)
    assert "No error can be stated" in prediction.expected_error
