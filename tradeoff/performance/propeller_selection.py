"""Choosing a cruise speed, gear and propeller for a boat whose scenario names none."""

from collections.abc import Iterator

import numpy as np

from tradeoff.boat.assembly import Body, build_body
from tradeoff.boat.clearances import largest_propeller
from tradeoff.boat.drives.drive import Drive
from tradeoff.boat.inputs import Inputs
from tradeoff.boat.operation import Operation
from tradeoff.boat.part import Assumption
from tradeoff.boat.propellers.propeller import Propeller
from tradeoff.performance.designs import Designs
from tradeoff.performance.resistance import resistance
from tradeoff.physics.arrays import Array, array
from tradeoff.physics.constants import INCH, KNOT

_CHOSEN = Drive.gear_ratio, Propeller.diameter, Propeller.pitch


def choose_cruise_speed(inputs: Inputs) -> Assumption:
    """From the hull and the engine alone, so that it is the same whatever propeller or guard is tried."""
    share = inputs.hull.rules_of_thumb.cruise_share
    cruise = max(round(2 * share * _usual_top_speed(inputs) / KNOT), 1) / 2 * KNOT
    return Assumption(Operation.cruise_speed.name, cruise, f"{100 * share:.0f} % of the speed this power usually gives")


def _usual_body(inputs: Inputs) -> Body:
    """With the usual shafts, since their size waits on the choice of gear."""
    return build_body(inputs if Drive.appendage_scale in inputs else inputs.changed({Drive.appendage_scale.name: 1.0}))


def _usual_top_speed(inputs: Inputs) -> float:
    speeds = np.geomspace(1, 120, 240) * KNOT
    needed = resistance(_usual_body(inputs), speeds).total * speeds
    power = inputs.hull.rules_of_thumb.propulsive_coefficient * inputs.engine.power * inputs.drive.count
    return float(speeds[np.argmax(np.append(needed[:-1] > power, True))])


def choose_propeller(inputs: Inputs) -> Iterator[Assumption]:
    """Whichever of gear, diameter and pitch are missing: the fastest stock sizes within the methods' ranges."""
    known = []
    if Drive.gear_ratio not in inputs and (gears := inputs.drive.listed_gears):
        known.append(Assumption(Drive.gear_ratio.name, gears[0], "a guess among this engine's ratios; check its plate"))
    elif Drive.gear_ratio not in inputs and inputs.engine.burns_fuel and (ratio := inputs.drive.usual_gear):
        known.append(Assumption(Drive.gear_ratio.name, ratio, "usual for this drive and power; check its plate"))
    if Propeller.pitch not in inputs and inputs.propeller.fields[Propeller.pitch.name].estimate:
        pitch, rule = inputs.estimate(Propeller.pitch.name)
        known.append(Assumption(Propeller.pitch.name, float(pitch[0]), rule))
    if Propeller.diameter not in inputs and Propeller.pitch in inputs and (usual := inputs.drive.stock.usual):
        diameter = np.round(usual(inputs.propeller.pitch)[0] / INCH * 4) / 4 * INCH
        diameter = min(max(diameter, inputs.drive.stock.smallest), room_for_propeller(inputs)[0])
        known.append(Assumption(Propeller.diameter.name, float(diameter), "usual for this pitch on this gearcase"))
    yield from known
    inputs = inputs.changed({each.field: each.value for each in known})
    missing = [field.name for field in _CHOSEN if field not in inputs]
    if not missing:
        return

    candidates = _candidates(inputs)
    designs = Designs(inputs.changed(candidates))
    outside = sum(check.excess for check in designs.inputs.propeller.geometry())
    cavitating = np.minimum(designs.top.cavitation_margin, 0.0) * designs.inputs.propeller.cavitation_loss
    overload = np.maximum(1 - designs.top.engine_rpm / designs.inputs.engine.min_rpm, 0.0)
    score = designs.top.speed * (1 + 0.1 * np.maximum(cavitating, -1.0)) / (1 + 3 * (outside + overload))
    best = int(np.argmax(score))
    for name in missing:
        yield Assumption(name, float(candidates[name][best]), "none is given; this one fits and gives the most speed")


def _candidates(inputs: Inputs) -> dict[str, Array]:
    sized = Propeller.diameter in inputs and Propeller.pitch in inputs
    gears = array(np.arange(100, 755, 5) / 100 if sized else inputs.hull.rules_of_thumb.gears)
    if Drive.gear_ratio in inputs:
        gears = inputs.drive.gear_ratio
    gear, size, ratio = (
        axis.ravel() for axis in np.meshgrid(gears, np.linspace(0.6, 1.3, 15), np.linspace(0.5, 1.9, 29))
    )

    if Propeller.diameter in inputs:
        diameter = np.broadcast_to(inputs.propeller.diameter, gear.shape)
    else:
        # The diameter that takes full power at a middling KQ of 0.035.
        revs = inputs.engine.rpm / (60 * gear)
        natural = (inputs.engine.power / (2 * np.pi * 1025 * 0.035 * revs**3)) ** 0.2
        step = np.where(natural < 16 * INCH, 0.25 * INCH, INCH)
        wanted = np.minimum(np.maximum(natural * size, inputs.drive.stock.smallest), room_for_propeller(inputs))
        diameter = np.maximum(np.floor(wanted / step + 1e-6), 1) * step
    if Propeller.pitch in inputs:
        pitch = np.broadcast_to(inputs.propeller.pitch, gear.shape)
    else:
        step = np.where(diameter < 10 * INCH, 0.25 * INCH, INCH)
        pitch = np.maximum(np.round(diameter * ratio / step), 1) * step
    ordered = np.stack([gear, diameter, pitch])[:, np.lexsort((pitch, diameter, gear))]
    distinct = ordered[:, np.append(True, np.diff(ordered).any(axis=0))]  # Several times as fast as `np.unique`.
    return {field.name: values for field, values in zip(_CHOSEN, distinct, strict=True)}


def room_for_propeller(inputs: Inputs) -> Array:
    room = array(inputs.drive.stock.largest)
    if np.isinf(room).all():
        room = inputs.drive.usual_diameter * (1.05 if inputs.drive.has_gearcase or inputs.hull.has_dimensions else 2.0)
    return np.minimum(room, largest_propeller(inputs))
