"""Designs are called by their sizes and names."""

import pytest

import tradeoff
from tests.constants import INCH, PROBLEMS
from tradeoff.study.design_names import design_name, distinct_picks, file_name


def named(problem, **variables):
    loaded = tradeoff.load_problem(PROBLEMS / f"{problem}.toml")
    return design_name(loaded, {name.replace("__", "."): value for name, value in variables.items()})


def test_the_propeller_gear_and_guard_lead_in_that_order():
    rest = {"guard__type": "nozzle", "propeller__area_ratio": 0.72, "drive__gear_ratio": 2.25}
    name = named("workboat", **rest, propeller__pitch=29 * INCH, propeller__diameter=23.5 * INCH)
    assert name == "23½ × 29, 2.25:1 gear, nozzle guard, area ratio 0.72"


def test_a_metric_propeller_is_in_millimetres():
    assert named("trawler", propeller__diameter=1.6, propeller__pitch=1.95) == "1600 × 1950 mm"


def test_a_design_is_not_named_for_the_drive_that_it_lacks():
    both = {"drive__nozzle_diameter": 7.5 * INCH, "guard__type": "none", "propeller__pitch": 32 * INCH}
    assert named("jet-or-guard", drive__type="jet", **both) == "jet drive, nozzle diameter 7.5 in"
    assert named("jet-or-guard", drive__type="shaft", **both) == "shaft drive, 22 × 32, no guard"


@pytest.mark.parametrize(
    ("listed", "name"), [("Cupped 15x21", "Cupped 15x21"), ("48-8M01", "48-8M01, 15 × 21"), (None, "15 × 21")]
)
def test_a_catalogues_name_gets_a_size_only_if_it_has_none(listed, name):
    row = {"propeller__diameter": 15 * INCH, "propeller__pitch": 21 * INCH, "propeller__blades": 3}
    assert named("bay-boat", propeller=listed, **row) == name


def test_a_pick_is_titled_by_what_its_boat_runs_on(study, workboat, vehicle):
    for boat, pitch, title in ((workboat(), "30 in", "least fuel"), (vehicle(), "0.3 m", "least battery power")):
        found = study(boat, ["fuel_power"], {"propeller.pitch": {"values": [pitch]}})
        assert [each for each, _ in distinct_picks(found)] == [title]


@pytest.mark.parametrize(
    ("name", "file"),
    [("Skiff: 14¼ × 17, 2.25:1 gear", "skiff-14.25x17-2.25-gear"), ('../"Å"\r\n', "a"), ("船", "design")],
)
def test_a_files_name_is_plain(name, file):
    assert file_name(name) == file
