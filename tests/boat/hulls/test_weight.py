"""A weight or a beam that is not given."""

import pytest
from pytest import approx

import tradeoff
from tests.constants import LB


def test_the_weight_is_added_up(metrics, bay_boat):
    parts = {"hull__dry_weight": "1400 kg", "engine__weight": "250 kg", "operation__gear": "100 kg"}
    empty = bay_boat(hull__weight=None, operation__people=3, operation__fuel_aboard="0 L", **parts)
    assert metrics(empty)["weight"] == approx(1400 + 250 + 100 + 3 * 85)
    fuelled = empty.changed({"operation.fuel_aboard": "200 L"})
    assert metrics(fuelled)["weight"] - metrics(empty)["weight"] == approx(200 * 0.74, rel=0.02)


def test_a_stated_weight_wins_and_its_parts_are_reported(by_code, bay_boat):
    prediction = tradeoff.predict(bay_boat(operation__people=6))
    assert prediction.metrics["weight"] == approx(4591 * LB)
    assert by_code(prediction)["not_used"]["names"] == ["operation.people"]


@pytest.mark.parametrize("kind", ["planing", "displacement"])
def test_a_length_is_enough(load_boat, kind):
    boat = load_boat({"hull": {"type": kind, "length": "8 m"}, "engine": {"power": "150 hp", "rpm": 3000}})
    prediction = tradeoff.predict(boat)
    assert 1500 < prediction.metrics["weight"] < 8000
    assert {"hull.weight", "hull.beam"} <= {line.split()[0] for line in prediction.assumptions}


def test_a_guessed_weight_is_held_across_a_study(bay_boat, study, check_round_trip, tmp_path):
    variables = {"propeller.pitch": {"values": ["17 in", "19 in"]}, "hull.length": {"values": ["23 ft", "25 ft"]}}
    check_round_trip(
        study(bay_boat(hull__weight=None, hull__beam=None), ["top_speed", "deck_area"], variables), tmp_path
    )
