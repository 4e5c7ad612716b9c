"""Hard-chine catamarans by the VWS series '89 (Müller-Graf), in the regression of Zips (1995).

All is of one hull, with beam b, deadrise β and a wedge at the transom in degrees. X1 = (L/b − 10.55)/3,
X2 = (β − 27)/11 and X3 = wedge/12. The gap between the hulls was 0.167 L. The table rests on one transcription.
"""

from dataclasses import dataclass

import numpy as np

from tradeoff.physics.arrays import Array, Mask, clip, smoothstep
from tradeoff.physics.constants import GRAVITY
from tradeoff.physics.constraints import Constraint, Range
from tradeoff.physics.hulls.series import Tabulated, along, skin_friction, summed, volume_froude
from tradeoff.physics.water import Water

# fmt: off
# By the powers of X1, X2 and X3, with a column for each speed.
_RESIDUARY: dict[tuple[int, int, float], tuple[float, ...]] = {
    (0, 0, 0): (2.348312, 4.629531, 5.635988, 5.62747, 5.690865, 6.209794, 7.243674, 7.555179),
    (1, 0, 0): (-.706875, -2.708625, -2.371713, -2.266895, -2.500808, -2.900769, -3.246017, -2.647421),
    (0, 1, 0): (-.272668, -.447266, -.328047, -.428999, -.422339, -.391296, 0, .453125),
    (0, 0, 1): (.558673, 0, 0, 0, -.288437, -.447655, 0, 0),
    (2, 0, 0): (.256967, .701719, .349687, .41625, .571875, .832031, .554213, .332042),
    (3, 0, 0): (0, 0, .165938, .342187, .496875, .658719, 1.19625, 1.884844),
    (0, 2, 0): (0, .148359, 0, 0, 0, 0, 0, -.276875),
    (0, 0, .5): (0, 0, 0, 0, 0, 0, -1.87743, 0),
    (0, 0, 1 / 3): (-.152163, 0, -.251026, -.429128, -.450245, -.866917, 0, 0),
    (0, 0, .25): (0, 0, 0, 0, 0, 0, 0, -1.036289),
    (1, 1, 0): (0, .149062, .090188, .089625, .076125, 0, -.33225, -.76725),
    (1, 2, 0): (-.151312, -.090188, -.135563, -.19425, -.190125, -.225938, -.211125, 0),
    (2, 2, 0): (-.0592, -.322734, 0, 0, 0, 0, 0, 0),
    (2, 1, 0): (0, -.148359, -.096328, 0, 0, 0, 0, 0),
    (1, 0, 1): (0, .4095, .4848, 0, .8172, 1.18935, 1.0077, 0),
    (2, 0, .5): (0, 0, 0, 0, 0, 0, .588758, .683505),
    (1, 0, .25): (0, 0, 0, 0, 0, 0, 0, -.241426),
    (1, 0, 1.5): (0, 0, 0, .704463, 0, 0, 0, 0),
    (0, 1, 1 / 3): (-.083789, 0, 0, .120516, .137585, .257507, 0, 0),
}
# fmt: on
_SPEEDS = np.array([1, 1.25, 1.5, 1.75, 2, 2.5, 3, 3.5])  # volume Froude numbers
_METHOD = "the VWS catamaran series"
_BEAMINESS = Range(_METHOD, "length over one hull's beam", 7.55, 13.55)
_SLENDERNESS = Range(_METHOD, "length over the cube root of one hull's volume", 6.2, 9.7)
_DEADRISE = Range(_METHOD, "deadrise", 16, 38, "angle")
_GAP = Range(_METHOD, "gap between the hulls over their length", low=0.1)  # Model-labelled.


