"""From a population's inputs to the arrays that the physics works on."""

from dataclasses import dataclass

import numpy as np

from tradeoff.physics.arrays import Array, Curve, array
from tradeoff.physics.constants import ATMOSPHERE, GRAVITY, INCH
from tradeoff.physics.engine import FUELS, Engine
from tradeoff.physics.hulls import appendages
from tradeoff.physics.hulls.hull import Hull
from tradeoff.physics.hulls.planing import Displacing, PlaningHull
from tradeoff.physics.hulls.savitsky import Prism, ThrustLine
from tradeoff.physics.hulls.table import TableHull
from tradeoff.physics.hulls.tabs import Tabs
from tradeoff.physics.hulls.waves import HeadSea
from tradeoff.physics.propellers import gawn_burrill, ka, schoenherr, wageningen
from tradeoff.physics.propellers.ducted import DuctedCurves
from tradeoff.physics.propellers.jet import Jet
from tradeoff.physics.propellers.open_water import OpenWater, tabulated_curves
from tradeoff.physics.propellers.screw import Propeller
from tradeoff.physics.water import Water
from tradeoff.scenario import displacement, submerged
from tradeoff.scenario.estimates import (
    NOZZLE_FIELDS,
    has_theory_nozzle,
    is_displacement,
    is_jet,
    is_planing,
    is_submerged,
    water_of,
)
from tradeoff.scenario.guard import FittedGuards
from tradeoff.scenario.inputs import Assumption, Inputs

_HUMP_SHARE = {"none": 0.0, "half": 0.5, "full": 1.0}
CUP = INCH


@dataclass(frozen=True)
class Body:
    """All that resists. `unit_speed` is that of volume Froude number 1, if the weight is known."""

    water: Water
    hull: Hull
    windage: Array
    gearcases: Array
    unit_speed: Array | None
    estimated_appendages: bool
    appendages: tuple[tuple[float, appendages.Appendage], ...]
    correction: Array
    hump_correction: Array | None


@dataclass(frozen=True)
class Drive:
    """`pressure` is that at the hub, above vapour pressure."""

    count: Array
    gear_ratio: Array
    efficiency: Array
    rotative_efficiency: Array
    pressure: Array
    wake_fraction: Array | Curve
    thrust_deduction: Array | Curve


@dataclass(frozen=True)
class Boat:
    body: Body
    drive: Drive
    engine: Engine
    propeller: Propeller
    fuel_correction: Array


def build_boat(inputs: Inputs) -> Boat:
    body = build_body(inputs)
    water = body.water
    drive = Drive(
        inputs.number("drive.count"),
        inputs.number("drive.gear_ratio"),
        inputs.number("drive.efficiency"),
        inputs.number("drive.rotative_efficiency"),
        ATMOSPHERE + water.density * GRAVITY * inputs.number("drive.depth") - water.vapour_pressure,
        _against_speed(inputs, "drive.wake_fraction"),
        _against_speed(inputs, "drive.thrust_deduction"),
    )
    fuel_correction = inputs.number("engine.fuel_factor") * inputs.number("calibration.fuel")
    return Boat(body, drive, _engine(inputs), _jet(inputs) if is_jet(inputs) else _propeller(inputs), fuel_correction)


def build_body(inputs: Inputs) -> Body:
    water = water_of(inputs)
    hull: Hull
    if is_planing(inputs):
        hull = _planing_hull(inputs, water)
    elif is_displacement(inputs):
        hull = displacement.build_hull(inputs)
    elif is_submerged(inputs):
        hull = submerged.build_hull(inputs)
    else:
        hull = TableHull(Curve([row for row in inputs.value("hull.resistance") if row[0] > 0]))
    listed = inputs.value("drive.appendages")
    unit_speed = None
    if "hull.weight" in inputs:
        unit_speed = np.sqrt(GRAVITY * np.cbrt(inputs.number("hull.weight") / water.density))
    items = () if isinstance(listed, str) else tuple((i.get("count", 1.0), _appendage(inputs, i)) for i in listed)
    return Body(
        water,
        hull,
        inputs.number("hull.windage"),
        inputs.number("drive.gearcase_drag") * inputs.number("drive.count"),
        unit_speed,
        listed == "estimate" and not is_jet(inputs),
        items,
        inputs.number("calibration.resistance"),
        inputs.number("calibration.hump") if "calibration.hump" in inputs else None,
    )


def _against_speed(inputs: Inputs, name: str) -> Array | Curve:
    value = inputs.value(name)
    return Curve(value) if isinstance(value, tuple) else array(value)


