"""Guards described by the coefficients of a test."""

import pytest
from pytest import approx

import tradeoff
from tests.constants import INCH
from tradeoff.performance.baseline import Baseline
from tradeoff.performance.operating_point import screw_at
from tradeoff.physics.arrays import array


def test_a_custom_guard_with_the_weed_guards_figures_is_the_weed_guard(weed, gillnetter, metrics):
    custom = gillnetter(guards=[{"type": "custom", "name": "Mine", **weed}], guard__type="mine")
    assert metrics(custom)["top_speed"] == metrics(gillnetter(guard__type="weed"))["top_speed"]


def test_a_guard_of_fixed_size_keeps_its_drag_and_refuses_a_larger_propeller(compared, gillnetter):
    def drag(diameter, **fixed):
        boat = Baseline.of(gillnetter(guard__type="basket", propeller__diameter=diameter, **fixed)).design.boat
        forces = screw_at(boat, array(10)).forces(array(28))
        return (forces.blade_thrust - forces.thrust)[0]

    assert drag("16 in", guard__diameter="22 in") == approx(drag("22 in"))
    assert drag("16 in") < 0.6 * drag("22 in")
    with pytest.raises(tradeoff.InputError, match="does not fit"):
        drag("23 in", guard__diameter="22 in")
    small = compared(guards=[{"type": "nozzle", "diameter": "18 in"}])[1]["nozzle"]
    assert not small.same_propeller.fits and small.same_propeller.metrics["top_speed"] is None
    assert small.repropped.variables["propeller.diameter"] <= 18 * INCH + 1e-9
