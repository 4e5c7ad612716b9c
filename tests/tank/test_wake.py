"""The reduction of wake surveys."""

import pytest
from pytest import approx

from tradeoff.errors import InputError
from tradeoff.tank.wake import reduce_wake


def test_a_survey_is_averaged_by_area_however_it_is_written(by_code, tmp_path):
    survey = tmp_path / "survey.csv"
    rows = [f"{angle};{r};{str(r / 50).replace('.', ',')}" for angle in (0, 90, 180) for r in (0, 25, 50, 75, 100)]
    survey.write_text("\n".join(["Tank run 4", "Angle [deg];Radius [mm];Velocity [m/s]", *rows]), "utf-16")
    assert reduce_wake(survey, 0.2, None, 2.0).wake_fraction == approx(1 / 3, abs=1e-4)
    assert reduce_wake(survey, 0.2, 0.1, 2.0).wake_fraction == approx(2 / 9, abs=1e-4)
    assert by_code(reduce_wake(survey, 0.4, None, 2.0))["survey_short_of_tip"] == {"reach": 0.5}
    with pytest.raises(InputError, match="--speed"):
        reduce_wake(survey, 0.2, None, None)
