"""Scenarios as people write them, and errors that say how to mend them."""

import tomllib

import pytest
from pytest import approx

import tradeoff
from tests.constants import BARE, HP, SCENARIOS

WORKBOAT = (SCENARIOS / "workboat.toml").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("changes", "field", "words"),
    [
        ({"hull__weight": 11500}, "hull.weight", 'like "11500 lb"'),
        ({"hull__weight": "5 ton"}, "hull.weight", "long ton"),
        ({"hull__weight": "11.5 lb"}, "hull.weight", "so light"),
        ({"hull__weight": "32 ft"}, "hull.weight", "not a unit for a weight"),
        ({"hull__weight": "9**9**9 lb"}, "hull.weight", "not a unit"),
        ({"hull__weight": "-4 lb"}, "hull.weight", "outside"),
        ({"hull__weight": "1e999 lb"}, "hull.weight", "finite"),
        ({"hull__wieght": "1 lb"}, "hull.wieght", "did you mean hull.weight?"),
        ({"hull__lcg": "40 ft"}, "hull.lcg", "greater than hull.length"),
        ({"hull__type": "planning"}, "hull.type", "did you mean planing?"),
        ({"drive__gear_ratio": float("nan")}, "drive.gear_ratio", "not a number"),
        ({"drive__count": 1.5}, "drive.count", "whole"),
        ({"drive__count": True}, "drive.count", "not a number"),
        ({"drive__appendages": [{"type": "shaft", "length": "2 m"}]}, "drive.appendages[1].diameter", "missing"),
        ({"engine__curve": [[1000, "9 hp"], [1000, "20 hp"]]}, "engine.curve", "same rpm"),
        ({"engine__power": None}, "engine.power", 'power = "265 hp"'),
        ({"operation__fuel_capacity": "60 kWh"}, "operation.fuel_capacity", "engine.fuel"),
        ({"propeller__table": [[0.4, 0.3, 0.46], [0.8, 0.13, 0.25]]}, "propeller.table", "10 KQ"),
        ({"propeller__table": [[0.4, 0.3, 0.01], [0.8, 0.13, 0.01]]}, "propeller.table", "ideal"),
        ({"guard__type": "nozle"}, "guard.type", "did you mean nozzle?"),
        ({"guards": [{"type": "weed", "protection": 1.2}]}, "guards[1].protection", "outside 0 to 1"),
        ({"guards": [{"type": "weed", "price": -5}]}, "guards[1].price", "outside"),
        ({"guards": [{"type": "weed"}, {"type": "weed"}]}, "guards[2].name", "listed twice"),
        ({"guards": [{"type": "custom"}]}, "guards[1].load_coefficient", "needs it"),
    ],
)
def test_bad_values_name_the_file_the_field_and_the_fix(workboat, changes, field, words):
    with pytest.raises(tradeoff.InputError) as caught:
        workboat(**changes)
    fault = caught.value.faults[0]
    assert "workboat.toml" in fault.file and fault.field == field
    assert words in str(fault)


def test_a_mapping_may_name_no_file(workboat):
    with pytest.raises(tradeoff.InputError, match="only a file on disk"):
        tradeoff.load_scenario(BARE, {"engine.curve": str(SCENARIOS / "bay-boat-trial.csv")})
    assert tradeoff.load_scenario(tomllib.loads(WORKBOAT)).given == workboat().given


def test_what_was_guessed_or_left_unused_is_said(by_code, workboat):
    prediction = tradeoff.predict(workboat(operation__fuel_capacity="100 gal", propeller__reynolds_correction=True))
    assert "US gallon" in " ".join(prediction.assumptions)
    assert "reynolds_not_used" in by_code(prediction)


def test_a_full_throttle_band():
    given = tradeoff.load_scenario(BARE, {"engine.rpm": "5000–6000"}).given
    assert [given[f"engine.{key}"] for key in ("min_rpm", "rpm", "max_rpm")] == [5000, 5500, 6000]


@pytest.mark.parametrize(
    ("stamp", "diameter", "pitch", "blades"),
    [
        ("22 x 30", "22 in", "30 in", 3),
        ('22¼" × 30" RH', "22.25 in", "30 in", 3),
        ("4x22-3/8x30R", "22.375 in", "30 in", 4),
        ("560 X 760 mm", "560 mm", "760 mm", 3),
    ],
)
def test_a_propellers_stamp(metrics, stamp, diameter, pitch, blades):
    spelt = {"diameter": diameter, "pitch": pitch, "blades": blades}
    expected = approx(metrics(tradeoff.load_scenario(BARE | {"propeller": spelt})))
    assert metrics(tradeoff.load_scenario(BARE | {"propeller": {"size": stamp}})) == expected
    assert metrics(tradeoff.load_scenario(BARE, {"propeller.size": stamp})) == expected


@pytest.mark.parametrize(
    ("propeller", "message"),
    [
        ({"size": "22"}, "not a propeller's size"),
        ({"size": "22 x 30", "pitch": "28 in"}, "propeller.pitch is given as well"),
        ({"diameter": "22 x 30"}, "two sizes"),
    ],
)
def test_a_stamp_in_doubt_is_refused(propeller, message):
    with pytest.raises(tradeoff.InputError, match=message):
        tradeoff.load_scenario(BARE | {"propeller": propeller})


def test_a_new_rating_scales_the_given_curve(gillnetter):
    weaker = tradeoff.predict(gillnetter(engine__power="200 hp"))
    assert weaker.points[-1].engine_power / HP == approx(200 * weaker.metrics["top_engine_rpm"] / 4200, rel=1e-3)
