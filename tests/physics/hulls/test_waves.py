"""Added resistance and impacts in head seas."""

import numpy as np
from pytest import approx

from tests.constants import FT, KN, LBF
from tradeoff.physics.arrays import array
from tradeoff.physics.hulls.waves import HeadSea

G = 9.80665


def test_calculated_added_resistance_and_impacts():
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
    flagged = sum(r.excess for r in sea.ranges(speed, trim) if "not the published" in r.range.consequence) > 0
    assert flagged[~np.isclose(added, published)].all()
