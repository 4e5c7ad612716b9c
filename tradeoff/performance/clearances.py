"""What a design needs if its propellers are to fit."""

from collections.abc import Iterator

from tradeoff.boat import clearances, shafting
from tradeoff.boat.checks import Requirement
from tradeoff.boat.drives.drive import Drive
from tradeoff.boat.guards.custom import Custom
from tradeoff.boat.guards.guard import UNLIMITED, least_gap
from tradeoff.boat.inputs import Inputs

TIP_GAP = "the gap at the blade tips"
# The fields that change what a propeller takes up.
_GIRTH = ("propeller.diameter", "propeller.series", "propeller.nozzle_", "propeller.outside_ratio", "guard.")


def room_requirements(inputs: Inputs) -> Iterator[Requirement]:
    if not inputs.drive.has_propeller:
        return
    yield from fit_requirements(inputs)
    if shafting.inclined(inputs):
        yield Requirement(
            Drive.shaft_angle.name,
            "the shaft angle at which the propeller clears the hull",
            "angle",
            inputs.drive.shaft_angle,
            "The shaft is too flat for the propeller to clear the hull. Check its angle, or give drive.shaft_run and "
            "drive.tip_clearance as they are built; a tunnel counts as a longer run.",
            (*_GIRTH, "hull.length", "drive.shaft_", Drive.tip_clearance.name, Drive.type.name),
            low=shafting.least_angle(inputs),
        )


def fit_requirements(inputs: Inputs) -> Iterator[Requirement]:
    """Of a propeller in its guard, under the hull and beside the others."""
    drive, blades = inputs.drive, inputs.propeller.diameter
    if Drive.max_diameter in inputs:
        diameter = clearances.counted_diameter(inputs)
        shrouded = bool((diameter > blades).any())
        yield Requirement(
            Drive.max_diameter.name,
            f"the diameter that fits {'the gearcase' if drive.has_gearcase else 'under the hull'}",
            "size",
            diameter,
            "The propeller does not fit within drive.max_diameter"
            + (", since its nozzle or guard counts by its outside." if shrouded else ".")
            + " Measure both again.",
            (*_GIRTH, "hull.", Drive.max_diameter.name, Drive.type.name, "engine.model"),
            high=drive.max_diameter,
            quantity="the outside diameter" if shrouded else "the diameter",
        )
    if ((inside := inputs.guards.room) < UNLIMITED).any():
        yield Requirement(
            Custom.diameter.name,
            "the diameter that fits in the guard",
            "size",
            blades,
            "The propeller does not fit inside its guard. Use a larger guard or a smaller propeller.",
            _GIRTH,
            high=inside,
            quantity="the diameter",
        )
    if ((gap := inputs.guards.each(lambda guard: guard.tip_gap)) < UNLIMITED).any():
        yield Requirement(
            TIP_GAP,
            "the need for the blades to clear the guard",
            "size",
            gap,
            "The blades run so close to the guard that they could strike it as they flex. Use a larger guard or a "
            "smaller propeller.",
            _GIRTH,
            low=least_gap(blades),
        )
    if (each := clearances.beam_for_each(inputs)) is not None:
        yield Requirement(
            Drive.count.name,
            "the diameter that fits side by side",
            "size",
            clearances.outside_diameter(inputs),
            "The propellers do not fit side by side in the beam, with their tip clearance. Check drive.count, or fit "
            "smaller ones.",
            (*_GIRTH, "hull.", Drive.count.name, Drive.tip_clearance.name, Drive.type.name),
            high=each,
            quantity="the outside diameter of each",
        )
