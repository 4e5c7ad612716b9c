"""A displacement hull in a scenario: the choice of method, its checks, and sizing."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import tradeoff
from tests.constants import KN
from tradeoff.boat.kinds import METHODS
from tradeoff.boat.resistance.displacement import DisplacementMethod
from tradeoff.performance.baseline import Baseline
from tradeoff.performance.metrics import METRICS
from tradeoff.physics.arrays import array


@pytest.mark.parametrize(
    ("size", "power", "method"),
    [
        (("190 t", "22 m", "6.6 m"), "400 kW", "oortmerssen"),
        (("5000 t", "110 m", "16 m"), "4000 kW", "holtrop"),
        (("12 t", "13 m", "3.8 m"), "250 kW", "delft"),
    ],
)
def test_the_method_is_chosen_by_proportions(size, power, method):
    hull = {"type": "displacement", **dict(zip(("weight", "length", "beam"), size, strict=True))}
    prediction = tradeoff.predict(tradeoff.load_scenario({"hull": hull, "engine": {"power": power, "rpm": 900}}))
    assert f"hull.method = {method}:" in " ".join(prediction.assumptions)
    assert "hull.draft = " in " ".join(prediction.assumptions)


def test_a_yacht_from_four_figures_makes_about_hull_speed_and_is_warned(by_code, ranges_left):
    hull = {"type": "displacement", "weight": "11220 lb", "length": "25 ft", "beam": "10.8 ft"}
    prediction = tradeoff.predict(tradeoff.load_scenario({"hull": hull, "engine": {"power": "23 hp", "rpm": 3200}}))
    assert prediction.metrics["top_speed"] / KN == approx(1.34 * 25**0.5, rel=0.12)
    assert "waterline beam over length" in [quantity for *_, quantity in ranges_left(prediction)]
    assert "over_propped" not in by_code(prediction)


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"hull__draft": "6 m"}, "hull.draft"),
        ({"hull__draft": "1 m"}, "hull.draft"),
        ({"hull__midship_coefficient": 0.6}, "hull.midship_coefficient"),
        ({"hull__method": "long"}, "hull.method"),
        ({"duty": [{"share": 0.5, "speed": "8 kn"}]}, "duty"),
        ({"operation__hours_per_year": None}, "operation.hours_per_year"),
    ],
)
def test_contradictions(trawler, changes, field):
    with pytest.raises(tradeoff.InputError) as caught:
        trawler(**changes)
    assert caught.value.faults[0].field == field


@settings(max_examples=12)
@given(
    seed=st.integers(0, 10**6),
    method=st.sampled_from([name for name, kind in METHODS.items() if issubclass(kind, DisplacementMethod)]),
    drive=st.sampled_from(
        [{"propeller.series": name} for name in ("wageningen-b", "ka-19a", "ka-37")] + [{"drive.type": "jet"}]
    ),
)
def test_finite_metrics_and_positive_resistance_in_wide_bounds(trawler, seed, method, drive):
    bounds = {"hull.length": (6, 90), "hull.beam": (1.5, 16), "hull.draft": (0.3, 7), "hull.lcg_share": (0.3, 0.65)}
    bounds |= {"hull.prismatic_coefficient": (0.4, 0.92), "propeller.diameter": (0.3, 4), "propeller.pitch": (0.2, 5)}
    bounds |= {"engine.power": (1e4, 8e6), "propeller.area_ratio": (0.2, 1.4), "drive.nozzle_diameter": (0.02, 2)}
    random = np.random.default_rng(seed)
    variables = {name: random.uniform(*ends, 400) for name, ends in bounds.items()} | drive
    boat = trawler(hull__method=method, operation__sailing_speed="6 kn", propeller__when_sailing="freewheeling")
    designs = Baseline.of(boat).vary(variables)
    assert all(np.isfinite(m.function(designs)).all() for m in METRICS.values() if m.available(designs.inputs))
    body = designs.boat.body
    assert (body.hull.run(np.geomspace(0.01, 30, 60)[:, None], body.water).bare > 0).all()


def test_sized_hulls_float_their_weight_and_write_back_out(check_round_trip, metrics, study, trawler, tmp_path):
    variables = {
        "hull.length": {"min": "20 m", "max": "27 m"},
        "hull.beam": {"min": "5.5 m", "max": "7.5 m"},
        "hull.draft": {"min": "2.2 m", "max": "3 m"},
        "hull.prismatic_coefficient": {"min": 0.55, "max": 0.68},
    }
    found = study(
        trawler(),
        ["fuel_power", "metacentric_height", "weight"],
        variables,
        search={"population": 60, "generations": 5},
    )
    for design in found.front:
        assert (
            0.7 - 1e-6 <= design.metrics["weight"] / 1026.02 / np.prod(list(design.variables.values())) <= 0.97 + 1e-6
        )
    check_round_trip(found, tmp_path)
    wider = Baseline.of(trawler()).vary({"hull.beam": array(7.2)})
    assert METRICS["weight"].function(wider) > 190e3 and wider.inputs.number("hull.draft") < 2.6
    assert METRICS["metacentric_height"].function(wider) > metrics(trawler())["metacentric_height"] + 0.3
