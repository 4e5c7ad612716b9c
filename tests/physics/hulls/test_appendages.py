"""Appendage drag, worked by hand."""

import numpy as np
from pytest import approx

from tradeoff.physics.arrays import array
from tradeoff.physics.hulls import appendages


def test_appendage_items_by_hand():
    stream = appendages.Stream(array(10), array(9), array(1e-6))
    shaft = appendages.shaft_drag(stream, array(1), array(0.05), array(30))
    assert shaft[0] == approx(0.05 * 100 * (1.1 / 8 + np.pi * 0.002934), rel=1e-3)
    foil = appendages.foil_drag(stream, array(0.5), array(1), array(0.1))
    assert foil[0] == approx(2 * 0.5 * 0.002934 * 1.206 * 100 + 0.01 * 0.045 * 81, rel=1e-3)
    assert appendages.palm_drag(stream, array(0.2), array(0.016), array(1))[0] == approx(0.4875 * 0.0032 * 81)
    assert 1 / (1 + appendages.estimated_share(array([1, 3, 5]))) == approx([0.948, 0.913, 0.851], abs=1e-3)
