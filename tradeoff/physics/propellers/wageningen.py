"""The Wageningen B-series, by the 1975 regression of Oosterveld and van Oossanen."""

from dataclasses import dataclass

import numpy as np

from tradeoff.physics.arrays import Array, array, clip, horner
from tradeoff.physics.propellers import regressions
from tradeoff.physics.propellers.open_water import FittedCurves, Terms, cubic, fitted_curves, near, sum_geometry
from tradeoff.physics.ranges import Range

_METHOD = "the Wageningen B-series"
PITCH_RATIO = Range(_METHOD, "pitch ratio", 0.5, 1.4)
AREA_RATIO = Range(_METHOD, "area ratio", 0.3, 1.05)
BLADES = Range(_METHOD, "blade count", 2, 7)

_MODEL_REYNOLDS = 2e6
_HIGHEST_REYNOLDS = 2e9


def curves(pitch_ratio: Array, area_ratio: Array, blades: Array) -> FittedCurves:
    """Open-water curves at the models' Reynolds number."""
    rest = near(area_ratio, AREA_RATIO), near(blades, BLADES)
    return fitted_curves(
        lambda pitch: (cubic(regressions.B_KT, pitch, *rest), cubic(regressions.B_KQ, pitch, *rest)),
        pitch_ratio,
        near(pitch_ratio, PITCH_RATIO),
    )


@dataclass(frozen=True)
class ScaleEffect:
    """For the first and second powers of log Reynolds number, a quadratic in J."""

    chord_ratio: Array
    thrust: tuple[tuple[Array, ...], ...]
    torque: tuple[tuple[Array, ...], ...]

    def __call__(self, advance: Array, reynolds: Array) -> tuple[Array, Array]:
        """What to add to KT and KQ, counted from the models' Reynolds number so that nothing jumps there."""
        x = np.log10(clip(reynolds, _MODEL_REYNOLDS, _HIGHEST_REYNOLDS)) - 0.301
        model = float(np.log10(_MODEL_REYNOLDS)) - 0.301
        thrust, torque = (
            horner(linear, advance) * (x - model) + horner(square, advance) * (x * x - model * model)
            for linear, square in (self.thrust, self.torque)
        )
        return thrust, torque


def scale_effect(pitch_ratio: Array, area_ratio: Array, blades: Array) -> ScaleEffect:
    geometry = near(pitch_ratio, PITCH_RATIO), near(area_ratio, AREA_RATIO), near(blades, BLADES)

    def rows(terms: Terms) -> tuple[tuple[Array, ...], ...]:
        groups = sum_geometry(terms, *geometry)
        return tuple(tuple(groups.get((x, j), array(0.0)) for j in range(3)) for x in (1, 2))

    return ScaleEffect(2.073 * area_ratio / blades, rows(regressions.B_KT_SCALE), rows(regressions.B_KQ_SCALE))
