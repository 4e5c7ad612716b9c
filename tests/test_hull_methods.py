"""Each hull method against its worked values, and the joined curve against physics."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import tradeoff
from tests.boats import FT, KN, LBF, said, workboat
from tradeoff.physics.arrays import array
from tradeoff.physics.friction import schoenherr
from tradeoff.physics.hulls import appendages, hydrostatics, mercier_savitsky, porpoising, savitsky
from tradeoff.physics.hulls.planing import Displacing, PlaningHull
from tradeoff.physics.hulls.spray import whisker_spray
from tradeoff.physics.hulls.tabs import Tabs
from tradeoff.physics.hulls.waves import HeadSea
from tradeoff.physics.water import Water, ittc_water
from validation.published import tank_errors

SLUG_FT3, G = 515.3788, 9.80665
SEA = ittc_water("sea", array(15))


def water(slugs, viscosity):
    return Water(array(slugs * SLUG_FT3), array(viscosity * FT**2), array(1700))


def test_friction_line_and_water():
    assert schoenherr(array([1e6, 1e7, 1e8, 1e9])) == approx([0.004409, 0.002934, 0.002072, 0.001531], abs=1e-6)
    fresh = ittc_water("fresh", array(18))
    assert (fresh.density[0], fresh.viscosity[0]) == approx((998.5986, 1.0542e-6), rel=1e-3)


@pytest.mark.parametrize(
    ("fluid", "long", "trim", "wetted", "pounds"),
    [
        (water(1.94, 1e-5), True, 2.263, 3.439, 8850),
        (water(1.9905, 1.2817e-5), True, 2.214, 3.440, 9152),
        (water(1.94, 1e-5), False, 2.2724, 3.4264, 8838),
    ],
)
def test_savitsky_1964_example(fluid, long, trim, wetted, pounds):
    prism = savitsky.Prism(*map(array, (60_000 * LBF, 14 * FT, 10, 29 * FT, 0.0004)))
    line = savitsky.ThrustLine(*map(array, (2 * FT, 4, 0.5 * FT))) if long else None
    found = savitsky.solve(prism, array(67.5 * FT), fluid, line)
    assert (found.trim[0], found.wetted_length[0], found.resistance[0] / LBF) == approx(
        (trim, wetted, pounds), rel=1e-3
    )


def test_wetted_keel_and_chine():
    keel, chine = savitsky.keel_and_chine(array(3.4395), array(2.263), array(10))
    assert (keel[0] * 14, chine[0] * 14) == approx((58.094, 38.211), rel=1e-3)


def test_fridsma_tank_points():
    trims, drags = tank_errors()
    assert np.sqrt(np.mean(np.square(trims))) < 0.3
    assert np.mean(np.abs(drags)) < 0.09


def test_whisker_spray():
    def spray(trim, deadrise):
        return whisker_spray(array(67.5 * FT), array(trim), array(14 * FT), array(deadrise), water(1.94, 1e-5))[0]

    assert spray(2.3, 10) / LBF == approx(566, abs=1)
    assert (spray(2.3, 0), spray(8, 5)) == approx((0, 0), abs=1e-6)


def test_porpoising_limit():
    assert porpoising.critical_trim(array(0.186), array(10))[0] == approx(4.41, abs=0.01)


def test_trim_tabs():
    tabs = Tabs(array(0.3048), array(1), array(5))
    lift = tabs.lift(array(13.07), array(7.315), array(1025.87))
    assert (lift[0], tabs.drag(lift, array(2.879))[0]) == approx((44_934, 1841), rel=1e-3)


def test_savitsky_and_brown_rough_water_example():
    sea, trim = HeadSea(*map(array, (1.402, 827.4e3, 24.38, 7.315, 15, 1025.87))), array(2.879)
    speeds = array([2, 4, 6, 2.841]) * np.sqrt(24.38 / FT) * KN
    assert sea.added_resistance(speeds, trim) / 1000 == approx([12.69, 42.70, 36.56, 25.31], rel=2e-3)
    assert [peak[0] / G for peak in sea.impact(array(13.07), trim)] == approx([0.308, 0.755], abs=1e-3)


def test_added_resistance_follows_trim():
    density = 64 * LBF / FT**3 / G
    sea = HeadSea(*map(array, (4.6 * FT, 0.21 * density * G * (24 * FT) ** 3, 80 * FT, 24 * FT, 15, density)))
    added = sea.added_resistance(array(2 * 80**0.5 * KN), array([3, 4, 5, 7]))
    assert added / LBF == approx([3319, 7123, 10_928, 18_536], rel=1e-3)


def test_added_resistance_is_tame_and_flagged_across_its_pole():
    heights, load = np.linspace(0, 0.8, 4001), 0.6
    sea = HeadSea(heights, *map(array, (load * 1025 * G, 4, 1, 20, 1025)))
    speed, trim = array(6 * (4 / FT) ** 0.5 * KN), array(4)
    added = sea.added_resistance(speed, trim) / sea.weight
    assert added[0] == 0 and added.min() >= 0 and added.max() < 0.25
    assert np.abs(np.diff(added)).max() < 1e-3
    published = 0.158 * heights / (1 + heights * (2.4 - 21 * load * 1.6 + 15)) / load
    flagged = sum(r.excess for r in sea.readings(speed, trim) if "not the published" in r.range.consequence) > 0
    assert flagged[~np.isclose(added, published)].all()


def test_mercier_savitsky():
    curve = mercier_savitsky.reference_curve(*map(array, (6, 0.6, 20, 0.7)))
    assert mercier_savitsky.reference_ratio(curve, array([1, 1.5, 2])) == approx([0.0326, 0.0774, 0.0953], abs=1e-4)


def test_appendage_items_by_hand():
    stream = appendages.Stream(array(10), array(9), array(1e-6))
    shaft = appendages.Shaft(array(1), array(0.05), array(30)).drag(stream)
    assert shaft[0] == approx(0.05 * 100 * (1.1 / 8 + np.pi * 0.002934), rel=1e-3)
    foil = appendages.Foil(array(0.5), array(1), array(0.1)).drag(stream)
    assert foil[0] == approx(2 * 0.5 * 0.002934 * 1.206 * 100 + 0.01 * 0.045 * 81, rel=1e-3)
    assert appendages.Palm(array(0.2), array(0.016), array(1)).drag(stream)[0] == approx(0.4875 * 0.0032 * 81)
    assert 1 / (1 + appendages.estimated_share(array([1, 3, 5]))) == approx([0.948, 0.913, 0.851], abs=1e-3)


def test_a_flat_bottom_floats_like_a_box():
    size = tuple(map(array, (0.75 * 9 * 3 * 0.4, 10, 3, 0)))
    assert hydrostatics.draft(*size)[0] == approx(0.4)
    assert hydrostatics.metacentre(*size)[0] == approx(0.2 + 0.7 / 0.75 * 9 / (12 * 0.4))


@given(
    length=st.floats(3, 40),
    slenderness=st.floats(3.5, 9),
    fineness=st.floats(2, 7),
    deadrise=st.floats(0, 30),
    lcg=st.floats(0.25, 0.5),
    hump=st.sampled_from([0, 0.5, 1]),
)
def test_resistance_is_positive_and_continuous_from_rest(length, slenderness, fineness, deadrise, lcg, hump):
    weight, beam = 1025 * G * (length / slenderness) ** 3, array(length / fineness)
    prism = savitsky.Prism(array(weight), beam, array(deadrise), array(lcg * length), array(0.0004))
    line = savitsky.ThrustLine(array(0.07 * length), array(10), array(0.03 * length))
    hull = PlaningHull(prism, array(length), beam, array(hump), Displacing.of(prism, array(length), SEA), line, True)
    ratio = hull.run(np.linspace(0.001, 6, 6000) * hull.unit_speed, SEA).bare / weight
    assert ratio.min() > 0 and ratio[0] < 1e-5
    assert np.abs(np.diff(ratio)).max() < 0.01 * ratio.max()


def test_components_add_up_and_tabs_bring_the_bow_down():
    items = [{"type": "skeg", "area": "6 ft2", "length": "8 ft"}, {"type": "strainer", "area": "5 in2", "count": 2}]
    extras = {"hull__spray": True, "operation__wave_height": "2 ft", "drive__appendages": items}
    level, down = (
        tradeoff.predict(workboat(hull__tab_angle=angle, **extras), ["22 kn"]).points[0] for angle in ("0 deg", "5 deg")
    )
    assert all(part > 0 for part in down.components.values()) and len(down.components) == 7
    assert sum(down.components.values()) == approx(down.total_resistance)
    assert down.trim < level.trim - 0.3


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"hull__lcg": "46 %", "hull__deadrise": "24 deg"}, "bow is in the water"),
        ({"hull__lcg": "25 %", "hull__deadrise": "25 deg", "hull__weight": "4000 lb"}, "chines run dry"),
        ({"hull__form": "stepped"}, "do not cover stepped"),
        ({"hull__form": "catamaran"}, "do not cover catamarans"),
        ({"hull__lcg": "24 %", "engine__power": "600 hp"}, "may porpoise"),
    ],
)
def test_hull_warnings(changes, words):
    assert words in said(tradeoff.predict(workboat(**changes)).warnings)
    assert words not in said(tradeoff.predict(workboat()).warnings)


def test_off_the_porpoising_chart_is_not_covered():
    prediction = tradeoff.predict(workboat(hull__deadrise="24 deg"))
    assert prediction.metrics["porpoising_margin"] is None
    assert "porpoising is not covered" in said(prediction.warnings)
