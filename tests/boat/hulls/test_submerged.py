"""A submerged hull in a scenario: its sizes, drag, warnings and studies."""

import numpy as np
import pytest
from pytest import approx

import tradeoff
from benchmarks.nozzle import body_figures, propulsive_coefficient
from tests.constants import PROBLEMS
from tradeoff.errors import InputError
from tradeoff.physics.hulls.submerged import FINENESS
from tradeoff.study.sensitivity import explain

SIZES = {"length": "2.4 m", "diameter": "0.4 m"}
STATED = {"drive__wake_fraction": 0.2, "drive__thrust_deduction": 0.1}


def test_the_papers_figures_are_reproduced(tmp_path):
    assert [figure for figure in body_figures(tmp_path) if not figure.met] == []


def test_the_open_propeller_beats_the_shrouded_one():
    bare, shrouded = map(propulsive_coefficient, ("wageningen-b", "ka-19a"))
    assert bare == approx(0.451, rel=0.1) and shrouded == approx(0.293, rel=0.2) and bare > 1.25 * shrouded


def test_any_two_sizes_give_the_same_body(metrics, vehicle):
    whole = metrics(vehicle())
    sizes = {"length": "2.4 m", "beam": "0.4 m", "fineness": 6, "weight": f"{whole['weight']} kg"}
    for hull in ({a: sizes[a], b: sizes[b]} for a in sizes for b in sizes if a < b):
        assert metrics(vehicle(hull)) == approx(whole), hull
    assert metrics(vehicle(sizes)) == approx(whole)
    assert whole["metacentric_height"] is whole["deck_area"] is None


def test_drag_is_friction_and_form_or_as_measured(vehicle):
    prediction = tradeoff.predict(vehicle(hull__roughness=0), ["2 m/s"])
    plate = 0.075 / (np.log10(2 * 2.4 / 1.189e-6) - 2) ** 2 * 0.5 * 1026 * 4 * prediction.metrics["wetted_area"]
    assert prediction.points[0].total_resistance == approx(plate * (1 + 1.5 / 6**1.5 + 7 / 6**3), rel=2e-3)
    measured = tradeoff.predict(vehicle(hull__drag_coefficient=0.2), ["2 m/s"]).points[0]
    assert measured.total_resistance == approx(0.2 * 0.5 * 1026 * 4 * np.pi * 0.04, rel=1e-3)


def test_depth_spares_the_blades(ranges_left, vehicle, workboat):
    shallow, deep = (tradeoff.predict(vehicle(drive__depth=depth)) for depth in ("1 m", "3000 m"))
    assert deep.metrics["cavitation_margin"] > shallow.metrics["cavitation_margin"]
    near_the_surface = "body_untested", "the deep-water drag", "depth in body diameters"
    assert near_the_surface in ranges_left(shallow) and near_the_surface not in ranges_left(deep)
    with pytest.raises(InputError, match="no surface craft"):
        workboat(drive__depth="100 m")


def test_borrowed_figures_are_flagged(ranges_left, vehicle):
    def left(method, *hull, **changes):
        found = ranges_left(tradeoff.predict(vehicle(*hull, **changes)))
        return [quantity for _, each, quantity in found if each == method]

    wake, slenderness = "Morgan and Szczypinski's wake and thrust deduction", "body's length over diameter"
    blunt = {"shape": "source-sink", "diameter": "0.4 m"}
    assert slenderness in left(wake)
    assert left(wake, **STATED) == left(wake, blunt) == left(wake, drive__type="jet") == []
    assert left(wake, blunt, propeller__diameter="0.15 m") == ["propeller's diameter over the body's"]
    assert left("Morgan and Szczypinski's drag coefficient", blunt | {"length": "2 m"}) == [slenderness]
    assert left(FINENESS.method, {"length": "0.8 m", "diameter": "0.4 m"}) == [slenderness]


@pytest.mark.parametrize(
    ("changes", "code"),
    [
        ({"propeller__series": "ka-19a"}, "shroud_counted_twice"),
        ({"hull__weight": "400 kg"}, "overloaded"),
        ({"hull__weight": "100 kg"}, "body_flooded"),
    ],
)
def test_findings(by_code, vehicle, changes, code):
    assert code in by_code(tradeoff.predict(vehicle(**changes)))
    assert code not in by_code(tradeoff.predict(vehicle()))


