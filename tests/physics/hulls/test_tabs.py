"""Trim tabs against values calculated from their equations."""

from pytest import approx

from tradeoff.physics.arrays import array
from tradeoff.physics.hulls.tabs import Tabs


def test_trim_tabs():
    tabs = Tabs(array(0.3048), array(1), array(5))
    lift = tabs.lift(array(13.07), array(7.315), array(1025.87))
    assert (lift[0], tabs.drag(lift, array(2.879))[0]) == approx((44_934, 1841), rel=1e-3)
