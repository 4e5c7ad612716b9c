"""Numbers whose separator may mark the decimals or the thousands."""

import json

import pytest
from pytest import approx

import tradeoff
from tests.constants import BARE, CASES, LB, PITCH, STORED

NMI = 1852
COSTS = {"fuel_price": "2 / L", "distance_per_year": "3000 nmi"}


def said(scenario):
    return " ".join((*(each.text for each in scenario.findings), *scenario.assumptions))


@pytest.mark.parametrize(
    ("field", "text", "value"),
    [
        ("economics.cost_per_fouling", "1.200 €", 1200),
        ("economics.cost_per_fouling", "€ 1.250", 1250),
        ("economics.distance_per_year", "2.500 nm", 2500 * NMI),
        ("operation.fuel_capacity", "1.200 L", 1.2),
        ("economics.fuel_price", "1,859 €/l", 1859),
        ("hull.weight", "11.500 lb", 11_500 * LB),
        ("hull.weight", "5,216 t", 5216),
        ("hull.length", "9,754 m", 9.754),
        ("drive.gear_ratio", "1,857", 1.857),
        ("engine.rpm", "3.000", 3000),
    ],
)
def test_what_is_plausible_settles_it_and_that_is_said(load_boat, field, text, value):
    boat = load_boat(BARE | {"economics": COSTS}, **{field: text})
    assert boat.given[field] == approx(value)
    assert [(each.field, each.figures["written"]) for each in boat.readings] == [(field, text)]
    assert tradeoff.load_scenario(boat.document).given == boat.given


@pytest.mark.parametrize(("field", "text", "value"), [("hull.length", "9.754 m", 9.754), ("engine.rpm", "3,000", 3000)])
def test_a_number_with_one_reading_draws_no_warning(load_boat, field, text, value):
    boat = load_boat(BARE, **{field: text})
    assert boat.given[field] == approx(value) and boat.findings == load_boat(BARE).findings


def test_a_bare_toml_number_is_settled_too(tmp_path):
    text = (CASES / "gillnetter.toml").read_text("utf-8")
    for name, cost in (("points", "1.200"), ("plain", "1200")):
        (tmp_path / f"{name}.toml").write_text(text.replace("fouling = 1500", f"fouling = {cost}"), "utf-8")
    points, plain = (tradeoff.load_scenario(tmp_path / f"{name}.toml") for name in ("points", "plain"))
    assert tradeoff.compare_guards(points).recommendation == tradeoff.compare_guards(plain).recommendation
    assert "1200" in said(points)


@pytest.mark.parametrize(("beam", "price"), [("10,5 ft", 12_345), ("10.5 ft", 12.345)])
def test_the_other_numbers_settle_what_is_plausible_either_way(load_boat, beam, price):
    boat = load_boat(BARE | {"economics": COSTS}, hull__beam=beam, economics__cost_per_fouling="12.345")
    assert boat.given["economics.cost_per_fouling"] == price and "the other numbers have a decimal" in said(boat)


def test_it_is_refused_where_both_are_plausible_and_the_fix_works(load_boat):
    with pytest.raises(tradeoff.InputError, match=r"cost_per_fouling.*could be 12.345 or 12345") as caught:
        load_boat(BARE | {"economics": COSTS}, economics__cost_per_fouling="12.345")
    for text in caught.value.faults[0].fix.split('"')[1::2]:
        boat = load_boat(BARE | {"economics": COSTS}, economics__cost_per_fouling=text)
        assert boat.given["economics.cost_per_fouling"] == float(text)


def test_a_problems_bounds_and_limits_are_settled(by_code, load_boat):
    weights = {"hull.weight": {"min": "10.000 lb", "max": "12.000 lb", "step": "1.000 lb"}}
    document = {
        "objectives": ["top_speed"],
        "variables": weights | PITCH,
        "limits": {"top_engine_rpm": {"min": "2.700"}},
    }
    problem = tradeoff.load_problem(document, scenario=load_boat(BARE))
    assert list(problem.variables[0].levels / LB) == approx([10_000, 11_000, 12_000])
    assert problem.document["limits"]["top_engine_rpm"]["min"] == "2700" and "number_read_as" in by_code(problem)


def test_a_stored_study_opens_whatever_its_numbers(tmp_path):
    stored = json.loads((STORED / "format-1" / "study.json").read_text("utf-8"))
    stored["inputs"]["scenario"] = BARE | {"economics": COSTS | {"cost_per_fouling": "12.345"}}
    stored["inputs"]["problem"] = {"objectives": ["top_speed"], "variables": PITCH}
    (tmp_path / "study.json").write_text(json.dumps(stored))
    assert tradeoff.load_problem(tmp_path / "study.json").baseline.given["economics.cost_per_fouling"] == 12.345


def test_a_tow_is_judged_against_the_boat_and_a_price_against_its_currency(load_boat):
    duty = [{"name": "towing", "speed": "3.5 kn", "share": "100 %", "tow_load": "3.800 kgf"}]
    towing = tradeoff.load_scenario(BARE | {"duty": duty, "operation": {"hours_per_year": 2000}})
    assert towing.document["duty"][0]["tow_load"] == "3800 kgf"
    boat = load_boat(BARE | {"economics": COSTS}, hull__beam="10.5 ft", economics__fuel_price="12.500 IDR/L")
    assert boat.given["economics.fuel_price"] == approx(12_500_000)


@pytest.mark.parametrize("in_a_file", [False, True])
def test_a_row_is_judged_against_the_one_above(tmp_path, in_a_file):
    (tmp_path / "drag.csv").write_text("speed (kn),resistance (N)\n5.5,450\n10,1.100\n40,1.325")
    rows = '"drag.csv"' if in_a_file else '[["5.5 kn", "450 N"], ["10 kn", "1.100 N"], ["40 kn", "1.325 N"]]'
    hull = f'[hull]\ntype = "table"\nlength = "8 m"\nweight = "3 t"\nresistance = {rows}\n'
    (tmp_path / "boat.toml").write_text(hull + '[engine]\npower = "100 kW"\nrpm = 3000')
    boat = tradeoff.load_scenario(tmp_path / "boat.toml")
    assert [row[1] for row in boat.given["hull.resistance"]] == [450, 1100, 1325]
    assert (boat.findings[0].field, boat.findings[0].figures["why"].code) == ("hull.resistance", "like_figure_above")


def test_a_round_figure_that_only_the_other_numbers_settle_gets_a_warning(by_code, load_boat):
    boat = load_boat(BARE | {"economics": COSTS}, hull__beam="10.5 ft", operation__range="12.500 nmi")
    assert by_code(boat)["number_read_as"]["read"] == "12500 nmi"
