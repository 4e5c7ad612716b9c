"""The Ka series against check values, and Oosterveld's tug."""

import numpy as np
import pytest
from pytest import approx

import tradeoff
from tradeoff.physics.arrays import array
from tradeoff.physics.propellers import ka

KGF = 9.80665


@pytest.mark.parametrize(
    ("series", "member", "pitch", "advance", "expected", "within"),
    [
        ("ka-19a", 0.65, 1.0, 0, (0.5170740, 0.04284100, 0.2660700), 1e-7),
        ("ka-19a", 0.55, 1.4, 0.95, (0.1962884, 0.05428321, -0.0224966), 1e-7),
        ("ka-19a", 0.70, 0.7, 0.3, (0.1644707, 0.01793567, 0.0436274), 1e-7),
        ("ka-19a", 0.75, 1.4, 0.95, (0.1991296, 0.05678741, -0.0282209), 1e-7),
        ("ka-37", 0.70, 1.0, 0, (0.5194397, 0.04731320, 0.2737951), 0.004),
        ("ka-37", 0.70, 1.2, 0.4, (0.3772398, 0.05851752, 0.1350453), 0.004),
    ],
)
def test_ka_series(series, member, pitch, advance, expected, within):
    curves = ka.curves(series, array(pitch), array(member))
    assert np.ravel([*curves.coefficients(array(advance)), curves.nozzle(array(advance))]) == approx(
        expected, abs=within
    )


@pytest.fixture
def tug(metrics):
    """Oosterveld's: 5,000 metric hp on 4 m in fresh water, whatever the rpm."""

    def pulls(series, pitch):
        return metrics(
            tradeoff.load_scenario(
                {
                    "water": {"density": "1000 kg/m3"},
                    "hull": {"type": "table", "resistance": [["5 kn", "20 kN"], ["15 kn", "250 kN"]]},
                    "drive": {"gear_ratio": 1, "efficiency": 1, "wake_fraction": 0, "thrust_deduction": 0},
                    "engine": {"power": "5000 PS", "rpm": 200, "curve": [[60, "5000 PS"], [200, "5000 PS"]]},
                    "propeller": {"series": series, "diameter": "4 m", "pitch": pitch, "blades": 4, "area_ratio": 0.7},
                }
            )
        )

    return pulls


def test_oostervelds_bollard_pulls(tug):
    open_screw = tug("wageningen-b", "2.8 m")
    assert open_screw["bollard_pull"] / KGF == approx(52_400, rel=0.01)
    assert 0.6 < open_screw["bollard_pull_astern"] / open_screw["bollard_pull"] < 0.85
    pulls = [
        tug(series, "4 m")[name] / KGF / 5000
        for series in ka.SERIES
        for name in ("bollard_pull", "bollard_pull_astern")
    ]
    # For nozzle 19A ahead, his regression gives 11 % more than the 13.6 kgf/hp of his text.
    assert pulls[0] / 13.6 == approx(1.11, abs=0.01)
    assert pulls[1:] == approx([8.3, 14.8, 12.2], rel=0.08)
