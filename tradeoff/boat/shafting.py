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
    """The least shaft angle, in degrees, that gives the propeller its tip clearance under the hull."""
    return np.degrees(np.arctan(_slope(inputs, outside_diameter(inputs))))


def run_as_written(boat: Inputs) -> Iterator[Assumption]:
    """Assumes a longer shaft run, up to half the length, if the shaft is too flat for the usual one."""
    if inclined(boat) and Drive.shaft_run not in boat:
        slope = max(float(np.tan(np.radians(boat.drive.shaft_angle[0]))), 1e-9)
        if (longer := _TO_SPARE * float(_slope(boat, _aperture(boat))[0]) / slope) > 1:
            run = min(longer * float(boat.drive.shaft_run[0]), _LONGEST_RUN * float(boat.hull.length[0]))
            reason = "what the shaft angle needs for the largest propeller that fits, up to half the length"
            yield Assumption(Drive.shaft_run.name, run, reason)


def followers(base: Inputs, changes: Mapping[str, Any]) -> dict[str, Array]:
    """New values for the shaft run, the shaft angle and the scale of the appendages after these changes."""
    design, scaling = base.changed(changes), Scaling(base, changes)
    if not (base.drive.has_shaft and design.drive.has_shaft):
        return {}
    if base.drive.has(Drive.appendages, Drive.appendage_scale) and base.drive.appendages != "none":
        ratio = _appendage_size(design, base) / _appendage_size(base, base)
        _move(scaling, Drive.appendage_scale.name, ratio * base.drive.appendage_scale, ratio)
    if inclined(base) and inclined(design):
        scaling.scale(scaling.change(Hull.length), Drive.shaft_run)
        design = design.changed(scaling.moved)
        before, after = outside_diameter(base), outside_diameter(design)
        if not any(field.name in changes for field in (*base.hull.dimensions, Drive.count)):
            # The shafts stay where they are for any propeller that there is room for.
            before = _aperture(base)
            after = np.maximum(after, before)
        ratio = _slope(design, after) / _slope(base, before)
        angle = np.degrees(np.arctan(ratio * np.tan(np.radians(base.drive.shaft_angle))))
        _move(scaling, Drive.shaft_angle.name, np.clip(angle, *SHAFT_ANGLES), ratio)
    return scaling.moved


def _move(scaling: Scaling, name: str, value: Array, ratio: Array) -> None:
    if name not in scaling.varied and (ratio != 1).any():
        scaling.moved[name] = value


def _appendage_size(design: Inputs, base: Inputs) -> Array:
    """A size to which the drag of the shafts and struts is proportional. Only ratios of it have a meaning."""
    count, diameter = design.drive.count, design.drive.shaft_diameter
    if base.drive.appendages == "estimate" and Hull.weight in base:
        return appendages.shaft_scale(count, diameter, base.hull.volume)
    return count * diameter


def _aperture(boat: Inputs) -> Array:
    """The outside diameter in m that the shafts leave space for: that fitted, or `drive.max_diameter` if larger."""
    fitted = outside_diameter(boat)
    return np.maximum(fitted, boat.drive.max_diameter) if Drive.max_diameter in boat else fitted


def _slope(inputs: Inputs, diameter: Array) -> Array:
    return shafts.least_slope(diameter, inputs.drive.tip_clearance, inputs.drive.shaft_run)