def _planing_hull(inputs: Inputs, water: Water) -> PlaningHull:
    length, chine_beam, deadrise = (inputs.number(f"hull.{key}") for key in ("length", "chine_beam", "deadrise"))
    beam = chine_beam
    if "hull.transom_beam" in inputs:
        beam = 0.75 * chine_beam + 0.25 * inputs.number("hull.transom_beam")
    weight = inputs.number("hull.weight") * GRAVITY
    prism = Prism(weight, beam, deadrise, inputs.number("hull.lcg"), inputs.number("hull.roughness"))
    line = tabs = sea = None
    if inputs.word("hull.method") == "long":
        line = ThrustLine(*(inputs.number(name) for name in ("hull.vcg", "drive.shaft_angle", "drive.thrust_offset")))
    tab_fields = ("hull.tab_chord", "hull.tab_span", "hull.tab_angle")
    if any(name in inputs for name in tab_fields):
        tabs = Tabs(*(inputs.number(name) for name in tab_fields))
    if (height := inputs.number("operation.wave_height")).any():
        sea = HeadSea(height, weight, length, beam, deadrise, water.density)
    hump = array(_HUMP_SHARE[inputs.word("hull.hump")])
    spray = bool(inputs.value("hull.spray"))
    return PlaningHull(prism, length, chine_beam, hump, Displacing.of(prism, length, water), line, spray, tabs, sea)


def _appendage(inputs: Inputs, item: dict[str, float | str]) -> appendages.Appendage:
    def sizes(*keys: str) -> list[Array]:
        return [array(item[key]) for key in keys]

    match item["type"]:
        case "shaft":
            length, diameter = sizes("length", "diameter")
            return appendages.Shaft(length, diameter, np.abs(inputs.number("drive.shaft_angle")))
        case "palm":
            width, thickness = sizes("width", "thickness")
            # The stagnation line lies about a third of the LCG ahead of the CG, and the palm near the transom.
            distance = 1.2 * inputs.number("hull.lcg") if is_planing(inputs) else array(5.0)
            return appendages.Palm(width, thickness, distance)
        case "skeg":
            return appendages.Skeg(*sizes("area", "length"))
        case "strainer":
            return appendages.Strainer(*sizes("area"))
        case _:
            return appendages.Foil(*sizes("area", "chord", "thickness"))


def _engine(inputs: Inputs) -> Engine:
    name = inputs.word("engine.fuel")
    shares = FUELS[name].full_load
    if "engine.curve" in inputs:
        rated_rpm, rated_power = inputs.value("curve_rating")
        shares = tuple((rpm / rated_rpm, power / rated_power) for rpm, power in inputs.value("engine.curve"))
    else:
        inputs.assume(Assumption("engine.curve", "typical", f"the usual full-load shape for this fuel ({name})"))
    power, rpm, max_rpm, volume = (
        inputs.number(f"engine.{key}") for key in ("power", "rpm", "max_rpm", "displacement")
    )
    return Engine(FUELS[name], power, rpm, max_rpm, Curve([(0.0, 0.0), *shares]), volume)


def _jet(inputs: Inputs) -> Propeller:
    diameter, density = inputs.number("drive.nozzle_diameter"), inputs.number("water.density")
    revs = inputs.number("engine.rpm") / (60 * inputs.number("drive.gear_ratio"))
    kq = (
        inputs.number("engine.power")
        * inputs.number("drive.efficiency")
        / (2 * np.pi * density * revs**3 * diameter**5)
    )
    jet = Jet(kq, inputs.number("drive.pump_efficiency"), inputs.number("drive.duct_loss"))
    # A jet has no pitch or blade area, and nothing that needs them is offered for one.
    return Propeller(diameter, pitch_ratio=array(0.0), area_ratio=array(0.0), curves=jet)


def _propeller(inputs: Inputs) -> Propeller:
    series, diameter = inputs.word("propeller.series"), inputs.number("propeller.diameter")
    stamped = inputs.number("propeller.pitch")
    pitch = (stamped + CUP * inputs.number("propeller.cup")) * inputs.number("calibration.pitch")
    pitch_ratio = pitch / diameter
    fixed = schoenherr.SERIES.get(series)
    area_ratio = array(fixed.area_ratio) if fixed else inputs.number("propeller.area_ratio")
    curves: OpenWater
    scale_effect = None
    if fixed:
        curves = fixed.curves(pitch_ratio)
    elif series in ka.SERIES:
        area_ratio = ka.member_area(series, inputs.number("propeller.blades"), area_ratio)
        curves = ka.curves(series, pitch_ratio, area_ratio)
    elif series == "gawn-burrill":
        curves = gawn_burrill.curves(pitch_ratio, area_ratio)
    elif series == "wageningen-b":
        blades = inputs.number("propeller.blades")
        curves = wageningen.curves(pitch_ratio, area_ratio, blades)
        if inputs.value("propeller.reynolds_correction"):
            scale_effect = wageningen.scale_effect(pitch_ratio, area_ratio, blades)
    else:
        tested = inputs.number("propeller.table_pitch_ratio")
        curves = tabulated_curves(inputs.value("propeller.table"), pitch_ratio / tested)
    if has_theory_nozzle(inputs):
        curves = DuctedCurves(curves, *map(inputs.number, NOZZLE_FIELDS))
    lossy = series not in ka.SERIES and inputs.value("propeller.cavitation_loss")
    loss = gawn_burrill.cavitation_loss(pitch_ratio, area_ratio) if lossy else None
    guard = FittedGuards.of(inputs).coefficients()
    return Propeller(diameter, pitch_ratio, area_ratio, curves, loss, scale_effect, guard)
