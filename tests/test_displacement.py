"""Displacement hulls: the worked examples, the choice of method, and sizing."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import tradeoff
from tests.boats import KN, SCENARIOS, fields, metrics, said, study
from tests.test_sizing import check_round_trip
from tradeoff.performance.baseline import Baseline
from tradeoff.performance.metrics import METRICS
from tradeoff.physics.arrays import array
from tradeoff.physics.hulls import oortmerssen
from tradeoff.physics.hulls.form import Form
from tradeoff.physics.water import Water
from tradeoff.scenario.model import HULL_METHODS

WATER = {"density": "1025 kg/m3", "viscosity": "1.1883e-6 m2/s"}


def trawler(**changes):
    return tradeoff.load_scenario(SCENARIOS / "trawler.toml", fields(changes))


def ship(hull, drive, propeller):
    return tradeoff.load_scenario(
        {
            "water": WATER,
            "hull": {"type": "displacement", **hull},
            "drive": {"gear_ratio": 1, **drive},
            "engine": {"power": "36000 kW", "rpm": 110},
            "propeller": propeller,
            "operation": {"cruise_speed": "25 kn"},
        }
    )


@pytest.mark.parametrize(
    ("method", "kilonewtons", "wake", "deduction"),
    [("holtrop-1982", 1793.26, 0.2584, 0.1747), ("holtrop", 1815.3, 0.2752, 0.1984)],
)
def test_holtrop_and_mennens_1982_ship(method, kilonewtons, wake, deduction):
    hull = {"weight": f"{37_500 * 1025} kg", "length": "205 m", "beam": "32 m", "draft": "10 m", "lcg": "49.25 %"}
    hull |= {"midship_coefficient": 0.98, "waterplane_coefficient": 0.75, "stern": "u", "transom_area": "16 m2"}
    hull |= {"bulb_area": "20 m2", "bulb_height": "4 m", "appendage_area": "50 m2", "appendage_factor": 1.5}
    propeller = {"diameter": "8 m", "pitch": "8.6 m", "blades": 4, "area_ratio": 0.7393}
    design = Baseline.of(ship(hull | {"method": method}, {"depth": "5.8 m"}, propeller)).design
    drive, cruise = design.boat.drive, design.cruise
    assert cruise.resistance.total[0] / 1000 == approx(kilonewtons, rel=5e-4)
    assert (drive.wake_fraction[0], drive.thrust_deduction[0], drive.rotative_efficiency[0]) == approx(
        (wake, deduction, 0.9931), abs=2e-4
    )
    keller = cruise.screw.keller_area_ratio(array(2_172_900), array(4), array(0.2))
    assert keller[0] == approx(0.7393, abs=0.003)


def test_holtrops_1984_twin_screw_ship():
    hull = {"weight": f"{900 * 1025} kg", "length": "50 m", "beam": "12 m", "draft": "3.2 m", "lcg": "45.5 %"}
    hull |= {
        "midship_coefficient": 0.78,
        "waterplane_coefficient": 0.8,
        "entrance_angle": "25 deg",
        "method": "holtrop",
    }
    hull |= {"transom_area": "10 m2", "appendage_area": "50 m2", "appendage_factor": 3}
    scenario = ship(hull, {"count": 2}, {"diameter": "3.231 m", "pitch": "3.67 m"})
    points = tradeoff.predict(scenario, ["25 kn", "35 kn"]).points
    assert [point.total_resistance / 1000 for point in points] == approx([662, 925], rel=2e-3)
    drive = Baseline.of(scenario).design.boat.drive
    assert (drive.wake_fraction[0], drive.thrust_deduction[0], drive.rotative_efficiency[0]) == approx(
        (0.039, 0.054, 0.98), abs=1e-3
    )


def test_van_oortmerssens_examples():
    tug = Form(*map(array, (36, 13.6, 6.1, 1735, 0.70, 0.83, 0.8, -2, 18, 700, 0)))
    ratio = oortmerssen.Oortmerssen.of(tug, array(0)).residuary_ratio(array(14 * KN / np.sqrt(9.81 * 36)))
    assert ratio[0] == approx(0.02062, rel=2e-3)

    beam = 29 / 3.45
    form = Form(*map(array, (29, beam, beam / 2.85, 376, 0.609, 0.8587, 0.78, -2.55, 23, 284, 0)))
    total, friction = oortmerssen.Oortmerssen.of(form, array(0.00051)).resistance(
        array(11 * KN), Water(*map(array, (1025, 1.1883e-6, 0)))
    )
    assert ((total - friction)[0], friction[0]) == approx((20_270, 11_650), rel=3e-3)
    assert np.ravel(oortmerssen.interaction(form, array(11 * KN), array(2.5))) == approx([0.189, 0.215], abs=1e-3)


@pytest.mark.parametrize(
    ("size", "power", "method"),
    [
        (("190 t", "22 m", "6.6 m"), "400 kW", "oortmerssen"),
        (("5000 t", "110 m", "16 m"), "4000 kW", "holtrop"),
        (("12 t", "13 m", "3.8 m"), "250 kW", "mercier-savitsky"),
    ],
)
def test_the_method_is_chosen_by_range(size, power, method):
    hull = {"type": "displacement", **dict(zip(("weight", "length", "beam"), size, strict=True))}
    prediction = tradeoff.predict(tradeoff.load_scenario({"hull": hull, "engine": {"power": power, "rpm": 900}}))
    assert f"hull.method = {method}:" in said(prediction.assumptions)
    assert "hull.draft = " in said(prediction.assumptions)


def test_a_yacht_from_four_figures_makes_about_hull_speed_and_is_warned():
    hull = {"type": "displacement", "weight": "11220 lb", "length": "25 ft", "beam": "10.8 ft"}
    prediction = tradeoff.predict(tradeoff.load_scenario({"hull": hull, "engine": {"power": "23 hp", "rpm": 3200}}))
    assert prediction.metrics["top_speed"] / KN == approx(1.34 * 25**0.5, rel=0.12)
    assert "beam over draft" in said(prediction.warnings) and "Too much pitch" not in prediction.engine_match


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
def test_contradictions(changes, field):
    with pytest.raises(tradeoff.InputError) as caught:
        trawler(**changes)
    assert caught.value.faults[0].field == field


@settings(max_examples=12)
@given(
    seed=st.integers(0, 10**6),
    method=st.sampled_from(HULL_METHODS["displacement"]),
    drive=st.sampled_from(
        [{"propeller.series": name} for name in ("wageningen-b", "ka-19a", "ka-37")] + [{"drive.type": "jet"}]
    ),
)
def test_finite_metrics_and_positive_resistance_in_wide_bounds(seed, method, drive):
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


def test_sized_hulls_float_their_weight_and_write_back_out(tmp_path):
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
