"""Whisker spray against a value calculated from its equations."""

from pytest import approx

from tests.constants import FT, LBF
from tradeoff.physics.arrays import array
from tradeoff.physics.hulls.spray import whisker_spray


def test_whisker_spray(water):
    def spray(trim, deadrise):
        return whisker_spray(array(67.5 * FT), array(trim), array(14 * FT), array(deadrise), water(1.94, 1e-5))[0]

    assert spray(2.3, 10) / LBF == approx(566, abs=1)
    assert (spray(2.3, 0), spray(8, 5)) == approx((0, 0), abs=1e-6)
