"""`tradeoff nozzle` and `offsets`."""

import csv

import numpy as np
import pytest
from pytest import approx

from tests.constants import SCENARIOS
from tradeoff.physics.hulls import revolution

B1 = ("--thrust-coefficient", "0.5", "--thrust-ratio", "1.2", "--length-ratio", "0.6", "--thickness-ratio", "0")


def test_the_command_writes_json_offsets_and_a_plot(command, tmp_path):
    result = command("nozzle", *B1, "--diameter", "2 m", "--json").json
    assert result["ideal_efficiency"] == approx(0.850, abs=0.005) and result["hub_ratio"] == 0.2
    stations = result["stations"]
    assert (stations[0]["x"], stations[-1]["x"]) == (-0.6, 0.6)
    assert result["cavitation_number"] == approx(-min(each["pressure_outside"] for each in stations), abs=1e-5)
    assert result["findings"][0]["code"] == "nozzle_design_is_theory"
    assert result["assumptions"] and result["units"]["camber"]
    folder = tmp_path / "results" / "nozzle"
    rows = list(csv.DictReader((folder / "offsets.csv").read_text("utf-8").splitlines()))
    assert [float(row["camber"]) for row in rows] == approx([each["camber"] for each in stations])
    assert {float(row["radius_inside (mm)"]) for row in rows if float(row["x"]) == 0} == {1000}
    assert (folder / "nozzle.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize(
    ("flag", "value", "words"),
    [
        ("--length-ratio", "-0.6", "outside"),
        ("--thrust-ratio", "0.15", "no real solution"),
        ("--thrust-ratio", "6", "no real solution"),
        ("--thrust-coefficient", "nan", "Fix"),
    ],
)
def test_an_impossible_nozzle_is_refused(command, tmp_path, flag, value, words):
    error = command("nozzle", *B1, flag, value, status=2).err
    assert flag in error and words in error and not (tmp_path / "results").exists()


def test_an_adapted_nozzle_claims_no_saving(command):
    survey = SCENARIOS / "stern-wake.csv"
    assert "do not apply to other craft" in " ".join(command("nozzle", *B1, "--wake", survey).out.split())


def test_the_offsets_command(command):
    shape = command("offsets", SCENARIOS / "survey-vehicle.toml", "--set", "hull.shape=source-sink", "--json").json
    x, radius = np.transpose([(each["x"], each["radius"]) for each in shape["stations"]])
    assert revolution.prismatic_coefficient(x, radius) * np.pi == approx(shape["volume"], rel=0.01)
    assert "hull.type" in command("offsets", SCENARIOS / "workboat.toml", status=2).err
