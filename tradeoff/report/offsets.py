"""A submerged body's offsets and sizes."""

from dataclasses import asdict, dataclass
from typing import Any

import numpy as np

from tradeoff.boat.hulls.submerged import Submerged
from tradeoff.boat.inputs import Inputs, describe
from tradeoff.errors import InputError
from tradeoff.findings.finding import Finding
from tradeoff.records import findings_json
from tradeoff.scenario.load import Scenario

_SHARES = np.concatenate([[0, 0.0125, 0.025], np.arange(1, 20) / 20, [0.975, 1]])
_UNITS = {"length": "m", "diameter": "m", "volume": "m3", "wetted_area": "m2", "x": "m", "radius": "m"}


@dataclass(frozen=True)
class BodyShape:
    """A body of revolution, in SI. Each of its `stations` has `x`, from the nose, and `radius`."""

    name: str
    length: float
    diameter: float
    volume: float
    wetted_area: float
    stations: list[dict[str, float]]
    findings: list[Finding]
    assumptions: list[str]

    def to_dict(self) -> dict[str, Any]:
        return asdict(self) | findings_json(self.findings) | {"units": _UNITS}


def body_shape(scenario: Scenario) -> BodyShape:
    inputs = Inputs(scenario.given)
    hull = inputs.hull
    if not isinstance(hull, Submerged):
        fix = 'use a scenario with hull.type = "submerged"'
        raise InputError.of(scenario.source, "hull.type", "only a submerged hull has offsets here", fix)
    x, radius, skin = hull.offsets()
    length, diameter, area, volume = (float(value[0]) for value in (hull.length, hull.beam, skin, hull.volume))
    # Section area is nearly straight at a round nose, where radius is not.
    radii = np.sqrt(np.interp(_SHARES, x[:, 0], radius[:, 0] ** 2)) * diameter / 2
    stations = [{"x": float(at), "radius": float(r)} for at, r in zip(_SHARES * length, radii, strict=True)]
    assumptions = [describe(inputs.assumed[name], scenario.display) for name in sorted(inputs.assumed)]
    return BodyShape(scenario.name, length, diameter, volume, area, stations, list(scenario.findings), assumptions)
