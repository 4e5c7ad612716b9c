"""`tradeoff reduce`, for tank tests."""

import tomllib

from pytest import approx

from tests.constants import SCENARIOS


def test_reductions_paste_into_a_scenario(metrics, vehicle, command):
    pasted = {}
    for arguments in (
        ("wake", SCENARIOS / "model-wake.csv", "--diameter", "8 in"),
        ("self-propulsion", SCENARIOS / "model-self-propulsion.csv", "--hull-diameter", "12.24 in"),
        ("open-water", SCENARIOS / "model-open-water.csv", "--diameter", "8 in", "--pitch", "8 in", "--water", "fresh"),
    ):
        for section, entries in tomllib.loads(command("reduce", *arguments).out).items():
            pasted |= {f"{section}.{key}": value for key, value in entries.items()}
    assert {"units", "warnings", "findings", "assumptions"} <= set(command("reduce", *arguments, "--json").json)
    assert (pasted["drive.wake_fraction"], pasted["drive.thrust_deduction"]) == approx((0.302, 0.271), abs=0.01)
    assert metrics(vehicle().changed(pasted | {"propeller.pitch": "8 in"}))["top_speed"] > 1
