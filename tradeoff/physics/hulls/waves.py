"""Added resistance and impacts in irregular head seas (Savitsky and Brown 1976, from the tests of Fridsma 1971).

With h = H/b, ℓ = L/b, CΔ = W / (ρ g b³), s = knots / √(L in feet), and calm-water trim τ and deadrise β in degrees:

    s = 2:  Raw = ρ g b³ (66e-6 (h + 0.5) ℓ³ / CΔ + 0.0043 (τ − 4))
    s = 4:  Raw = 0.3 W h (1.76 − τ/6 − 2 tan³β) / (1 + 2h)
    s = 6:  Raw = 0.158 ρ g b³ h / (1 + h (0.12 β − 21 CΔ (5.6 − ℓ) + 7.5 (6 − ℓ)))
    ncg = 0.0104 (h + 0.084) (τ/4) (5/3 − β/30) s² ℓ / CΔ        nbow = ncg (1 + 3.8 (ℓ − 2.25) / s)

The range is long tons / (0.01 L in feet)³ from 100 to 250, ℓ 3 to 5, τ 3 to 7°, β 10 to 30°, h 0.2 to 0.7 and s 2 to 6.
Calculated for the paper's boat: Raw in kN at the three speeds, then the impacts n in g at 13.07 m/s.

>>> sea = HeadSea(height=1.402, weight=827.4e3, length=24.38, beam=7.315, deadrise=15, density=1025.87)
>>> speeds = np.array([2, 4, 6]) * KNOT * np.sqrt(24.38 / FOOT)
>>> print((sea.added_resistance(speeds, trim=2.879) / 1000).round(1))
[12.7 42.7 36.6]
>>> print((np.array(sea.impact(13.07, trim=2.879)) / GRAVITY).round(3))
[0.308 0.755]
"""

from dataclasses import dataclass
from functools import partial

import numpy as np

from tradeoff.physics.arrays import Array, Mask, clip
from tradeoff.physics.constants import FOOT, GRAVITY, KNOT, POUND_FORCE
from tradeoff.physics.constraints import Constraint, Range

_range = partial(Range, "the rough-water formulas", code="waves_untested")
_DISPLACEMENT_LENGTH = _range("displacement-length ratio", 100, 250)
_LENGTH_BEAM = _range("length over chine beam", 3, 5)
_TRIM = _range("trim", 3, 7, "angle")
_DEADRISE = _range("deadrise", 10, 30, "angle")
_WAVE_HEIGHT = _range("wave height over chine beam", 0.2, 0.7)
_SPEED_LENGTH = _range("speed-length ratio", 2, 6)
_DIVISOR = _range(
    "divisor of the formula for speed-length ratio 6",
    low=1,
    consequence="it is near or past its pole, so the divisor is held at 1: not the published formula",
)
_SIGN = _range(
    "added resistance over weight", low=0, consequence="it is taken as zero there: not the published formula"
)
_CALM = _range(
    "wave height over chine beam",
    low=0.1,
    consequence="their results are faded to nothing in calm water: not the published formula",
)


@dataclass(frozen=True)
class HeadSea:
    """A hull of `weight` W in N, overall `length` L and chine `beam` b in waves of significant `height` H, in m."""

    height: Array
    weight: Array
    length: Array
    beam: Array
    deadrise: Array
    density: Array

    def added_resistance(self, speed: Array, trim: Array) -> Array:
        """Finite, non-negative and continuous; `ranges` says where it departs from the paper.

        Straight lines join the three published speeds, so that the pole of the fastest stays above
        speed-length ratio 4. Below the slowest it falls to nothing at rest; above the fastest it is held.
        """
        slow, middle, fast = (np.maximum(value, 0.0) for value in self._published(trim))
        ratio = self._speed_length(speed)
        share = (
            slow * np.minimum(ratio / 2, 1.0)
            + (middle - slow) * clip(ratio / 2 - 1, 0.0, 1.0)
            + (fast - middle) * clip(ratio / 2 - 2, 0.0, 1.0)
        )
        return np.asarray(share * self.weight * self._fade)

    def impact(self, speed: Array, trim: Array) -> tuple[Array, Array]:
        """The average impact peak at the CG and at the bow, in m/s²."""
        ratio, slenderness = self._speed_length(speed), self.length / self.beam
        hull = (5 / 3 - np.minimum(self.deadrise, 40) / 30) * slenderness / self._load
        per_speed = GRAVITY * 0.0104 * (self._wave + 0.084) * self._fade * trim / 4 * hull * ratio
        return per_speed * ratio, per_speed * (ratio + 3.8 * np.maximum(slenderness - 2.25, 0.0))

    def ranges(self, speed: Array, trim: Array) -> list[Constraint]:
        rough: Mask = self.height > 0
        ratio = self._speed_length(speed)
        slow, middle, _ = self._published(trim)
        used = np.minimum(np.where(ratio < 4, slow, 0.0), np.where((ratio > 2) & (ratio < 6), middle, 0.0))
        long_tons = self.weight / (2240 * POUND_FORCE)
        return [
            _DISPLACEMENT_LENGTH.check(long_tons / (0.01 * self.length / FOOT) ** 3, rough),
            _LENGTH_BEAM.check(self.length / self.beam, rough),
            _TRIM.check(trim, rough),
            _DEADRISE.check(self.deadrise, rough),
            _WAVE_HEIGHT.check(self._wave, rough),
            _SPEED_LENGTH.check(ratio, rough),
            _DIVISOR.check(self._divisor, rough & (ratio > 4)),
            _SIGN.check(used, rough),
            _CALM.check(self._wave, rough),
        ]

    @property
    def _wave(self) -> Array:
        return self.height / self.beam

    @property
    def _load(self) -> Array:
        return self.weight / (self.density * GRAVITY * self.beam**3)

    @property
    def _fade(self) -> Array:
        return np.minimum(self._wave / _CALM.low, 1.0)

    @property
    def _divisor(self) -> Array:
        slenderness = self.length / self.beam
        bracket = 0.12 * self.deadrise - 21 * self._load * (5.6 - slenderness) + 7.5 * (6 - slenderness)
        return 1 + self._wave * bracket

    def _speed_length(self, speed: Array) -> Array:
        return speed / KNOT / np.sqrt(self.length / FOOT)

    def _published(self, trim: Array) -> tuple[Array, Array, Array]:
        """Added resistance over weight at speed-length ratios 2, 4 and 6."""
        wave, load = self._wave, self._load
        slow = (66e-6 * (wave + 0.5) * (self.length / self.beam) ** 3 / load + 0.0043 * (trim - 4)) / load
        middle = 0.3 * wave / (1 + 2 * wave) * (1.76 - trim / 6 - 2 * np.tan(np.radians(self.deadrise)) ** 3)
        return slow, middle, 0.158 * wave / (np.maximum(self._divisor, _DIVISOR.low) * load)
