"""Every metric, over populations far wider than any study's."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import tradeoff
from tests.constants import SCENARIOS
from tradeoff.performance.baseline import Baseline
from tradeoff.performance.method_ranges import method_ranges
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
SERIES = st.sampled_from(["gawn-burrill", "wageningen-b", "schoenherr-1", "schoenherr-4"])


@pytest.fixture(scope="module")
def patrol():
    return Baseline.of(tradeoff.load_scenario(SCENARIOS / "patrol.toml"))


def population(seed, count):
    random = np.random.default_rng(seed)
    variables = {
        name: np.clip(random.uniform(low - 0.1 * (high - low), high, count), low, high)
        for name, (low, high) in WIDE.items()
    }
    return variables | {"guard.type": random.choice(["none", "weed", "nozzle", "basket", "cage"], count)}


def every_metric(patrol, variables, series):
    designs = patrol.vary(variables | {"propeller.series": series})
    count = variables["guard.type"].size
    assert all(np.isfinite(check.excess).all() for check in method_ranges(designs))
    return np.array(
        [np.broadcast_to(m.function(designs), count) for m in METRICS.values() if m.available(designs.inputs)]
    )


@settings(max_examples=8)
@given(seed=st.integers(0, 10**6), series=SERIES)
def test_every_metric_is_finite_in_wide_bounds(patrol, seed, series):
    assert np.isfinite(every_metric(patrol, population(seed, 500), series)).all()


@settings(max_examples=4)
@given(seed=st.integers(0, 10**6), series=SERIES)
def test_a_batch_equals_its_designs_one_by_one(patrol, seed, series):
    variables = population(seed, 700)
    together = every_metric(patrol, variables, series)
    for at in range(0, 700, 140):
        alone = every_metric(patrol, {name: values[at : at + 1] for name, values in variables.items()}, series)
        assert alone[:, 0] == approx(together[:, at], rel=1e-9, abs=1e-12)
