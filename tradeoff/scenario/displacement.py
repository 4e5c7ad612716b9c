"""Displacement hulls: the rules for what is left out, and their arrays."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from tradeoff.physics.arrays import Array, array, clip, smoothstep
from tradeoff.physics.hulls import holtrop, mercier_savitsky, oortmerssen
from tradeoff.physics.hulls.displacement import DisplacementHull, Method, SemiDisplacement
from tradeoff.physics.hulls.form import Form
from tradeoff.scenario.estimates import RULES, Estimate, Rule, fixed, has_gearcase, usual_diameter, water_of

if TYPE_CHECKING:
    from tradeoff.scenario.inputs import Inputs

# In the order preferred when the hull is equally within their ranges.
CHOSEN_FROM = ("oortmerssen", "holtrop", "mercier-savitsky")
SHAPE = ("hull.draft", "hull.midship_coefficient", "hull.prismatic_coefficient")
MIDSHIP_SPAN = (0.4, 1.0)
_STERNS = {"pram": -25.0, "v": -10.0, "normal": 0.0, "u": 10.0}


def volume(inputs: Inputs) -> Array:
    return inputs.number("hull.weight") / inputs.number("water.density")


def afloat(inputs: Inputs, name: str) -> Array:
    """The one of `SHAPE` with which the hull displaces its weight, given the other two."""
    first, second = (inputs.number(other) for other in SHAPE if other != name)
    return volume(inputs) / (inputs.number("hull.length") * inputs.number("hull.beam") * first * second)


def _numbers(inputs: Inputs, *keys: str) -> list[Array]:
    return [inputs.number(f"hull.{key}") for key in keys]


def _is_fast(inputs: Inputs) -> bool:
    return inputs.word("hull.method") == "mercier-savitsky"


def _prismatic(inputs: Inputs) -> Estimate:
    if "hull.draft" not in inputs:
        return (0.68, "usual with a wide transom") if _is_fast(inputs) else (0.58, "usual for a small ship or yacht")
    if "hull.midship_coefficient" in inputs:
        return afloat(inputs, "hull.prismatic_coefficient"), "what floats this weight"
    block = volume(inputs) / np.prod(np.broadcast_arrays(*_numbers(inputs, "length", "beam", "draft")), axis=0)
    return clip(np.maximum(0.58, block / 0.97), 0.5, 0.9), "usual for a small ship, or more if the hull is full"


def _midship(inputs: Inputs) -> Estimate:
    if "hull.draft" in inputs:
        return afloat(inputs, "hull.midship_coefficient"), "what floats this weight"
    return (0.65, "usual for a shallow round bilge") if _is_fast(inputs) else (0.8, "usual for a round bilge")


def _lcb(inputs: Inputs) -> Array:
    return 100 * inputs.number("hull.lcg") / inputs.number("hull.length") - 50


def _lcg(inputs: Inputs) -> Estimate:
    if "hull.lcg_share" in inputs:
        return RULES["hull.lcg"](inputs)
    share = 0.44 if _is_fast(inputs) else 0.48
    return share * inputs.number("hull.length"), f"{100 * share:.0f} % of the length"


def _entrance(inputs: Inputs) -> Estimate:
    length, beam, prismatic, waterplane = _numbers(
        inputs, "length", "beam", "prismatic_coefficient", "waterplane_coefficient"
    )
    if _is_fast(inputs):
        return np.degrees(np.arctan(beam / (0.75 * length))), "a bow that takes three eighths of the length"
    return holtrop.entrance_angle(
        length, beam, volume(inputs), prismatic, waterplane, _lcb(inputs)
    ), "Holtrop's formula"


def _wetted_area(inputs: Inputs) -> Estimate:
    length, beam, draft, prismatic, midship = _numbers(
        inputs, "length", "beam", "draft", "prismatic_coefficient", "midship_coefficient"
    )
    if _is_fast(inputs):
        area = mercier_savitsky.wetted_surface(volume(inputs), length, beam / draft)
    elif inputs.word("hull.method") == "oortmerssen":
        area = oortmerssen.wetted_surface(volume(inputs), length)
    else:
        waterplane, bulb = _numbers(inputs, "waterplane_coefficient", "bulb_area")
        area = holtrop.wetted_surface((length, beam, draft), prismatic * midship, midship, waterplane, bulb)
    return area, "the method's own formula"


def _transom(inputs: Inputs) -> Estimate:
    if not _is_fast(inputs):
        return 0.0, "the transom is clear of the water"
    beam, draft, midship = _numbers(inputs, "beam", "draft", "midship_coefficient")
    return 0.7 * beam * draft * midship, "70 % of the largest section"


def _form(inputs: Inputs) -> Form:
    length, beam, draft = _numbers(inputs, "length", "beam", "draft")
    coefficients = _numbers(inputs, "prismatic_coefficient", "midship_coefficient", "waterplane_coefficient")
    prismatic, midship, waterplane = (clip(value, 0.3, 1.0) for value in coefficients)
    entrance, surface, transom = _numbers(inputs, "entrance_angle", "wetted_area", "transom_area")
    return Form(
        length, beam, draft, volume(inputs), prismatic, midship, waterplane, _lcb(inputs), entrance, surface, transom
    )


def _holtrop(inputs: Inputs) -> holtrop.Holtrop:
    bulb, appendages = _numbers(inputs, "bulb_area", "appendage_area")
    extras = holtrop.Extras(
        array(_STERNS[inputs.word("hull.stern")]),
        bulb,
        inputs.number("hull.bulb_height") if bulb.any() else bulb,
        appendages,
        inputs.number("hull.appendage_factor") if appendages.any() else appendages,
    )
    year = 1982 if inputs.word("hull.method") == "holtrop-1982" else 1984
    return holtrop.Holtrop.of(
        _form(inputs), extras, year, inputs.number("hull.roughness") if "hull.roughness" in inputs else None
    )


def build_hull(inputs: Inputs) -> DisplacementHull:
    method: Method
    if _is_fast(inputs):
        method = SemiDisplacement.of(_form(inputs), inputs.number("hull.roughness"))
    elif inputs.word("hull.method") == "oortmerssen":
        method = oortmerssen.Oortmerssen.of(_form(inputs), inputs.number("hull.roughness"))
    else:
        method = _holtrop(inputs)
    height = inputs.number("operation.wave_height")
    return DisplacementHull(method, height if height.any() else None)


def _interaction(which: int, shallow: float) -> Rule:
    """The wake fraction (0) or the thrust deduction (1), and its value under a shallow body such as a yacht's."""

    def rule(inputs: Inputs) -> Estimate:
        if has_gearcase(inputs) or _is_fast(inputs):
            return (0.05, 0.07)[which], "usual for a propeller well clear of the hull"
        speed, diameter = inputs.number("operation.cruise_speed"), inputs.number("propeller.diameter")
        twin, method = inputs.number("drive.count") > 1, _holtrop(inputs)
        single, source = method.single_screw(speed, water_of(inputs), diameter), "Holtrop's formula"
        if inputs.word("hull.method") == "oortmerssen" and not twin.all():
            single, source = (
                oortmerssen.interaction(method.form, speed, diameter),
                "van Oortmerssen's unconfirmed formula",
            )
        value = clip(
            np.where(twin, method.twin_screw(speed, water_of(inputs), diameter)[which], single[which]), 0.02, 0.45
        )
        share = smoothstep(method.form.beam / method.form.draft, 4.0, 5.5)
        return value + share * (shallow - value), "usual under a shallow hull" if (
            share == 1
        ).all() else f"{source}, at cruise"

    return rule


