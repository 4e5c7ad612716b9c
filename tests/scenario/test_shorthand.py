"""What owners write for short."""

import pytest
from pytest import approx

import tradeoff
from tests.constants import BARE, HP, INCH
from tradeoff.boat.engines.own import read_engines
from tradeoff.decisions.boat_list import read_boats
from tradeoff.decisions.questionnaire import scenario_of
from tradeoff.io.files import Upload

GALLON = 3.785411784e-3
ANSWERS = {"hull": "planing", "length": "24 ft", "power": "150 hp", "rpm": "5000-6000"}


@pytest.mark.parametrize("power", ["2x150hp", "2 × 150 HP", "twin 150 hp", "150 hp x 2", "2*150 hp", "2 x 150 hp each"])
def test_a_count_of_engines_in_the_power(load_boat, power):
    in_file = tradeoff.load_scenario(BARE | {"engine": {"power": power, "rpm": 5500}})
    in_sheet = read_boats(load_boat(BARE), Upload("fleet.csv", f"name,power\nAuk,{power}".encode()))[0][0].scenario
    for boat in (in_file, in_sheet, load_boat(BARE, engine__power=power), scenario_of(ANSWERS | {"power": power})):
        assert (boat.given["drive.count"], boat.given["engine.power"]) == approx((2, 150 * HP))


def test_two_counts_that_disagree_are_refused():
    with pytest.raises(tradeoff.InputError, match="disagrees with the number of engines"):
        tradeoff.load_scenario(BARE | {"engine": {"power": "2x150hp", "rpm": 5500}, "drive": {"count": 3}})
    with pytest.raises(tradeoff.InputError, match="engines"):
        scenario_of(ANSWERS | {"power": "2x150hp", "engines": "3"})


@pytest.mark.parametrize(
    ("size", "diameter", "pitch"),
    [("14.25x17x3", 14.25 * INCH, 17 * INCH), ("14 by 10.5", 14 * INCH, 10.5 * INCH), ("360x430", 0.36, 0.43)]
    + [(size, 14.25 * INCH, 17 * INCH) for size in ("14.25x17x3 RH", "14.25-17", "17P x 14.25D", "14.25D x 17P")],
)
def test_a_stamp(load_boat, size, diameter, pitch):
    for boat in (load_boat(BARE, propeller__size=size), scenario_of(ANSWERS | {"propeller": size})):
        assert (boat.given["propeller.diameter"], boat.given["propeller.pitch"]) == approx((diameter, pitch))


@pytest.mark.parametrize("pitch", ["17P", "17 pitch", '17" pitch', "P17", "17-pitch"])
def test_a_pitch_as_it_is_stamped(load_boat, pitch):
    assert load_boat(BARE, propeller__pitch=pitch).given["propeller.pitch"] == approx(17 * INCH)


@pytest.mark.parametrize(("word", "drive"), [("I/O", "sterndrive"), ("Stern drive", "sterndrive"), ("O/B", "outboard")])
def test_a_drive_as_it_is_advertised(load_boat, word, drive):
    assert load_boat(BARE, drive__type=word).given["drive.type"] == drive
    assert scenario_of(ANSWERS | {"drive": word}).given["drive.type"] == drive


@pytest.mark.parametrize(("price", "value", "unit"), [("$4.20", 4.2 / GALLON, "US gal"), ("1,85 €", 1850, "L")])
def test_a_pump_price_gets_its_unit_and_that_is_said(by_code, load_boat, price, value, unit):
    boat = load_boat(BARE | {"economics": {"fuel_price": price, "distance_per_year": "3000 nmi"}})
    assert boat.given["economics.fuel_price"] == approx(value)
    assert by_code(boat)["fuel_price_unit_guessed"]["read"] == f"{price} / {unit}"
    (listed,), findings = read_boats(boat, Upload("fleet.csv", f"name;fuel price\nAuk;{price}".encode()))
    assert listed.scenario.given["economics.fuel_price"] == approx(value)
    assert findings[0].code == "cell_unit_guessed" and findings[0].figures["read"] == f"{price} / {unit}"


def test_a_fleets_rows_stay_and_its_footer_is_no_boat(load_boat):
    text = "Boat,Weight (lb)\n#7,11.000\nAuk,\nTotal,11000\nWeights are from the last survey."
    listed, findings = read_boats(load_boat(BARE), Upload("fleet.csv", text.encode()))
    assert [each.name for each in listed] == ["#7", "Auk"]
    assert [row.figures["line"] for row in findings[0].figures["rows"]] == [4, 5]
    assert listed[0].scenario.document["hull"]["weight"] == "11000 lb"


@pytest.mark.parametrize(
    ("field", "text", "value"),
    [
        ("engine.power", "150 hp (112 kW)", 150 * HP),
        ("engine.power", "150 kw each", 150e3),
        ("hull.length", "32 ft (9.8 m)", 32 * 12 * INCH),
        ("drive.gear_ratio", "24:13", 24 / 13),
        ("drive.gear_ratio", "12:25", 25 / 12),
        ("drive.gear_ratio", "2.08 (25/12)", 2.08),
        ("operation.fuel_capacity", "2 x 50 gal", 100 * GALLON),
        ("economics.fuel_price", "145.9p/l", 1459),
        ("economics.fuel_price", "189 c/L", 1890),
        ("economics.distance_per_year", "3000 M", 3000 * 1852),
    ],
)
def test_other_usual_forms(load_boat, field, text, value):
    boat = load_boat(BARE | {"economics": {"fuel_price": "2 / L", "distance_per_year": "900 nmi"}}, **{field: text})
    assert boat.given[field] == approx(value)


@pytest.mark.parametrize(
    ("field", "text"),
    [
        ("engine.power", "150/200 hp"),
        ("engine.power", "150 hp (150 kW)"),
        ("operation.cruise_speed", "18/20 kn"),
        ("operation.cruise_speed", "20/18 kn"),
        ("operation.fuel_capacity", "2 x 1.200 L"),
    ],
)
def test_two_figures_are_not_taken_for_one(load_boat, field, text):
    with pytest.raises(tradeoff.InputError, match=field):
        load_boat(BARE, **{field: text})


def test_a_year_of_a_few_kilometres_is_queried(by_code, load_boat):
    boat = load_boat(BARE | {"economics": {"fuel_price": "2 / L", "distance_per_year": "2500 m"}})
    assert by_code(boat)["distance_too_short"] == {"name": "economics.distance_per_year", "distance": 2500}


def test_a_list_of_engines_takes_ratios_as_they_are_said(tmp_path):
    (tmp_path / "own.csv").write_text("model;power (hp);WOT RPM;ratio\nDorado;60;5000-6000;1,85 to 1 / 2,08:1")
    (engine,), _ = read_engines(tmp_path / "own.csv")
    assert engine.gears == (1.85, 2.08)
