"""Published results, through the command line. Every expected figure is its source's own."""

import numpy as np
import pytest
from pytest import approx

from tests.constants import CASES, FT, HP, KN, LBF
from validation.published import GUARDS, PATROL

SPEEDS = [word for row in PATROL for word in ("--speed", f"{row[0]} kn")]
INSTALLED_HP = 3 * 500


def test_blount_and_fox_table_1_resistance_and_trim(command):
    points = command("predict", CASES / "patrol-hull.toml", *SPEEDS, "--json").json["points"]
    assert [point["bare_resistance"] / LBF for point in points] == approx([row[1] for row in PATROL], rel=0.015)
    assert [point["trim"] for point in points] == approx([row[2] for row in PATROL], abs=0.1)


def test_blount_and_fox_table_1_power_and_rpm(command):
    points = command("predict", CASES / "patrol-propulsion.toml", *SPEEDS, "--json").json["points"]
    assert [point["delivered_power"] / HP for point in points] == approx([row[3] for row in PATROL], rel=0.05)
    assert [point["propeller_rpm"] for point in points] == approx([row[4] for row in PATROL], rel=0.04)
    assert [point["reachable"] for point in points] == [row[3] <= INSTALLED_HP for row in PATROL]


def test_blount_and_fox_table_2_speed_and_rpm(command):
    """The paper prints no top speed, but reads it off its powers: 1,141 hp at 32.37 kn and 1,559 hp at 39.65 kn."""
    metrics = command("predict", CASES / "patrol-propulsion.toml", "--json").json["metrics"]
    assert metrics["top_speed"] / KN == approx(np.interp(INSTALLED_HP, (1141, 1559), (32.37, 39.65)), abs=0.7)
    # Its propeller takes the full 500 hp at 2,300 rpm. The tolerances are those of Table 1.
    assert metrics["top_engine_rpm"] == approx(2300, rel=0.04)
    assert metrics["top_engine_load"] == approx(1, rel=0.05)


def test_blount_and_fox_need_an_area_ratio_of_0_82_for_10_per_cent_cavitation(command):
    def margin(area_ratio):
        ran = command(
            "predict", CASES / "patrol-propulsion.toml", "--set", f"propeller.area_ratio={area_ratio}", "--json"
        )
        return ran.json["metrics"]["cavitation_margin"]

    assert margin(0.665) < 0
    assert margin(0.82) == approx(0, abs=0.06)


def test_blount_and_fox_least_power(command):
    """The paper reads 16 ft and 1,000 hp off a chart. The optimum is flat, and tradeoff's is 0.6 ft narrower."""
    (best,) = command("run", CASES / "supply-boat.problem.toml", "--json").json["front"]
    assert best["variables"]["hull.chine_beam"] / FT == approx(16, abs=0.7)
    assert best["metrics"]["effective_power"] / HP == approx(1000, rel=0.015)


def check_propeller(design, knots, diameter, pitch):
    assert design["metrics"]["top_speed"] / KN == approx(knots, abs=0.3)
    assert design["variables"]["propeller.diameter"] / FT == approx(diameter, abs=0.06)
    assert design["variables"]["propeller.pitch"] / FT == approx(pitch, abs=0.12)


@pytest.mark.parametrize(("gear", "expected"), [(2.5, GUARDS["none"]), (1.75, (34.2, 1.46, 1.76))])
def test_thesis_open_propeller_optimum(command, gear, expected):
    ran = command("run", CASES / "gillnetter-optimum.problem.toml", "--set", f"drive.gear_ratio={gear}", "--json")
    check_propeller(ran.json["picks"]["top_speed"], *expected)


def test_thesis_table_5_2(command):
    options = command("guards", CASES / "gillnetter.toml", "--json").json["options"]
    assert [option["guard"] for option in options] == list(GUARDS)
    for option in options:
        check_propeller(option["repropped"], *GUARDS[option["guard"]])
