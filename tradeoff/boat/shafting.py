"""How the shafts lie under the boat, and what follows for them when a study changes it."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from tradeoff.boat.clearances import outside_diameter
from tradeoff.boat.drives.drive import SHAFT_ANGLES, Drive
from tradeoff.boat.hulls.hull import Hull
from tradeoff.boat.inputs import Inputs
from tradeoff.boat.part import Assumption
from tradeoff.boat.scaling import Scaling
from tradeoff.physics import shafts
from tradeoff.physics.arrays import Array
from tradeoff.physics.hulls import appendages

_LONGEST_RUN = 0.5  # of the length
_TO_SPARE = 1.001  # so that rounding in an exported file cannot make its shaft too flat


def inclined(inputs: Inputs) -> bool:
    """Whether its shafts must slope to carry the propellers clear of the bottom."""
    return inputs.drive.has_shaft and inputs.hull.slopes_shafts


def least_angle(inputs: Inputs) -> Array:
    return np.degrees(np.arctan(_slope(inputs, outside_diameter(inputs))))


def run_as_written(boat: Inputs) -> Iterator[Assumption]:
    """A shaft that is flatter than the usual run allows is taken to have a longer one, as far as any could."""
    if inclined(boat) and Drive.shaft_run not in boat:
        slope = max(float(np.tan(np.radians(boat.drive.shaft_angle[0]))), 1e-9)
        if (longer := _TO_SPARE * float(_slope(boat, _room(boat))[0]) / slope) > 1:
            run = min(longer * float(boat.drive.shaft_run[0]), _LONGEST_RUN * float(boat.hull.length[0]))
            reason = "what the shaft angle needs for the largest propeller that fits, up to half the length"
            yield Assumption(Drive.shaft_run.name, run, reason)


def followers(base: Inputs, changes: Mapping[str, Any]) -> dict[str, Array]:
    """The fields of the shafts that move with these changes."""
    design, sizing = base.changed(changes), Scaling(base, changes)
    if not (base.drive.has_shaft and design.drive.has_shaft):
        return {}
    if base.drive.has(Drive.appendages, Drive.appendage_scale) and base.drive.appendages != "none":
        ratio = _bulk(design, base) / _bulk(base, base)
        _move(sizing, Drive.appendage_scale.name, ratio * base.drive.appendage_scale, ratio)
    if inclined(base) and inclined(design):
        sizing.scale(sizing.change(Hull.length), Drive.shaft_run)
        design = design.changed(sizing.moved)
        before, after = outside_diameter(base), outside_diameter(design)
        if not any(field.name in changes for field in (*base.hull.dimensions, Drive.count)):
            # The shafts stay where they are for any propeller that there is room for.
            before = _room(base)
            after = np.maximum(after, before)
        ratio = _slope(design, after) / _slope(base, before)
        angle = np.degrees(np.arctan(ratio * np.tan(np.radians(base.drive.shaft_angle))))
        _move(sizing, Drive.shaft_angle.name, np.clip(angle, *SHAFT_ANGLES), ratio)
    return sizing.moved


def _move(sizing: Scaling, name: str, value: Array, ratio: Array) -> None:
    if name not in sizing.varied and (ratio != 1).any():
        sizing.moved[name] = value


def _bulk(design: Inputs, base: Inputs) -> Array:
    """In proportion to the drag of the appendages that `drive.appendage_scale` multiplies."""
    count, diameter = design.drive.count, design.drive.shaft_diameter
    if base.drive.appendages == "estimate" and Hull.weight in base:
        return appendages.shaft_scale(count, diameter, base.hull.volume)
    return count * diameter


def _room(boat: Inputs) -> Array:
    fitted = outside_diameter(boat)
    return np.maximum(fitted, boat.drive.max_diameter) if Drive.max_diameter in boat else fitted


def _slope(inputs: Inputs, diameter: Array) -> Array:
    return shafts.least_slope(diameter, inputs.drive.tip_clearance, inputs.drive.shaft_run)