@pytest.mark.parametrize(
    ("hull", "words"),
    [
        ({"length": "2 m"}, "needs two of"),
        (SIZES | {"fineness": 3}, "6 diameters"),
        (SIZES | {"beam": "0.5 m"}, "round"),
        ({"length": "1 m", "weight": "5 t"}, "diameters long"),
        ({"length": "-2 m", "diameter": "0.4 m"}, "outside"),
    ],
)
def test_an_impossible_body_is_refused(vehicle, hull, words):
    with pytest.raises(InputError, match=words):
        vehicle(hull)


def test_the_least_scenario_gets_a_propeller_and_an_explanation(metrics):
    hull = {"type": "submerged", "weight": "37 kg", "length": "1.6 m", "beam": "0.19 m"}
    scenario = tradeoff.load_scenario({"hull": hull, "engine": {"power": "100 W", "rpm": 2000}})
    found = metrics(scenario)
    assert 2 < found["top_speed"] < 4 and found["body_volume"] == approx(37 / 1026, rel=1e-3)
    assert "hull.beam" in [effect.input for effect in explain(scenario, True).effects]


def test_the_example_trades_range_for_speed_at_a_fixed_volume(check_round_trip, tmp_path):
    result = tradeoff.run_study(tradeoff.load_problem(PROBLEMS / "survey-vehicle.toml"))
    assert [design.metrics["body_volume"] for design in result.front] == approx([250 / 1026] * len(result.front), 1e-3)
    far, fast = (result.picks[name].metrics for name in ("range", "cruise_speed"))
    assert far["range"] > 2 * fast["range"] and fast["cruise_speed"] > 2 * far["cruise_speed"]
    assert {design.variables["propeller.series"] for design in result.front} == {"wageningen-b"}
    check_round_trip(result, tmp_path)


@pytest.mark.parametrize(
    "hull",
    [
        SIZES,
        {"length": "2.4 m", "beam": "0.4 m", "weight": "240 kg", "wetted_area": "2.6 m2", "drag_coefficient": 0.12},
        SIZES | {"fineness": 6},
        {"weight": "200 kg", "length": "2.4 m"},
        {"weight": "200 kg", "fineness": 6},
        {"shape": "source-sink", "diameter": "0.4 m"},
        {"shape": "source-sink", "weight": "60 kg"},
    ],
)
def test_sizes_follow_one_another_and_can_be_written_out(check_round_trip, metrics, study, vehicle, hull, tmp_path):
    scenario = vehicle(hull, operation__cruise_speed="2 kn", **STATED)
    volume = metrics(scenario)["body_volume"]
    for name, values in (
        ("fineness", [4, 8]),
        ("length", ["2 m", "3 m"]),
        ("beam", ["0.35 m"]),
        ("weight", ["150 kg"]),
    ):
        variables = {f"hull.{name}": {"values": values}}
        result = study(scenario, ["top_speed", "body_length"], variables, search={"extrapolate": True})
        check_round_trip(result, tmp_path)
        if name == "fineness":
            found = result.front[0].metrics
            assert found["body_volume"] == approx(volume)
            assert found["body_length"] / found["body_diameter"] == approx(result.front[0].variables["hull.fineness"])


@pytest.mark.parametrize("shape", ["streamlined", "source-sink"])
def test_any_body_is_finite_and_the_same_in_a_batch(check_batch, vehicle, shape):
    random = np.random.default_rng(2)
    bounds = {"hull.length": (0.3, 40), "hull.fineness": (1, 30), "hull.prismatic_coefficient": (0.4, 0.92)}
    bounds |= {"drive.depth": (0, 11_000), "propeller.diameter": (0.05, 2), "engine.power": (20, 1e5)}
    variables = {name: random.uniform(*ends, 200) for name, ends in bounds.items()}
    check_batch(vehicle(hull__shape=shape, hull__weight="200 kg", operation__fuel_capacity="5 kWh"), variables)
