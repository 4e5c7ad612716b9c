"""The pre-planing regression against values calculated from its coefficients. No published value was seen."""

from pytest import approx

from tradeoff.physics.arrays import array
from tradeoff.physics.hulls import mercier_savitsky


def test_calculated_resistance_ratios():
    curve = mercier_savitsky.reference_curve(*map(array, (6, 0.6, 20, 0.7)))
    assert mercier_savitsky.reference_ratio(curve, array([1, 1.5, 2])) == approx([0.0326, 0.0774, 0.0953], abs=1e-4)
