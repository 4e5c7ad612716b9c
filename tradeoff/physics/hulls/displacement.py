"""A displacement or semi-displacement hull, by any one of its methods."""

from dataclasses import dataclass
from typing import Protocol

import numpy as np

from tradeoff.physics.arrays import Array, array
from tradeoff.physics.constants import GRAVITY
from tradeoff.physics.constraints import Constraint, Range
from tradeoff.physics.hulls.delft import KeelAndRudder
from tradeoff.physics.hulls.form import Form
from tradeoff.physics.hulls.hull import Running
from tradeoff.physics.water import Water

_LANDMARKS = array([0.15, 0.22, 0.28, 0.33, 0.38, 0.44, 0.5, 0.58, 0.7, 0.9])[:, None]  # Froude numbers
_BOW_SHARE = 0.3  # of the length: from the stem to 95 % of the beam
_WAVE_HEIGHT = Range("the STAwave-1 formula", "wave height over 2.25 √(L / 100 m)", high=1, code="waves_untested")


class Method(Protocol):
    @property
    def form(self) -> Form: ...

    def resistance(self, speed: Array, water: Water) -> tuple[Array, Array]:
        """The total in N at a speed in m/s, and the viscous part of it."""

    def ranges(self, speed: Array) -> list[Constraint]: ...


@dataclass(frozen=True)
class DisplacementHull:
    """`method` is for one of `count` hulls. `fouling` is the share that a usual bottom adds to all friction."""

    method: Method
    wave_height: Array | None = None
    count: int = 1
    foils: KeelAndRudder | None = None
    fouling: Array | None = None

    def landmarks(self, water: Water) -> Array:
        return _LANDMARKS * np.sqrt(GRAVITY * self.method.form.length)

    def run(self, speed: Array, water: Water) -> Running:
        bare, friction = (self.count * force for force in self.method.resistance(speed, water))
        keel, viscous = (None, 0.0) if self.foils is None else self.foils.resistance(speed, water)
        fouling = None if self.fouling is None else self.fouling * (friction + viscous)
        waves = self._added_resistance(speed, water)
        return Running(speed, bare, speed, friction=friction, waves=waves, keel=keel, fouling=fouling)

    def _added_resistance(self, speed: Array, water: Water) -> Array | None:
        """R = ρ g H² B √(B / LBWL) / 16 in N: the ITTC's STAwave-1, model-labelled, and faded to nothing at rest.

        It is for head seas that a bow reflects without pitching, of significant height H up to 2.25 √(L / 100) m.
        The bow's length LBWL is taken as 0.3 L. Calculated for L = 20 m, B = 5 m and H = 1 m:

        >>> from tradeoff.physics.hulls.mercier_savitsky import SemiDisplacement
        >>> form = Form(*map(array, (20, 5, 2, 100, 0.6, 0.83, 0.8, 0, 20, 120, 0)))
        >>> hull = DisplacementHull(SemiDisplacement.of(form, array(0)), wave_height=array(1))
        >>> print(hull.run(array(5), Water(1025, 1.19e-6, 1671)).waves.round())
        [2868.]
        """
        if self.wave_height is None:
            return None
        form = self.method.form
        reflected = self.count * water.density * GRAVITY * self.wave_height**2 * form.beam / 16
        under_way = np.minimum(speed / (0.1 * np.sqrt(GRAVITY * form.length)), 1.0)
        return np.asarray(reflected * np.sqrt(form.beam / (_BOW_SHARE * form.length)) * under_way)

    def ranges(self, running: Running, water: Water) -> list[Constraint]:
        found = self.method.ranges(running.speed)
        if self.wave_height is not None:
            found.append(_WAVE_HEIGHT.check(self.wave_height / (0.225 * np.sqrt(self.method.form.length))))
        return found
