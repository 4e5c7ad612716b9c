"""What a design needs if its propellers are to fit."""

from collections.abc import Iterator

from tradeoff.boat import clearances, shafting
from tradeoff.boat.drives.drive import Drive
from tradeoff.boat.guards.custom import Custom
from tradeoff.boat.guards.guard import UNLIMITED, least_gap
from tradeoff.boat.inputs import Inputs
from tradeoff.physics.constraints import Constraint

_TIP_GAP = "the gap at the blade tips"
# The fields that change what a propeller takes up.
_GIRTH = ("propeller.diameter", "propeller.series", "propeller.nozzle_", "propeller.outside_ratio", "guard.")


def clearance_constraints(inputs: Inputs) -> Iterator[Constraint]:
    if "clearances" not in inputs.drive.covers:
        return
    yield from fit_constraints(inputs)
    if shafting.inclined(inputs):
        name, least = Drive.shaft_angle.name, shafting.least_angle(inputs)
        mended_by = (*_GIRTH, "hull.length", "drive.shaft_", Drive.tip_clearance.name, Drive.type.name)
        yield Constraint("shaft_too_flat", name, "angle", inputs.drive.shaft_angle, least, None, mended_by, name)


def fit_constraints(inputs: Inputs) -> Iterator[Constraint]:
    """Of a propeller in its guard, under the hull and beside the others."""
    drive, blades = inputs.drive, inputs.propeller.diameter
    if Drive.max_diameter in inputs:
        diameter = clearances.counted_diameter(inputs)
        shrouded = bool((diameter > blades).any())
        yield Constraint(
            "propeller_too_large",
            Drive.max_diameter.name,
            "size",
            diameter,
            high=drive.max_diameter,
            mended_by=(*_GIRTH, "hull.", Drive.max_diameter.name, Drive.type.name, "engine.model"),
            quantity="the outside diameter" if shrouded else "the diameter",
            figures={"gearcase": drive.has_gearcase, "shrouded": shrouded},
        )
    if ((inside := inputs.guards.largest_propeller) < UNLIMITED).any():
        yield Constraint("guard_too_small", Custom.diameter.name, "size", blades, None, inside, _GIRTH, "the diameter")
    if ((gap := inputs.guards.each(lambda guard: guard.tip_gap)) < UNLIMITED).any():
        yield Constraint("tips_near_guard", _TIP_GAP, "size", gap, least_gap(blades), None, _GIRTH, _TIP_GAP)
    if (each := clearances.beam_for_each(inputs)) is not None:
        yield Constraint(
            "propellers_overlap",
            Drive.count.name,
            "size",
            clearances.outside_diameter(inputs),
            high=each,
            mended_by=(*_GIRTH, "hull.", Drive.count.name, Drive.tip_clearance.name, Drive.type.name),
            quantity="the outside diameter of each",
        )
