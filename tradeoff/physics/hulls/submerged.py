"""A body of revolution, deep enough to make no waves, and what Morgan and Szczypinski (1966) measured behind one."""

from dataclasses import dataclass

import numpy as np

from tradeoff.physics.arrays import Array, array
from tradeoff.physics.constraints import Constraint, Range
from tradeoff.physics.friction import ittc
from tradeoff.physics.hulls.hull import Running
from tradeoff.physics.water import Water

_LANDMARKS = array([0.25, 1.0, 2.5, 6.0])[:, None]  # m/s; there is no hump to find
_FORM_FACTOR = "the form factor of a streamlined body"
FINENESS = Range(
    _FORM_FACTOR,
    "body's length over diameter",
    3,
    15,
    consequence="the drag is too low. The flow leaves a blunt tail: a body of 2 diameters had over 4 times this",
    code="body_untested",
)
REYNOLDS = Range(
    "the turbulent friction line",
    "body's Reynolds number in millions",
    low=0.5,
    consequence="the flow may be partly laminar, and the drag is uncertain",
    code="body_untested",
)


@dataclass(frozen=True)
class Measured:
    """The means of Morgan and Szczypinski's Tables V and VI, at L/D = 1.97. The drag coefficient is on frontal area."""

    wake_fraction: float
    thrust_deduction: float
    drag_coefficient: float


OPEN = Measured(0.302, 0.271, 0.328)
SHROUDED = Measured(-0.191, 0.198, 0.366)
TESTED_PROPELLER_RATIO = 0.67


def form_factor(fineness: Array) -> Array:
    """1 + 1.5 (D/L)^1.5 + 7 (D/L)³: drag over flat-plate friction, by Hoerner's rule for bodies with attached flow.

    It is used for a `fineness` L/D from 3 to 15. Calculated:

    >>> round(form_factor(6), 4)
    1.1345
    """
    return 1 + 1.5 * fineness**-1.5 + 7 * fineness**-3.0


@dataclass(frozen=True)
class SubmergedHull:
    """R = ½ ρ V² S (CF × `form_factor` + `roughness`), in N, with the ITTC line and a Reynolds number from 500,000.

    A `drag_coefficient`, on frontal area, stands in for the bracket, and then no wetted area S is needed. Calculated:

    >>> body = SubmergedHull(length=2, diameter=0.5, wetted_area=3, roughness=0.0004)
    >>> print(body.run(2, Water(1025, 1.19e-6, 1671)).bare.round(1))
    31.7
    """

    length: Array
    diameter: Array
    drag_coefficient: Array | None = None
    wetted_area: Array | None = None
    roughness: Array | None = None

    def landmarks(self, water: Water) -> Array:
        return _LANDMARKS

    def run(self, speed: Array, water: Water) -> Running:
        pressure = 0.5 * water.density * speed * speed
        if self.drag_coefficient is not None:
            return Running(speed, pressure * self.drag_coefficient * (np.pi / 4) * self.diameter**2, speed)
        assert self.wetted_area is not None and self.roughness is not None
        plate, force = ittc(speed * self.length / water.viscosity), pressure * self.wetted_area
        bare = force * (plate * form_factor(self.length / self.diameter) + self.roughness)
        return Running(speed, bare, speed, friction=force * (plate + self.roughness))

    def ranges(self, running: Running, water: Water) -> list[Constraint]:
        if self.drag_coefficient is not None:
            return []
        reynolds = running.speed * self.length / water.viscosity
        return [FINENESS.check(self.length / self.diameter), REYNOLDS.check(reynolds / 1e6)]
