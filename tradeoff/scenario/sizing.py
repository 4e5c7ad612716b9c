"""What follows when a study changes the hull or the engine.

A field that the user left out follows by its own rule. One that they stated is scaled as that rule would
scale it, so the boat as written keeps its figures exactly.
"""

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from tradeoff.physics.arrays import Array
from tradeoff.scenario import submerged
from tradeoff.scenario.displacement import SHAPE, afloat
from tradeoff.scenario.estimates import floats, has_gearcase, is_displacement, is_planing, is_submerged
from tradeoff.scenario.inputs import Inputs

# Installed weight for each kW of rating, with gear and shafting, in kg.
_MACHINERY = {"diesel": 3.0, "petrol": 2.0, "electric": 1.5}
_GEARCASE_PETROL = 1.3
SIDE_HEIGHT = 0.09  # of the length
_LIGHTEST = 0.1  # of the stated weight

SIZING_FIELDS = (
    *(f"hull.{key}" for key in ("length", "beam", "chine_beam", "deadrise", "draft", "prismatic_coefficient")),
    "engine.power",
    "engine.fuel",
    "drive.type",
    "drive.count",
    "operation.fuel_capacity",
    "operation.battery_capacity",
    "operation.range",
)
# Two forms of one field: giving either replaces the other.
_TWINS = {"hull.lcg": "hull.lcg_share", "hull.lcg_share": "hull.lcg"}


def sizes_hull(names: Iterable[str]) -> bool:
    return any(name.startswith("hull.") for name in names)


def overlay(given: Mapping[str, Any], changes: Mapping[str, Any]) -> dict[str, Any]:
    replaced = {_TWINS.get(name) for name in changes}
    return {name: value for name, value in given.items() if name not in replaced} | dict(changes)


def followers(base: Inputs, variables: Mapping[str, Any]) -> dict[str, Array]:
    """The stated dimensions that move with these variables, other than a surface craft's weight."""
    moved = submerged.followers(base, variables) if is_submerged(base) else {}
    varied = set(variables) | {_TWINS[name] for name in variables if name in _TWINS}

    def design() -> Inputs:
        return Inputs(overlay(base.given, {**variables, **moved}))

    def scale(name: str, ratio: Array) -> None:
        if name in base and name not in varied and (ratio != 1).any():
            moved[name] = base.number(name) * ratio

    def change(name: str) -> Array:
        return design().number(name) / base.number(name)

    def by_rule(name: str) -> None:
        if name in base and (before := np.asarray(base.estimate(name)[0])).all():
            scale(name, np.atleast_1d(design().estimate(name)[0] / before))

    if not varied & {*SIZING_FIELDS, "engine.rpm"}:
        return moved
    scale("engine.max_rpm", change("engine.rpm"))
    scale("engine.min_rpm", change("engine.rpm"))
    by_rule("engine.displacement")
    if is_displacement(base):
        scale("hull.lcg", change("hull.length"))
        scale("hull.windage", change("hull.length") * change("hull.beam"))
    if is_planing(base):
        scale("hull.chine_beam", change("hull.beam"))
        scale("hull.beam", change("hull.chine_beam") if "hull.chine_beam" in varied else np.ones(1))
        scale("hull.transom_beam", change("hull.chine_beam"))
        scale("hull.lcg", change("hull.length"))
        by_rule("hull.vcg")
        by_rule("hull.windage")
        if not has_gearcase(base):
            # Room under the hull goes with the length of the shaft run and the width of the bottom.
            room = np.sqrt(change("hull.length") * change("hull.chine_beam"))
            scale("drive.max_diameter", room)
            scale("drive.depth", room)
    return moved


def flotation(base: Inputs, changes: Mapping[str, Any]) -> dict[str, Array]:
    """The shape with which a displacement hull floats after these changes, which include its weight.

    The draft gives way if it is not among them; else the midship coefficient; else the prismatic.
    """
    if not is_displacement(base) or not {*SHAPE, "hull.weight", "hull.length", "hull.beam"} & set(changes):
        return {}
    held = {name: base.number(name) for name in SHAPE if name not in changes}
    free = next(iter(held))
    return held | {free: afloat(Inputs(overlay(base.given, {**held, **changes})), free)}


def draft_followers(base: Inputs, changes: Mapping[str, Any]) -> dict[str, Array]:
    """The stated sizes of a displacement hull that move with its draft, once that is known."""
    design = Inputs(overlay(base.given, changes))
    deeper = design.number("hull.draft") / base.number("hull.draft")
    section = deeper * design.number("hull.beam") / base.number("hull.beam")
    ratios = dict.fromkeys(("drive.max_diameter", "drive.depth", "hull.bulb_height"), deeper)
    ratios |= dict.fromkeys(("hull.transom_area", "hull.bulb_area"), section)
    for name in ("hull.vcg", "hull.wetted_area", "hull.entrance_angle", "hull.waterplane_coefficient"):
        ratios[name] = design.estimate(name)[0] / base.estimate(name)[0]
    return {name: base.number(name) * ratio for name, ratio in ratios.items() if name in base and name not in changes}


def weight_follows(base: Inputs, variables: Mapping[str, Any]) -> bool:
    return (
        floats(base)
        and "hull.weight" not in variables
        and any(name in variables for name in SIZING_FIELDS)
        and bool(base.number("hull.structure_fraction").any())
    )


def dry_weight_change(base: Inputs, design: Inputs) -> Array:
    """The weight that structure and machinery add to the boat as written."""
    structure = design.number("hull.structure_fraction") * base.number("hull.weight")
    return structure * (_surface(design) / _surface(base) - 1) + _machinery(design) - _machinery(base)


def sized_weight(base: Inputs, change: Array) -> Array:
    stated = base.number("hull.weight")
    return np.maximum(stated + change, _LIGHTEST * stated)


def _surface(inputs: Inputs) -> Array:
    """Bottom, deck and two sides, whose height grows with the length."""
    length = inputs.number("hull.length")
    if is_displacement(inputs):
        # A fuller hull has more of its plating at full girth.
        girth = 2 * (inputs.number("hull.beam") + inputs.number("hull.draft") + 0.05 * length)
        return length * girth * np.sqrt(inputs.number("hull.prismatic_coefficient"))
    bottom = inputs.number("hull.chine_beam") / np.cos(np.radians(inputs.number("hull.deadrise")))
    return length * (bottom + inputs.number("hull.beam") + 2 * SIDE_HEIGHT * length)


def _machinery(inputs: Inputs) -> Array:
    fuel = inputs.word("engine.fuel")
    per_kilowatt = _GEARCASE_PETROL if fuel == "petrol" and has_gearcase(inputs) else _MACHINERY[fuel]
    return per_kilowatt * inputs.number("drive.count") * inputs.number("engine.power") / 1000
