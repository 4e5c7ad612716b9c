"""The reduction of open-water tests."""

import numpy as np
import pytest
from pytest import approx

from tests.constants import SCENARIOS
from tradeoff.errors import InputError
from tradeoff.physics.arrays import array
from tradeoff.physics.propellers import wageningen
from tradeoff.tank.measurements import read_water
from tradeoff.tank.open_water import reduce_open_water


def test_noisy_runs_fair_back_to_the_propeller_that_made_them():
    runs, water = SCENARIOS / "model-open-water.csv", read_water("fresh")
    advance, kt, kq = np.transpose(reduce_open_water(runs, 0.2032, water).table)
    true_kt, true_kq = wageningen.curves(array(1), array(0.5), array(3)).coefficients(advance)
    assert kt == approx(true_kt, abs=0.002) and kq == approx(true_kq, abs=0.0004)
    for wrong in (0.08, 2.0):
        with pytest.raises(InputError, match="--diameter"):
            reduce_open_water(runs, wrong, water)