def residuary(x1: Array, x2: Array, x3: Array) -> Array:
    """Rr/W, a row for each speed. Calculated at F∇ = 2, for (10.55, 27°, 6°) and (12, 20°, 8°):

    >>> print(residuary(np.array([0, 1.45 / 3]), np.array([0, -7 / 11]), np.array([0.5, 8 / 12]))[4].round(5))
    [0.05189 0.04481]
    """
    return summed([x1**a * x2**b * x3**c for a, b, c in _RESIDUARY], np.array(list(_RESIDUARY.values()))) / 100


def wetted_ratio(x1: Array, x2: Array) -> Array:
    """S/∇^⅔."""
    even = 0.00983 - 0.029385 * x1 + 0.041762 * x1**3
    return 10 * (1.103767 + 0.151489 * x1 + (0.008195 * x2 - 0.009085) * x1 * x1 + even * x2 * x2)


def model_like(slenderness: Array, x2: Array) -> Array:
    """X1 of the model as slender as this: the root of L/∇^⅓ = 7.651877 + 1.694413 X1 + (0.282139 − 0.052496 X2) X1².

    In the series, beam and weight change together. It is the weight that decides the waves, so a hull is entered by it.

    >>> print(model_like(7.651877 + 1.694413 + 0.282139, 0).round(6))
    1.0
    """
    above, curve = slenderness - 7.651877, 0.282139 - 0.052496 * x2
    return 2 * above / (1.694413 + np.sqrt(1.694413**2 + 4 * curve * above))


@dataclass(frozen=True)
class Vws:
    """One hull of a pair, with `gap` between them. `curve` is Rr/W, which falls with the fourth power below F∇ = 1."""

    length: Array
    beam: Array
    volume: Array
    deadrise: Array
    gap: Array
    roughness: Array
    surface: Array
    curve: Tabulated

    @staticmethod
    def of(size: tuple[Array, Array, Array], deadrise: Array, gap: Array, wedge: Array, roughness: Array) -> "Vws":
        """`size` is the length, beam and volume."""
        length, _, volume = size
        slenderness, x2 = length / np.cbrt(volume), clip((deadrise - 27) / 11, -1.0, 1.0)
        tested = clip(slenderness, _SLENDERNESS.low, _SLENDERNESS.high)
        x1 = model_like(tested, x2)
        surface = wetted_ratio(x1, x2) * np.sqrt(volume * length / tested)
        curve = residuary(x1, x2, wedge / 12) * tested / slenderness
        return Vws(*size, deadrise, gap, roughness, surface, tuple(curve))

    def share(self, speed: Array, lowers: Mask | bool = False) -> Array:
        """The series' weight in the resistance. Two prisms take over for beamier hulls, and at higher speeds.

        They do not take over with speed where that `lowers` it, or a boat would leap ahead on a little more power.
        """
        slender = smoothstep(self.length / self.beam, 5.0, _BEAMINESS.low)
        fast = smoothstep(volume_froude(speed, self.volume), _SPEEDS[-1], 5.5)
        return slender * np.where(lowers, 1.0, 1 - fast)

    def resistance(self, speed: Array, water: Water) -> tuple[Array, Array, None]:
        """One hull's resistance in N, and the friction in it. Both are held past the last speed. It gives no trim."""
        speed = np.minimum(speed, _SPEEDS[-1] * np.sqrt(GRAVITY * np.cbrt(self.volume)))
        froude = volume_froude(speed, self.volume)
        friction = skin_friction(speed, self.surface, self.length, self.roughness, water)
        ratio = along(_SPEEDS, self.curve, froude) * np.minimum(froude, 1.0) ** 4
        return friction + ratio * water.density * GRAVITY * self.volume, friction, None

    def ranges(self, speed: Array) -> list[Constraint]:
        return [
            Range(_METHOD, "volume Froude number of one hull", 1, 3.5).check(volume_froude(speed, self.volume)),
            _BEAMINESS.check(self.length / self.beam),
            _SLENDERNESS.check(self.length / np.cbrt(self.volume)),
            _DEADRISE.check(self.deadrise),
            _GAP.check(self.gap / self.length),
        ]
