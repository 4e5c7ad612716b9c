"""Choosing a hull method, cruise speed, gear and propeller for a boat whose scenario names none."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from tradeoff.performance.checks import checks
from tradeoff.performance.designs import Designs
from tradeoff.performance.resistance import resistance
from tradeoff.physics.arrays import Array, array
from tradeoff.physics.constants import GRAVITY, INCH, KNOT
from tradeoff.scenario.boat import build_body
from tradeoff.scenario.displacement import CHOSEN_FROM, volume
from tradeoff.scenario.estimates import has_dimensions, has_gearcase, is_displacement, is_submerged, usual_diameter
from tradeoff.scenario.guard import FittedGuards
from tradeoff.scenario.inputs import Assumption, Inputs

_PROPULSIVE_COEFFICIENT = 0.6
_CRUISE_SHARE = 0.75
_DISPLACEMENT_COEFFICIENT = 0.45
_DISPLACEMENT_CRUISE_SHARE = 0.85
_GEARS = (1.0, 1.5, 2.0, 2.5, 3.0)
_DEEP_GEARS = (1.0, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0, 6.0, 7.5)


def choose_cruise_speed(inputs: Inputs) -> Assumption:
    """From the hull and the engine alone, so that it is the same whatever propeller or guard is tried."""
    share = _DISPLACEMENT_CRUISE_SHARE if is_displacement(inputs) else _CRUISE_SHARE
    cruise = max(round(2 * share * _usual_top_speed(inputs) / KNOT), 1) / 2 * KNOT
    return Assumption("operation.cruise_speed", cruise, f"{100 * share:.0f} % of the speed this power usually gives")


def choose_hull_method(given: Mapping[str, Any]) -> Assumption:
    """One method then serves every design of a study, so that the search cannot shop among them."""

    def distance_outside(method: str) -> float:
        inputs = Inputs({**given, "hull.method": method})
        body, top = build_body(inputs), _usual_top_speed(inputs)
        if method == "mercier-savitsky" and top < np.sqrt(GRAVITY * np.cbrt(volume(inputs)[0])):
            return np.inf  # A boat that never reaches its first row has no such stern, whatever its proportions.
        speeds = array([given.get("operation.cruise_speed", _DISPLACEMENT_CRUISE_SHARE * top), top])
        readings = body.hull.readings(body.hull.run(speeds, body.water), body.water)
        return sum(float(reading.excess.mean()) for reading in readings)

    method = min(CHOSEN_FROM, key=distance_outside)
    return Assumption("hull.method", method, "its range fits this hull best, with hull.length taken at the waterline")


def _usual_top_speed(inputs: Inputs) -> float:
    speeds = np.geomspace(1, 120, 240) * KNOT
    needed = resistance(build_body(inputs), speeds).total * speeds
    coefficient = _DISPLACEMENT_COEFFICIENT if is_displacement(inputs) else _PROPULSIVE_COEFFICIENT
    power = coefficient * inputs.number("engine.power") * inputs.number("drive.count")
    return float(speeds[np.argmax(np.append(needed[:-1] > power, True))])


def choose_propeller(given: Mapping[str, Any]) -> Iterator[Assumption]:
    """Whichever of gear, diameter and pitch are missing: the fastest stock sizes within the methods' ranges."""
    given, inputs = dict(given), Inputs(given)
    if "drive.gear_ratio" not in given and has_gearcase(inputs) and inputs.word("engine.fuel") != "electric":
        kilowatts = float(inputs.number("engine.power")[0]) / 1000
        ratio = (
            1.6
            if inputs.word("drive.type") == "sterndrive"
            else np.interp(kilowatts, (60, 130, 200), (2.15, 2.0, 1.75))
        )
        given["drive.gear_ratio"] = round(float(ratio), 2)
        yield Assumption(
            "drive.gear_ratio", given["drive.gear_ratio"], "usual for this drive and power; check its plate"
        )
    if "propeller.pitch" not in given and inputs.word("propeller.series") == "table":
        given["propeller.pitch"] = float(inputs.number("propeller.pitch")[0])
        yield Assumption("propeller.pitch", given["propeller.pitch"], "that of the table")
    missing = [name for name in ("drive.gear_ratio", "propeller.diameter", "propeller.pitch") if name not in given]
    if not missing:
        return

    candidates = _candidates(Inputs(given))
    designs = Designs(Inputs(given | candidates))
    outside = sum(check.reading.excess for check in checks(designs) if check.geometric and not check.metrics)
    cavitating = np.minimum(designs.top.cavitation_margin, 0.0) * designs.inputs.number("propeller.cavitation_loss")
    overload = np.maximum(1 - designs.top.engine_rpm / designs.inputs.number("engine.min_rpm"), 0.0)
    score = designs.top.speed * (1 + 0.1 * np.maximum(cavitating, -1.0)) / (1 + 3 * (outside + overload))
    best = int(np.argmax(score))
    for name in missing:
        yield Assumption(name, float(candidates[name][best]), "none is given; this one fits and gives the most speed")


def _candidates(inputs: Inputs) -> dict[str, Array]:
    sized = "propeller.diameter" in inputs and "propeller.pitch" in inputs
    gears = array(np.arange(100, 755, 5) / 100 if sized else _DEEP_GEARS if is_displacement(inputs) else _GEARS)
    if is_submerged(inputs) and not sized:
        gears = np.union1d(_GEARS, _DEEP_GEARS)
    if "drive.gear_ratio" in inputs:
        gears = inputs.number("drive.gear_ratio")
    gear, size, ratio = (
        axis.ravel() for axis in np.meshgrid(gears, np.linspace(0.6, 1.3, 15), np.linspace(0.5, 1.9, 29))
    )

    if "propeller.diameter" in inputs:
        diameter = np.broadcast_to(inputs.number("propeller.diameter"), gear.shape)
    else:
        # The diameter that takes full power at a middling KQ of 0.035.
        revs = inputs.number("engine.rpm") / (60 * gear)
        natural = (inputs.number("engine.power") / (2 * np.pi * 1025 * 0.035 * revs**3)) ** 0.2
        step = np.where(natural < 16 * INCH, 0.25 * INCH, INCH)
        diameter = np.maximum(np.floor(np.minimum(natural * size, _room(inputs)) / step + 1e-6), 1) * step
    if "propeller.pitch" in inputs:
        pitch = np.broadcast_to(inputs.number("propeller.pitch"), gear.shape)
    else:
        step = np.where(diameter < 10 * INCH, 0.25 * INCH, INCH)
        pitch = np.maximum(np.round(diameter * ratio / step), 1) * step
    gear, diameter, pitch = np.unique(np.stack([gear, diameter, pitch]), axis=1)
    return {"drive.gear_ratio": gear, "propeller.diameter": diameter, "propeller.pitch": pitch}


def _room(inputs: Inputs) -> Array:
    if "drive.max_diameter" in inputs:
        room = inputs.number("drive.max_diameter")
    else:
        room = usual_diameter(inputs) * (1.05 if has_gearcase(inputs) or has_dimensions(inputs) else 2.0)
    return np.minimum(room, FittedGuards.of(inputs).figure("room"))
