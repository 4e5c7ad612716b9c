"""Submerged hulls: the rules for what is left out, what follows in a study, and their arrays.

Any two of length, diameter, fineness and weight fix the body. It is neutrally buoyant unless all are stated.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, Any

import numpy as np

from tradeoff.errors import InputError
from tradeoff.physics.arrays import Array, array, clip
from tradeoff.physics.hulls import revolution, submerged
from tradeoff.physics.hulls.submerged import SubmergedHull
from tradeoff.physics.propellers import ka
from tradeoff.scenario.estimates import Estimate, Rule, fixed, has_theory_nozzle, is_jet, water_of

if TYPE_CHECKING:
    from tradeoff.scenario.inputs import Inputs

LENGTH, DIAMETER, BEAM, FINENESS, WEIGHT = (f"hull.{k}" for k in ("length", "diameter", "beam", "fineness", "weight"))
_PRISMATIC = "hull.prismatic_coefficient"
_USUAL_PRISMATIC = 0.65
_BUOYANT = "for a neutrally buoyant body"


def is_source_sink(inputs: Inputs) -> bool:
    return inputs.word("hull.shape") == "source-sink"


def is_shrouded(inputs: Inputs) -> bool:
    return not is_jet(inputs) and inputs.word("propeller.series") in ka.SERIES


def _stated(names: Any) -> set[str]:
    """Which of length, diameter and fineness are among these. The beam is the diameter."""
    return {DIAMETER if name == BEAM else name for name in (LENGTH, DIAMETER, BEAM, FINENESS) if name in names}


def _sized_by_weight(inputs: Inputs) -> bool:
    return len(_stated(inputs)) < 2 and WEIGHT in inputs and (bool(_stated(inputs)) or is_source_sink(inputs))


def _proportioned(inputs: Inputs) -> bool:
    """Whether the fineness is known before both dimensions are."""
    return FINENESS in inputs or (is_source_sink(inputs) and len(_stated(inputs)) + (WEIGHT in inputs) < 2)


def _cylinder(inputs: Inputs) -> Array:
    """Length times the square of diameter, for the body that displaces the weight."""
    return inputs.number(WEIGHT) / (inputs.number("water.density") * prismatic(inputs) * np.pi / 4)


def _diameter(inputs: Inputs) -> Estimate:
    if BEAM in inputs:
        return inputs.number(BEAM), ""
    if LENGTH in inputs and _proportioned(inputs):
        return inputs.number(LENGTH) / inputs.number(FINENESS), ""
    if LENGTH in inputs:
        return np.sqrt(_cylinder(inputs) / inputs.number(LENGTH)), _BUOYANT
    return np.cbrt(_cylinder(inputs) / inputs.number(FINENESS)), _BUOYANT


def _length(inputs: Inputs) -> Estimate:
    if _proportioned(inputs):
        return inputs.number(DIAMETER) * inputs.number(FINENESS), _BUOYANT if _sized_by_weight(inputs) else ""
    return _cylinder(inputs) / inputs.number(DIAMETER) ** 2, _BUOYANT


def _fineness(inputs: Inputs) -> Estimate:
    if FINENESS not in inputs and _proportioned(inputs):
        return revolution.source_sink()[2], "that of Morgan and Szczypinski's body"
    return inputs.number(LENGTH) / inputs.number(DIAMETER), ""


def _prismatic(inputs: Inputs) -> Estimate:
    if WEIGHT not in inputs or _sized_by_weight(inputs):
        return _USUAL_PRISMATIC, "usual for a streamlined body with a short parallel middle"
    full = inputs.number("water.density") * (np.pi / 4) * inputs.number(LENGTH) * inputs.number(DIAMETER) ** 2
    needed = clip(inputs.number(WEIGHT) / full, _USUAL_PRISMATIC, revolution.MOST_PRISMATIC)
    return needed, "usual for a streamlined body, or fuller if that is needed to float its weight"


def prismatic(inputs: Inputs) -> Array:
    if is_source_sink(inputs):
        return revolution.prismatic_coefficient(*revolution.source_sink()[:2])
    return clip(inputs.number(_PRISMATIC), revolution.LEAST_PRISMATIC, revolution.MOST_PRISMATIC)


def offsets(inputs: Inputs) -> tuple[Array, Array]:
    """As shares of the length and the radius, with stations along the first axis."""
    return revolution.source_sink()[:2] if is_source_sink(inputs) else revolution.streamlined(prismatic(inputs))


def volume(inputs: Inputs) -> Array:
    return prismatic(inputs) * (np.pi / 4) * inputs.number(LENGTH) * inputs.number(DIAMETER) ** 2


def _wetted_area(inputs: Inputs) -> Estimate:
    return revolution.wetted_area(*offsets(inputs), inputs.number(LENGTH), inputs.number(DIAMETER)), "from the offsets"


def _measured(name: str) -> Rule:
    def rule(inputs: Inputs) -> Estimate:
        shrouded = is_shrouded(inputs)
        source = (
            f"measured by Morgan and Szczypinski on a body of 2 diameters, {'with' if shrouded else 'without'} a shroud"
        )
        if has_theory_nozzle(inputs):
            source += "; the theory adds the nozzle's own effect"
        return getattr(submerged.SHROUDED if shrouded else submerged.OPEN, name), source

    return rule


def _depth(inputs: Inputs) -> Estimate:
    return np.maximum(10.0, 5 * inputs.number(DIAMETER)), "10 m, or 5 diameters; a deeper propeller cavitates less"


SUBMERGED_RULES: dict[str, Rule] = {
    "hull.shape": fixed("streamlined", "an elliptical nose and a parabolic tail"),
    LENGTH: _length,
    DIAMETER: _diameter,
    BEAM: lambda inputs: (inputs.number(DIAMETER), ""),
    FINENESS: _fineness,
    WEIGHT: lambda inputs: (volume(inputs) * inputs.number("water.density"), _BUOYANT),
    _PRISMATIC: _prismatic,
    "hull.wetted_area": _wetted_area,
    "hull.drag_coefficient": _measured("drag_coefficient"),
    "hull.roughness": fixed(0.0004, "the standard allowance for a painted surface"),
    "hull.windage": fixed(0.0),
    "drive.depth": _depth,
    "drive.shaft_angle": fixed(0.0),
    "drive.appendages": fixed("none", "fins, masts and sensors are not counted; on a small body they add much drag"),
    "drive.wake_fraction": _measured("wake_fraction"),
    "drive.thrust_deduction": _measured("thrust_deduction"),
    "drive.rotative_efficiency": fixed(1.0, "not measured; Morgan and Szczypinski assumed 0.9"),
    "engine.fuel": fixed("electric", "usual under water"),
    "propeller.series": fixed("wageningen-b", "the usual series for a slow propeller"),
}


def _by_friction(inputs: Inputs) -> SubmergedHull:
    length, diameter, area, roughness = map(inputs.number, (LENGTH, DIAMETER, "hull.wetted_area", "hull.roughness"))
    return SubmergedHull(length, diameter, None, area, roughness)


def build_hull(inputs: Inputs) -> SubmergedHull:
    if "hull.drag_coefficient" in inputs or is_source_sink(inputs):
        return SubmergedHull(*map(inputs.number, (LENGTH, DIAMETER, "hull.drag_coefficient")))
    return _by_friction(inputs)


def followers(base: Inputs, variables: Mapping[str, Any]) -> dict[str, Array]:
    """The stated sizes that give way to these variables. A change of fineness alone holds the volume."""
    varied, moved = _stated(variables), dict[str, Array]()
    if not varied and not {WEIGHT, _PRISMATIC} & set(variables):
        return moved
    if len(varied) == 3 or {BEAM, DIAMETER} <= set(variables):
        cause = "length, diameter (or beam) and fineness fix one another"
        raise InputError.of("", "variables", cause, "vary at most two of them")
    sizes = {DIAMETER if name == BEAM else name: array(value) for name, value in variables.items() if _stated([name])}
    if varied == {FINENESS} and _stated(base) - {FINENESS}:
        sizes[DIAMETER] = base.number(DIAMETER) * np.cbrt(base.number(FINENESS) / sizes[FINENESS])
    for name in (LENGTH, DIAMETER, FINENESS):
        if len(sizes) < 2 and name in _stated(base):
            sizes.setdefault(name, base.number(name))

    rest = {name: value for name, value in {**base.given, **variables}.items() if not _stated([name])}
    weight_follows = len(sizes) == 2 and WEIGHT in base and WEIGHT not in variables
    if weight_follows and _PRISMATIC not in rest and not is_source_sink(base):
        rest[_PRISMATIC] = moved[_PRISMATIC] = base.number(_PRISMATIC)
    rest.pop("hull.wetted_area", None)
    design = type(base)(rest | sizes)
    moved |= {name: design.number(name) for name in (LENGTH, DIAMETER, BEAM, FINENESS) if name in base}
    if weight_follows:
        moved[WEIGHT] = base.number(WEIGHT) * volume(design) / volume(base)
    # A stated area or coefficient keeps its ratio to the estimate.
    plain = type(base)({name: value for name, value in base.given.items() if name != "hull.wetted_area"})
    for name, estimate in (("hull.wetted_area", _estimated_area), ("hull.drag_coefficient", _estimated_coefficient)):
        if name in base:
            moved[name] = base.number(name) * estimate(design) / estimate(plain)
    return {name: value for name, value in moved.items() if name not in variables}


def _estimated_area(inputs: Inputs) -> Array:
    return inputs.number("hull.wetted_area")


def _estimated_coefficient(inputs: Inputs) -> Array:
    """In proportion to the drag coefficient by friction and form factor, at a usual speed."""
    return _by_friction(inputs).run(array(2.0), water_of(inputs)).bare / inputs.number(DIAMETER) ** 2


def contradictions(inputs: Inputs) -> Iterator[tuple[str, str, str]]:
    """The field, cause and fix of each thing that leaves the body undefined."""
    given, stated = inputs.given, _stated(inputs)
    if len(stated) + (WEIGHT in given) < (1 if is_source_sink(inputs) and FINENESS not in given else 2):
        cause = "a submerged hull needs two of length, diameter, fineness and weight"
        yield DIAMETER if LENGTH in given else LENGTH, cause, 'add lines like length = "2 m" and diameter = "0.3 m"'
        return
    if BEAM in given and DIAMETER in given and abs(given[BEAM] / given[DIAMETER] - 1) > 1e-3:
        yield BEAM, "it differs from hull.diameter, and the body is round", "keep one of them"
    fineness = float((inputs.number(LENGTH) / inputs.number(DIAMETER))[0])
    if len(stated) == 3 and abs(given[FINENESS] / fineness - 1) > 0.01:
        yield FINENESS, f"the length is {fineness:.3g} diameters", "remove one of length, diameter and fineness"
    elif not 1 - 1e-9 <= fineness <= 100:
        field = next(name for name in (DIAMETER, BEAM, WEIGHT, LENGTH) if name in given)
        yield field, f"it makes the body {fineness:.2g} diameters long", "check the hull's numbers and their units"
    least, most = revolution.LEAST_PRISMATIC, revolution.MOST_PRISMATIC
    if not is_source_sink(inputs) and given.get(_PRISMATIC, most) < least - 0.01:
        yield _PRISMATIC, "the streamlined shape cannot be so fine", f"give {least:.2f} to {most:.2f}"
