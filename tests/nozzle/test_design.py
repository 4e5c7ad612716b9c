"""Nozzles designed to a request."""

import numpy as np
import pytest
from pytest import approx

from tests.constants import SCENARIOS
from tradeoff.errors import InputError
from tradeoff.nozzle.design import Request, design_nozzle


def test_an_adapted_nozzle_speeds_up_the_slow_water_and_keeps_its_thrust(by_code, tmp_path):
    survey = SCENARIOS / "stern-wake.csv"
    wake = design_nozzle(Request(1.0, 0.9, 0.6, 0.15, 0.2, None), survey).wake
    top, bottom = wake.sectors[0], wake.sectors[9]
    assert top.thrust_ratio < 0.9 < bottom.thrust_ratio
    assert top.stations[-1].radius_inside > bottom.stations[-1].radius_inside
    assert np.mean([1 / sector.thrust_ratio for sector in wake.sectors]) == approx(1 / 0.9)
    assert wake.unevenness_of_wake > wake.unevenness_before > 0.2 and wake.unevenness_after < 1e-6
    hard = design_nozzle(Request(1.0, 0.75, 0.6, 0.15, 0.2, None), survey)
    assert 0.02 < hard.wake.unevenness_after < hard.wake.unevenness_before and "inflow_stays_uneven" in by_code(hard)

    (tmp_path / "even.csv").write_text("angle (deg),velocity (m/s)\n0,3\n120,3\n240,3\n")
    even = design_nozzle(Request(1.0, 0.9, 0.6, 0.15, 0.2, None), tmp_path / "even.csv")
    assert [each.camber for each in even.wake.sectors[5].stations] == approx(
        [each.camber for each in even.stations], abs=0.015
    )
    with pytest.raises(InputError, match="round the disc"):
        design_nozzle(Request(1.0, 0.9, 0.6, 0.15, 0.2, None), SCENARIOS / "model-wake.csv")
