"""The rule for each field that may be left out.

A rule returns the value and the reason given to the user. An empty reason marks a value that is no
guess: "no trim tabs", or a share of the length turned into metres.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

import numpy as np

from tradeoff.physics.arrays import Array, clip
from tradeoff.physics.engine import FUELS, swept_volume
from tradeoff.physics.hulls import hydrostatics
from tradeoff.physics.hulls.submerged import TESTED_PROPELLER_RATIO
from tradeoff.physics.propellers import ka, schoenherr
from tradeoff.physics.water import Water, ittc_water

if TYPE_CHECKING:
    from tradeoff.scenario.inputs import Inputs

Estimate = tuple[Any, str]
Rule = Callable[["Inputs"], Estimate]
NOZZLE_FIELDS = tuple(f"propeller.nozzle_{key}_ratio" for key in ("thrust", "length", "thickness"))


def has_gearcase(inputs: Inputs) -> bool:
    return inputs.word("drive.type") in ("outboard", "sterndrive")


def is_jet(inputs: Inputs) -> bool:
    return inputs.word("drive.type") == "jet"


def is_displacement(inputs: Inputs) -> bool:
    return inputs.word("hull.type") == "displacement"


def is_submerged(inputs: Inputs) -> bool:
    return inputs.word("hull.type") == "submerged"


def floats(inputs: Inputs) -> bool:
    """Whether it is a surface craft described by its dimensions."""
    return is_planing(inputs) or is_displacement(inputs)


def has_theory_nozzle(inputs: Inputs) -> bool:
    """A Ka propeller has its own, tested nozzle."""
    asked = any(name in inputs for name in NOZZLE_FIELDS)
    return asked and not is_jet(inputs) and inputs.word("propeller.series") not in ka.SERIES


def has_dimensions(inputs: Inputs) -> bool:
    return inputs.word("hull.type") != "table"


def water_of(inputs: Inputs) -> Water:
    return Water(*(inputs.number(f"water.{key}") for key in ("density", "viscosity", "vapour_pressure")))


def is_planing(inputs: Inputs) -> bool:
    return inputs.word("hull.type") == "planing"


def usual_diameter(inputs: Inputs) -> Array:
    """Of the propeller that such a boat usually swings; it does not depend on the one fitted."""
    if is_submerged(inputs):
        return TESTED_PROPELLER_RATIO * inputs.number("hull.diameter")
    if is_planing(inputs) and not has_gearcase(inputs):
        return 0.2 * inputs.number("hull.chine_beam")
    if is_displacement(inputs) and not has_gearcase(inputs):
        return np.maximum(0.65 * inputs.number("hull.draft"), 0.3 * (inputs.number("engine.power") / 7500) ** 0.22)
    return (0.235 if has_gearcase(inputs) else 0.36) * (inputs.number("engine.power") / 7500) ** 0.145


def usual_area_ratio(blades: Array) -> Array:
    return np.interp(blades, (2, 3, 4, 5, 7), (0.35, 0.55, 0.70, 0.85, 1.0))


def fixed(value: object, reason: str = "") -> Rule:
    return lambda _: (value, reason)


def _by_drive(shaft: Estimate, gearcase: Estimate) -> Rule:
    return lambda inputs: gearcase if has_gearcase(inputs) else shaft


def _of_nozzle(value: float, reason: str) -> Rule:
    def rule(inputs: Inputs) -> Estimate:
        if not has_theory_nozzle(inputs):
            raise KeyError("no nozzle")  # As for any field that has no rule: the boat has no such value.
        return value, reason

    return rule


def _water(name: str) -> Rule:
    def rule(inputs: Inputs) -> Estimate:
        water = ittc_water(inputs.word("water.kind"), inputs.number("water.temperature"))
        return getattr(water, name), "ITTC table for this water"

    return rule


def _keel_draft(inputs: Inputs) -> Array:
    volume = inputs.number("hull.weight") / inputs.number("water.density")
    return hydrostatics.draft(volume, *(inputs.number(f"hull.{key}") for key in ("length", "chine_beam", "deadrise")))


def _lcg(inputs: Inputs) -> Estimate:
    length = inputs.number("hull.length")
    if "hull.lcg_share" in inputs:
        return inputs.number("hull.lcg_share") * length, ""
    if has_gearcase(inputs):
        return 0.33 * length, "33 % of the length, with the engine at the transom"
    return 0.38 * length, "38 % of the length, usual for an inboard boat"


def _vcg(inputs: Inputs) -> Estimate:
    rise = inputs.number("hull.chine_beam") / 4 * np.tan(np.radians(inputs.number("hull.deadrise")))
    return rise + 0.06 * inputs.number("hull.length"), "half the chine's height plus 6 % of the length"


def _windage(inputs: Inputs) -> Estimate:
    if not has_dimensions(inputs):
        return 0.0, "the resistance table is taken to include air drag"
    height = 0.5 + 0.12 * inputs.number("hull.length")
    return 0.6 * inputs.number("hull.beam") * height, "0.6 × beam × a height of 0.5 m plus 12 % of the length"


def _depth(inputs: Inputs) -> Estimate:
    below = 0.65 * usual_diameter(inputs)
    if not is_planing(inputs):
        return 1.5 * below, "about one usual propeller diameter for this power"
    return 0.8 * _keel_draft(inputs) + below, "the draft aft plus 0.65 of a usual propeller diameter"


def _thrust_offset(inputs: Inputs) -> Estimate:
    angle = np.radians(inputs.number("drive.shaft_angle"))
    below_keel = clip(inputs.number("drive.depth") - 0.8 * _keel_draft(inputs), 0.0, inputs.number("hull.chine_beam"))
    ahead = inputs.number("hull.lcg") - (0.0 if has_gearcase(inputs) else 0.04) * inputs.number("hull.length")
    offset = (inputs.number("hull.vcg") + below_keel) * np.cos(angle) - ahead * np.sin(angle)
    return offset, "the thrust line's distance below the CG, from hub depth and shaft angle"


def _thrust_deduction(inputs: Inputs) -> Estimate:
    if has_gearcase(inputs):
        return 0.03, "usual behind a gearcase"
    inclined = np.cos(np.radians(inputs.number("drive.shaft_angle") + 4))
    return 1 - 0.955 * inclined, "4.5 % plus the loss to a shaft inclined at its angle and 4° of trim"


def _appendages(inputs: Inputs) -> Estimate:
    if not has_dimensions(inputs):
        return "none", "the resistance table is taken to include them"
    if has_gearcase(inputs):
        return "none", ""
    return "estimate", "Blount and Fox's allowance for shafts, struts and rudders"


def _gearcase_drag(inputs: Inputs) -> Estimate:
    if not has_gearcase(inputs):
        return 0.0, ""
    return 0.02 * usual_diameter(inputs) ** 2, "drag area of 0.02 D² for the usual propeller of this power"


def _fuel(inputs: Inputs) -> Estimate:
    if inputs.word("drive.type") == "outboard":
        return "petrol", "usual for an outboard"
    if np.max(inputs.number("engine.rpm")) > 4000:
        return "petrol", "usual for an engine rated above 4,000 rpm"
    return "diesel", "usual for an engine rated at up to 4,000 rpm"


def has_band(inputs: Inputs) -> bool:
    return has_gearcase(inputs) and inputs.word("engine.fuel") == "petrol"


def _max_rpm(inputs: Inputs) -> Estimate:
    if "engine.curve" in inputs:
        return inputs.value("engine.curve")[-1][0] * inputs.number("engine.rpm") / inputs.value("curve_rating")[0], ""
    if has_band(inputs):
        return inputs.number("engine.rpm") * 12 / 11, "the top of a usual full-throttle band, 9 % over rated"
    return inputs.number("engine.rpm"), "governed at its rated rpm"


def _min_rpm(inputs: Inputs) -> Estimate:
    if has_band(inputs):
        return inputs.number("engine.rpm") * 10 / 11, "the bottom of a usual full-throttle band, 9 % under rated"
    return 0.97 * inputs.number("engine.rpm"), ""


def _displacement(inputs: Inputs) -> Estimate:
    name = inputs.word("engine.fuel")
    volume = swept_volume(FUELS[name], inputs.number("engine.power"), inputs.number("engine.rpm"))
    return (volume, "" if name == "electric" else f"typical of a {name} engine of this rating; it sets friction losses")


def _fuel_factor(inputs: Inputs) -> Estimate:
    if not has_band(inputs):
        return 1.0, ""
    if inputs.word("drive.type") == "outboard":
        return (1.28, "tested four-stroke outboards burn this much more than a car engine; two-strokes burn more still")
    return 1.12, "tested sterndrives burn this much more than a car engine"


def _blades(inputs: Inputs) -> Estimate:
    if series := schoenherr.SERIES.get(inputs.word("propeller.series")):
        return series.blades, ""
    return (4 if inputs.word("propeller.series") in ka.SERIES else 3), "the most common"


def _area_ratio(inputs: Inputs) -> Estimate:
    if series := schoenherr.SERIES.get(inputs.word("propeller.series")):
        return series.area_ratio, ""
    return usual_area_ratio(inputs.number("propeller.blades")), "usual for a stock propeller with this many blades"


def _cavitation_loss(inputs: Inputs) -> Estimate:
    if has_gearcase(inputs):
        return False, "the loss data do not fit cupped, partly ventilated outboard and sterndrive propellers"
    if inputs.word("propeller.series") != "gawn-burrill":
        return False, "this series has no cavitation data of its own"
    return True, "thrust and torque lost to cavitation are counted"


def _pitch(inputs: Inputs) -> Estimate:
    return inputs.number("propeller.table_pitch_ratio") * inputs.number("propeller.diameter"), "that of the table"


RULES: dict[str, Rule] = {
    "water.kind": fixed("sea", "the default"),
    "water.temperature": fixed(15.0, "the standard for predictions"),
    "water.density": _water("density"),
    "water.viscosity": _water("viscosity"),
    "water.vapour_pressure": _water("vapour_pressure"),
    "hull.chine_beam": lambda inputs: (0.85 * inputs.number("hull.beam"), "85 % of the beam"),
    "hull.deadrise": fixed(17.0, "a moderate V"),
    "hull.lcg": _lcg,
    "hull.vcg": _vcg,
    "hull.method": fixed("long", "Savitsky's long form"),
    "hull.hump": fixed("half", "half the Blount-Fox factor fits tank tests best"),
    "hull.roughness": _by_drive(
        (0.0004, "the standard allowance for a painted bottom"), (0.0, "a smooth, clean bottom")
    ),
    "hull.windage": _windage,
    "hull.structure_fraction": fixed(0.35, "the share of the weight that grows with the hull's surface"),
    "hull.form": fixed("hard-chine"),
    "hull.spray": fixed(False, "spray rails are taken to shed the whisker spray"),
    "hull.tab_chord": lambda inputs: (0.02 * inputs.number("hull.length"), "2 % of the length"),
    "hull.tab_span": fixed(0.5, "the tabs together span half the chine beam"),
    "hull.tab_angle": fixed(0.0, "the tabs are level"),
    "drive.type": fixed("shaft", "an inboard engine on a straight shaft"),
    "drive.count": fixed(1, "one engine and propeller"),
    "drive.efficiency": _by_drive(
        (0.97, "usual for a gearbox and shaft"), (1.0, "the engine is rated at the propeller shaft")
    ),
    "drive.shaft_angle": _by_drive((12.0, "usual for a planing boat"), (0.0, "the drive is trimmed level")),
    "drive.thrust_offset": _thrust_offset,
    "drive.depth": _depth,
    "drive.wake_fraction": fixed(0.03, "usual for a planing boat"),
    "drive.thrust_deduction": _thrust_deduction,
    "drive.rotative_efficiency": fixed(1.0),
    "drive.appendages": _appendages,
    "drive.gearcase_drag": _gearcase_drag,
    "engine.fuel": _fuel,
    "engine.max_rpm": _max_rpm,
    "engine.min_rpm": _min_rpm,
    "engine.displacement": _displacement,
    "engine.fuel_factor": _fuel_factor,
    "curve_rating": lambda inputs: ((inputs.value("engine.rpm"), inputs.value("engine.power")), ""),
    "propeller.series": fixed("gawn-burrill", "flat-faced, like most stock propellers"),
    "propeller.pitch": _pitch,
    "propeller.blades": _blades,
    "propeller.area_ratio": _area_ratio,
    "propeller.cup": fixed(False),
    "propeller.cavitation_loss": _cavitation_loss,
    "propeller.reynolds_correction": fixed(False, "blade roughness usually cancels the gain at full scale"),
    "propeller.table_pitch_ratio": lambda inputs: (
        inputs.number("propeller.pitch") / inputs.number("propeller.diameter"),
        "",
    ),
    "propeller.nozzle_thrust_ratio": _of_nozzle(1.0, "the nozzle gives no thrust of its own"),
    "propeller.nozzle_length_ratio": _of_nozzle(0.6, "that of most nozzles that Oosterveld designed"),
    "propeller.nozzle_thickness_ratio": _of_nozzle(0.15, "that of most nozzles that Oosterveld tested"),
    "propeller.new": fixed(False),
    "propeller.when_sailing": fixed("locked", "as most gearbox makers ask"),
    "propeller.friction_torque": lambda inputs: (
        (inputs.number("propeller.diameter") / 0.35) ** 2,
        "1 N m for a 0.35 m propeller, as the square of diameter; measure it with a spring scale",
    ),
    "operation.wave_height": fixed(0.0, "calm water"),
    "economics.full_throttle_share": fixed(0.0, "all running is at cruise speed"),
    "economics.value_of_time": fixed(0.0, "time under way is not costed"),
    "economics.foulings_per_year": fixed(0.0, "no foulings are costed"),
    "economics.cost_per_fouling": fixed(0.0, "no foulings are costed"),
    "economics.propeller_price": fixed(0.0, "a new propeller is not costed"),
    "economics.years": fixed(10.0, "a usual planning horizon"),
    "economics.discount_rate": fixed(0.0, "future costs are not discounted"),
    "calibration.resistance": fixed(1.0),
    "calibration.hump": fixed(1.0),
    "calibration.pitch": fixed(1.0),
    "calibration.fuel": fixed(1.0),
}


def _nozzle_diameter(inputs: Inputs) -> Estimate:
    speed, loss = inputs.number("operation.cruise_speed") / 0.75, inputs.number("drive.duct_loss")
    jet = speed * (1 + np.sqrt(loss))
    power = inputs.number("engine.power") * inputs.number("drive.pump_efficiency")
    area = 2 * power / (inputs.number("water.density") * jet * (jet**2 - (1 - loss) * speed**2))
    return np.sqrt(4 * area / np.pi), "the most efficient at a third over cruise speed"


JET_RULES: dict[str, Rule] = {
    "drive.gear_ratio": fixed(1.0),
    "drive.nozzle_diameter": _nozzle_diameter,
    "drive.pump_efficiency": fixed(0.85, "a good pump, matched to absorb rated power at rated rpm"),
    "drive.duct_loss": fixed(0.8, "the middle of the thesis's 0.6 to 1.0; a modern flush inlet loses much less"),
    "drive.jet_protection": fixed(0.95, "an assumption, since protection has never been measured"),
    "drive.jet_price": fixed(0.0, "no price is given, so the jet is not costed"),
    "drive.shaft_angle": fixed(0.0),
    "drive.depth": fixed(0.0),
    "drive.wake_fraction": fixed(0.03, "the inlet draws a little of the boundary layer"),
    "drive.thrust_deduction": fixed(0.0, "usual for a jet"),
    "drive.rotative_efficiency": fixed(1.0),
    "drive.appendages": fixed("none"),
    "propeller.cavitation_loss": fixed(False),
}
