"""Findings on designs that are outside a method's tested ranges."""

import pytest
from pytest import approx

import tradeoff


def test_ranges_with_one_code_share_one_finding(by_code, outside, workboat):
    prediction = tradeoff.predict(workboat(operation__wave_height="9 ft", hull__deadrise="5 deg"))
    (finding,) = by_code(prediction).every("waves_untested")
    assert finding.field == "operation.wave_height"
    method = "the rough-water formulas"
    assert outside(prediction, "waves_untested") == {
        (method, "deadrise"): {"low": 10, "high": 30, "values": approx([5])},
        (method, "wave height over chine beam"): {"low": 0.2, "high": 0.7, "values": approx([9 / 8.8])},
    }
    assert outside(prediction) == outside(prediction, "waves_untested")
    assert all(quantity in finding.text for _, quantity in outside(prediction))


def test_a_range_with_no_code_of_its_own_blames_the_part_that_could_mend_it(by_code, outside, workboat):
    prediction = tradeoff.predict(workboat(propeller__area_ratio=0.3, hull__deadrise="35 deg"))
    for code, field, left, value in (
        ("propeller_untested", "propeller", ("the Gawn-Burrill series", "area ratio"), 0.3),
        ("hull_untested", "hull", ("Savitsky's method", "deadrise"), 35),
    ):
        assert [finding.field for finding in by_code(prediction).every(code)] == [field]
        assert outside(prediction, code)[left]["values"] == approx([value])


@pytest.mark.parametrize("name", ["capri", "cdory22", "lowe14", "seafari"])
def test_an_ordinary_boat_has_few_findings(real_boat, name):
    assert len(tradeoff.predict(real_boat(name)).findings) <= 3
