"""Where a submerged vehicle stands against the one body that was tested, and what to tell its designer."""

from collections.abc import Iterator

import numpy as np

from tradeoff.physics.ranges import Range, Reading
from tradeoff.scenario import submerged
from tradeoff.scenario.estimates import is_jet
from tradeoff.scenario.inputs import Inputs

_TEST = "Morgan and Szczypinski's wake and thrust deduction"
_BORROWED = "they are borrowed from a different craft; give drive.wake_fraction and drive.thrust_deduction"
_FINENESS = "body's length over diameter"
_INTERACTION = ("drive.wake_fraction", "drive.thrust_deduction")
BODY = Range(_TEST, _FINENESS, 1.8, 3, consequence=_BORROWED)
PROPELLER = Range(_TEST, "propeller's diameter over the body's", 0.5, 0.8, consequence=_BORROWED)
COUNT = Range(_TEST, "number of propellers", high=1, consequence=_BORROWED)
DRAG = Range(
    "Morgan and Szczypinski's drag coefficient",
    _FINENESS,
    1.8,
    2.2,
    consequence='it is that of another body; give hull.drag_coefficient, or use hull.shape = "streamlined"',
)
DEPTH = Range(
    "the deep-water drag", "depth in body diameters", low=5, consequence="the waves that it makes are not counted"
)
BUOYANCY = Range("a body that floats", "weight over buoyancy", high=1.05, consequence="as described, it sinks")


def readings(inputs: Inputs) -> Iterator[tuple[Reading, tuple[str, ...]]]:
    """Each with the fields, by prefix, that could mend it."""
    diameter = inputs.number("hull.diameter")
    fineness = inputs.number("hull.length") / diameter
    yield Reading(DEPTH, inputs.number("drive.depth") / diameter), ("drive.depth", "hull.")
    buoyancy = submerged.volume(inputs) * inputs.number("water.density")
    yield Reading(BUOYANCY, inputs.number("hull.weight") / buoyancy), ("hull.",)
    if submerged.is_source_sink(inputs) and "hull.drag_coefficient" not in inputs:
        yield Reading(DRAG, fineness), ("hull.",)
    if not is_jet(inputs) and not all(name in inputs for name in _INTERACTION):
        # As a limit, the first would leave a study no slender body at all.
        yield Reading(BODY, fineness), _INTERACTION
        yield Reading(PROPELLER, inputs.number("propeller.diameter") / diameter), ("propeller.diameter", "hull.")
        yield Reading(COUNT, inputs.number("drive.count")), ("drive.count",)


def shroud_warning(inputs: Inputs) -> Iterator[str]:
    if submerged.is_shrouded(inputs) and "drive.wake_fraction" not in inputs:
        yield (
            "The shrouded wake fraction was measured inside the shroud, whose acceleration the Ka curves count again. "
            "That follows the paper, and is hard on the shroud: give drive.wake_fraction for the body without it."
        )


def body_warnings(inputs: Inputs) -> Iterator[str]:
    if inputs.word("engine.fuel") != "electric":
        yield "The engine burns fuel under water; its air supply is not modelled."
    if "operation.battery_capacity" in inputs or "operation.fuel_capacity" in inputs:
        yield "The range counts propulsion alone. Sensors and computers shorten it, the more the slower the vehicle."
    if np.max(inputs.number("hull.weight") / (submerged.volume(inputs) * inputs.number("water.density"))) < 0.9:
        yield "The body displaces more than it weighs: the rest is taken to be flooded or ballasted."
