"""The porpoising chart."""

from pytest import approx

from tradeoff.physics.arrays import array
from tradeoff.physics.hulls import porpoising


def test_porpoising_limit():
    trim = porpoising.critical_trim(array(0.186), array(10))[0]
    assert trim == approx(4.5, abs=0.1)  # as Savitsky (1964) reads the chart
    assert trim == approx(4.41, abs=0.01)  # calculated from the fit to it
