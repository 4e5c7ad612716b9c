"""Propeller series against check values computed from the published tables, and against physics."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import tradeoff
from tests.boats import gillnetter, metrics, said, workboat
from tradeoff.performance.balance import screw_at
from tradeoff.performance.baseline import Baseline
from tradeoff.physics.arrays import array
from tradeoff.physics.guards import PUBLISHED
from tradeoff.physics.propellers import gawn_burrill, schoenherr, wageningen
from tradeoff.scenario.model import SERIES


def expanded(developed):
    return array(0.34 * developed * (2.75 + developed / 3))


def at(curves, advance):
    return tuple(value[0] for value in curves.coefficients(array(advance)))


@pytest.mark.parametrize(
    ("geometry", "advance", "expected"),
    [
        ((0.5, 0.54, 3), 0.3, (0.0992835, 0.01050368)),
        ((1.0, 0.7, 4), 0.6, (0.2255529, 0.03726973)),
        ((0.8, 0.35, 2), 0, (0.2866386, 0.03327876)),
        ((1.4, 1.05, 5), 1.1, (0.1854478, 0.04653078)),
        ((1.2, 0.85, 7), 0.7, (0.3255855, 0.06204138)),
    ],
)
def test_b_series(geometry, advance, expected):
    assert at(wageningen.curves(*map(array, geometry)), advance) == approx(expected, abs=1e-7)


@pytest.mark.parametrize(
    ("geometry", "advance", "reynolds", "expected"),
    [((1.0, 0.7, 4), 0.6, 1e7, (0.2259902, 0.03647107)), ((1.4, 1.05, 5), 1.1, 1e8, (0.1893770, 0.04380099))],
)
def test_b_series_scale_effect(geometry, advance, reynolds, expected):
    geometry = tuple(map(array, geometry))
    more = wageningen.scale_effect(*geometry)(array(advance), array(reynolds))
    assert np.add(at(wageningen.curves(*geometry), advance), np.ravel(more)) == approx(expected, abs=1e-7)


def test_the_reynolds_correction_saves_a_little_fuel():
    model, full = (
        metrics(workboat(propeller__series="wageningen-b", propeller__reynolds_correction=on))["fuel_power"]
        for on in (False, True)
    )
    assert 0.94 < full / model < 0.995


@pytest.mark.parametrize(
    ("pitch", "developed", "sigma", "advance", "expected"),
    [
        (0.8, 0.5, 99, 0.5, (0.1697091, 0.02268182)),
        (1.4, 0.8, 99, 0.9, (0.2935796, 0.06514355)),
        (1.8, 1.1, 99, 1.4, (0.2260442, 0.07158392)),
        (1.2, 0.65, 0.1, 0.9, (0.1139275, 0.02513418)),
        (1.8, 0.8, 0.15, 1.3, (0.1984746, 0.06124687)),
        (1.2, 0.5, 0.6, 0.48, (0.3594363, 0.06246918)),
        (1.8, 0.8, 0.3, 0.7, (0.4188386, 0.11525316)),
        (1.0, 0.65, 1.0, 0.7, (0.1745562, 0.02956162)),
    ],
)
def test_gawn_burrill_with_and_without_cavitation(pitch, developed, sigma, advance, expected):
    geometry = array(pitch), expanded(developed)
    sound = gawn_burrill.curves(*geometry).coefficients(array(advance))
    lost = gawn_burrill.cavitation_loss(*geometry)(*sound, array(sigma))
    assert np.ravel(sound) - np.ravel(lost) == approx(expected, abs=1e-7)


@pytest.mark.parametrize("name", schoenherr.SERIES)
def test_schoenherr_series_are_like_other_propellers(name):
    """Either misprint left in would be far outside this."""
    own, other = schoenherr.SERIES[name].curves(array(1.1)), gawn_burrill.curves(array(1.1), array(0.55))
    assert at(own, 0.8) == approx(at(other, 0.8), rel=0.25)


@given(
    series=st.sampled_from([name for name in SERIES.options if name not in ("table", "ka-19a")]),
    guard=st.sampled_from(["none", *PUBLISHED]),
    pitch=st.floats(5, 80),
    area=st.floats(0.2, 1.4),
    blades=st.integers(2, 7),
    cavitation=st.booleans(),
    speed=st.floats(0.1, 40),
)
def test_no_propeller_beats_an_actuator_disc(series, guard, pitch, area, blades, cavitation, speed):
    scenario = workboat(
        propeller__series=series,
        propeller__pitch=f"{pitch} in",
        propeller__area_ratio=area,
        propeller__blades=blades,
        propeller__cavitation_loss=cavitation,
        propeller__reynolds_correction=True,
        guard__type=guard,
    )
    screw = screw_at(Baseline.of(scenario).design.boat, array(speed))
    revs = screw.idle_revs * np.geomspace(0.5, 50, 400)
    forces, inflow = screw.forces(revs), screw.inflow
    assert (forces.torque > 0).all()
    disc = 0.5 * inflow.water.density * inflow.speed**2 * np.pi / 4 * screw.propeller.diameter**2
    ideal = 2 / (1 + np.sqrt(1 + np.maximum(forces.thrust, 0) / disc))
    assert (forces.thrust * inflow.speed / (2 * np.pi * revs * forces.torque) < ideal).all()


@given(pitch=st.floats(18, 39), area=st.floats(0.5, 1.1), weight=st.floats(3000, 16_000))
def test_cavitation_never_helps(pitch, area, weight):
    speeds = [f"{knots} kn" for knots in range(8, 46, 3)]
    boat = {"propeller__pitch": f"{pitch} in", "propeller__area_ratio": area, "hull__weight": f"{weight} lb"}
    sound, lossy = (tradeoff.predict(workboat(propeller__cavitation_loss=on, **boat), speeds) for on in (False, True))
    for without, within in zip(sound.points, lossy.points, strict=True):
        if within.delivered_power is not None:
            assert within.delivered_power >= without.delivered_power * (1 - 1e-4)
            assert within.propeller_rpm >= without.propeller_rpm * (1 - 1e-6)


def test_a_table_of_a_series_gives_that_series():
    advance = np.arange(0, 1.6, 0.04)
    kt, kq = schoenherr.SERIES["schoenherr-4"].curves(array(2.47 / 1.74)).coefficients(advance)
    table = {"propeller__series": "table", "propeller__table": np.column_stack([advance, kt, kq])[:39].tolist()}
    own, series = metrics(gillnetter(**table)), metrics(gillnetter())
    assert (own["top_speed"], own["fuel_rate"]) == approx((series["top_speed"], series["fuel_rate"]), rel=1e-3)
    finer = tradeoff.predict(gillnetter(**table).changed({"propeller.pitch": "1.8 ft"}))
    assert finer.metrics["top_speed"] < 0.85 * own["top_speed"]
    assert "range of the propeller table" in said(finer.warnings)


def test_cup_is_an_inch_of_pitch():
    assert metrics(workboat(propeller__cup=True)) == approx(metrics(workboat(propeller__pitch="31 in")))


def test_guard_formula_by_hand():
    guard, advance, kt, kq = PUBLISHED["weed"].guard, 0.8, 0.2, 0.04
    drag = guard.drag(array(1e7 / 0.47))
    expected = kt + 1.34e-3 * 8 * kt / (np.pi * 0.64) - 8.07e-2 * 0.64 - 0.002934 * 3.42 * 0.64 / 2
    assert np.ravel(guard.apply(*map(array, (advance, kt, kq)), drag)) == approx([expected, 0.98 * kq], rel=1e-4)
    assert guard.apply(array(0), array(kt), array(kq), drag)[0] < 1.02 * kt