def _rotative(inputs: Inputs) -> Estimate:
    if not inputs.word("hull.method").startswith("holtrop"):
        return 1.0, ""
    pitch_ratio = inputs.number("propeller.pitch") / inputs.number("propeller.diameter")
    twin = array(inputs.number("drive.count") > 1)
    return clip(
        _holtrop(inputs).rotative_efficiency(twin, inputs.number("propeller.area_ratio"), pitch_ratio), 0.9, 1.05
    ), "Holtrop's formula"


DISPLACEMENT_RULES: dict[str, Rule] = {
    "hull.draft": lambda inputs: (afloat(inputs, "hull.draft"), "what floats this weight, without keel or skeg"),
    "hull.prismatic_coefficient": _prismatic,
    "hull.midship_coefficient": _midship,
    "hull.waterplane_coefficient": lambda inputs: (
        np.minimum(0.23 + 0.86 * inputs.number("hull.prismatic_coefficient"), 0.95),
        "usual for this prismatic coefficient",
    ),
    "hull.lcg": _lcg,
    "hull.vcg": lambda inputs: (
        0.7 * (inputs.number("hull.draft") + 0.3 + 0.04 * inputs.number("hull.length")),
        "70 % of the depth to the deck; a ballast keel lowers it",
    ),
    "hull.entrance_angle": _entrance,
    "hull.wetted_area": _wetted_area,
    "hull.transom_area": _transom,
    "hull.stern": fixed("normal"),
    "hull.bulb_area": fixed(0.0),
    "hull.bulb_height": lambda inputs: (0.4 * inputs.number("hull.draft"), "40 % of the draft"),
    "hull.appendage_area": fixed(0.0),
    "hull.appendage_factor": fixed(2.0, "usual for a rudder and a skeg"),
    "hull.roughness": lambda inputs: (
        RULES["hull.roughness"](inputs) if _is_fast(inputs) else (0.00051, "van Oortmerssen's allowance for trials")
    ),
    "hull.windage": lambda inputs: (
        RULES["hull.windage"](inputs) if _is_fast(inputs) else (0.0, "the method's allowance includes still air")
    ),
    "drive.appendages": lambda inputs: (
        ("none", "") if "hull.appendage_area" in inputs else RULES["drive.appendages"](inputs)
    ),
    "drive.depth": lambda inputs: (
        np.maximum(0.6 * inputs.number("hull.draft"), 1.5 * usual_diameter(inputs) - 0.4 * inputs.number("hull.draft")),
        "60 % of the draft, or deep enough for a usual propeller",
    ),
    "drive.wake_fraction": _interaction(0, 0.10),
    "drive.thrust_deduction": _interaction(1, 0.10),
    "drive.rotative_efficiency": _rotative,
    "propeller.series": fixed("wageningen-b", "the usual series for a displacement hull"),
}
