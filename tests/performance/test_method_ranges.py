"""A warning about a method's range starts with what it means, and keeps every detail."""

import pytest

import tradeoff
from tests.constants import BOATS
from tradeoff.performance.baseline import Baseline
from tradeoff.performance.method_ranges import breaches
from tradeoff.physics import meanings


def test_ranges_that_mean_the_same_share_one_warning(workboat):
    boat = workboat(operation__wave_height="9 ft", hull__deadrise="5 deg")
    found = breaches([Baseline.of(boat).design], boat.display).values()
    details = [each.detail for each in found if each.meaning == meanings.WAVES]
    (warning,) = (each for each in tradeoff.predict(boat).warnings if "rough-water formulas" in each)
    assert warning.startswith(f"{meanings.WAVES} In detail, ")
    assert len(details) > 1 and all(detail in warning for detail in details)


def test_a_range_with_no_meaning_of_its_own_blames_the_part_that_could_mend_it(workboat):
    warnings = tradeoff.predict(workboat(propeller__area_ratio=0.3, hull__deadrise="35 deg")).warnings
    assert any(each.startswith(meanings.PROPELLER) and "area ratio is 0.3," in each for each in warnings)
    assert any(each.startswith(meanings.HULL) and "deadrise is 35 deg" in each for each in warnings)


@pytest.mark.parametrize("name", ["capri", "cdory22", "lowe14", "seafari"])
def test_an_ordinary_boat_has_few_warnings(name):
    assert len(tradeoff.predict(tradeoff.load_scenario(BOATS / f"{name}.toml")).warnings) <= 3
