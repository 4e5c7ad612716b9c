"""Van Oortmerssen's regression."""

import numpy as np
from pytest import approx

from tests.constants import KN
from tradeoff.physics.arrays import array
from tradeoff.physics.hulls import oortmerssen
from tradeoff.physics.hulls.form import Form
from tradeoff.physics.water import Water


def test_the_published_tug():
    """Example 13 of Molland, Turnock and Hudson (2011)."""
    tug = Form(*map(array, (36, 13.6, 6.1, 1735, 0.70, 0.83, 0.8, -2, 18, 700, 0)))
    ratio = oortmerssen.Oortmerssen.of(tug, array(0)).residuary_ratio(array(14 * KN / np.sqrt(9.81 * 36)))
    assert ratio[0] == approx(0.02062, rel=2e-3)


def test_calculated_resistance_wake_and_thrust_deduction():
    beam = 29 / 3.45
    form = Form(*map(array, (29, beam, beam / 2.85, 376, 0.609, 0.8587, 0.78, -2.55, 23, 284, 0)))
    total, friction = oortmerssen.Oortmerssen.of(form, array(0.00051)).resistance(
        array(11 * KN), Water(*map(array, (1025, 1.1883e-6, 0)))
    )
    assert ((total - friction)[0], friction[0]) == approx((20_270, 11_650), rel=3e-3)
    assert np.ravel(oortmerssen.interaction(form, array(11 * KN), array(2.5))) == approx([0.189, 0.215], abs=1e-3)
