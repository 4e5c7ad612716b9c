"""The reduction of self-propulsion tests."""

import pytest
from pytest import approx

from tradeoff.errors import InputError
from tradeoff.tank.measurements import read_water
from tradeoff.tank.self_propulsion import reduce_self_propulsion


def test_thrust_and_resistance_may_be_run_at_different_speeds(tmp_path):
    runs = tmp_path / "runs.csv"
    runs.write_text("speed (m/s),thrust (N),drag (N),tow force (N)\n1,,10,\n3,,90,\n2,45,,4\n")
    test = reduce_self_propulsion(runs, 0.25, None, read_water("sea"))
    assert (test.thrust_deduction, test.hull_efficiency) == approx((0.2, 0.8 / 0.75))
    runs.write_text("speed (m/s),thrust (kN),drag (N)\n2,45,40\n")
    with pytest.raises(InputError, match="line 2"):
        reduce_self_propulsion(runs, None, None, read_water("sea"))
