"""The page on weight and cost."""

import re
import tomllib

import pytest
from pytest import approx

import tradeoff
from tests.constants import BOAT, DESIGNS
from tradeoff.boat.inputs import Inputs
from tradeoff.performance.baseline import Baseline
from tradeoff.physics.hulls.scantlings import MATERIALS


@pytest.fixture
def building(pages):
    return pages["building.md"]


@pytest.mark.shows("building.md", "tradeoff run")
def test_the_study_shows_the_parts_of_each_picks_cost(printed, folder):
    report = (folder / "results" / "first-cost" / "report.html").read_text("utf-8")
    shown = report.partition("What it would cost to build (EUR)")[2].partition("</table>")[0]
    assert all(re.search(rf">{part}</td><td>\d", shown) for part in ("structure", "engines", "gears", "propellers"))


def test_the_rates_are_the_defaults(building):
    inputs, sizes = Inputs(tradeoff.load_scenario(BOAT).given), {"kg": 1, "kW": 1e3, "kWh": 3.6e6}
    for names, (_, default) in building.table("Field", "Prices").items():
        size = sizes.get(default.split()[-1], 1)
        found = [inputs.number(f"economics.{name}")[0] * size for name in re.findall(r"\w+", names)]
        assert found == approx([float(each) for each in re.findall(r"\d+", default)])


def test_the_table_of_rates_loads(building):
    (text,) = building.blocks("toml")
    assert not tradeoff.load_scenario(BOAT | tomllib.loads(text)).findings


def test_the_materials_are_as_listed(building):
    rows = building.table("Material")
    for name, material in MATERIALS.items():
        listed = [float(cell.split()[0]) for cell in rows[f"`{name}`"][1:]]
        assert listed == approx([round(material.stress / 1e6), material.spacing, material.framing])


def test_the_motors_efficiencies_are_as_listed(building):
    motor = Baseline.of(tradeoff.load_scenario(DESIGNS / "launch.toml")).design.boat.engine
    for speed, (_, efficiency) in building.table("Share of rated rpm").items():
        share = float(speed.split()[0]) / 100
        power = motor.power * share**3
        assert f"{100 * (power / motor.fuel_power(share * motor.rpm, power))[0]:.0f} %" == efficiency
