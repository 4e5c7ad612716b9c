"""Savitsky's method against his worked example, values calculated for the same boat, and Fridsma's tank tests."""

import numpy as np
import pytest
from pytest import approx

from tests.constants import FT, LBF
from tradeoff.physics.arrays import array
from tradeoff.physics.hulls import savitsky
from validation.published import tank_errors


def his_boat(water, long):
    prism = savitsky.Prism(*map(array, (60_000 * LBF, 14 * FT, 10, 29 * FT, 0.0004)))
    line = savitsky.ThrustLine(*map(array, (2 * FT, 4, 0.5 * FT))) if long else None
    return savitsky.solve(prism, array(67.5 * FT), water, line)


@pytest.mark.parametrize(("long", "trim", "pounds"), [(True, 2.3, 9095), (False, 2.23, 9010)])
def test_savitskys_published_tables_1_and_2(water, long, trim, pounds):
    """He reads charts, and his friction fits a density 3 % above that of his lift. Drag is 2.7 and 1.9 % under his."""
    found = his_boat(water(1.94, 1e-5), long)
    assert found.trim[0] == approx(trim, abs=0.05)
    assert found.resistance[0] / LBF == approx(pounds, rel=0.03)


@pytest.mark.parametrize(
    ("fluid", "long", "trim", "wetted", "pounds"),
    [
        ((1.94, 1e-5), True, 2.263, 3.439, 8850),
        ((1.9905, 1.2817e-5), True, 2.214, 3.440, 9152),
        ((1.94, 1e-5), False, 2.2724, 3.4264, 8838),
    ],
)
def test_calculated_trim_wetted_length_and_drag(water, fluid, long, trim, wetted, pounds):
    found = his_boat(water(*fluid), long)
    assert (found.trim[0], found.wetted_length[0], found.resistance[0] / LBF) == approx(
        (trim, wetted, pounds), rel=1e-3
    )


def test_calculated_wetted_keel_and_chine():
    keel, chine = savitsky.keel_and_chine(array(3.4395), array(2.263), array(10))
    assert (keel[0] * 14, chine[0] * 14) == approx((58.094, 38.211), rel=1e-3)


def test_fridsma_tank_points():
    trims, drags = tank_errors()
    assert np.sqrt(np.mean(np.square(trims))) < 0.3
    assert np.mean(np.abs(drags)) < 0.09
