"""The Wageningen B-series, by the regression of Oosterveld and van Oossanen (1975).

The range is Z from 2 to 7 blades, AE/A0 from 0.3 to 1.05, P/D from 0.5 to 1.4, and J from rest to zero thrust.
"""

from dataclasses import dataclass

import numpy as np

from tradeoff.physics.arrays import Array, array, clip, horner
from tradeoff.physics.constraints import Range
from tradeoff.physics.propellers import regressions
from tradeoff.physics.propellers.open_water import FittedCurves, Terms, cubic, fitted_curves, near, sum_geometry

_METHOD = "the Wageningen B-series"
PITCH_RATIO = Range(_METHOD, "pitch ratio", 0.5, 1.4)
AREA_RATIO = Range(_METHOD, "area ratio", 0.3, 1.05)
BLADES = Range(_METHOD, "blade count", 2, 7)
# The narrowest and the widest that were tested with each count of blades.
AREAS = {2: (0.30, 0.38), 3: (0.35, 0.80), 4: (0.40, 1.00), 5: (0.45, 1.05), 6: (0.50, 0.80), 7: (0.55, 0.85)}
MEMBERS = {z: Range(f"{_METHOD} with {z} blades", "area ratio", *ends) for z, ends in AREAS.items()}

_MODEL_REYNOLDS = 2e6
_HIGHEST_REYNOLDS = 2e9


def curves(pitch_ratio: Array, area_ratio: Array, blades: Array) -> FittedCurves:
    """KT and KQ, each Σ C J^s (P/D)^t (AE/A0)^u Z^v, at the models' Reynolds number of 2e6.

    For one propeller, MacKenzie and Forrester (2008) print KT = 0.1900 − 0.2517 J − 0.1904 J² + 0.07085 J³ and
    KQ = 0.01684 − 0.01777 J − 0.01291 J² + 0.005945 J³:

    >>> found = curves(array(0.5), array(0.54), array(3))
    >>> print(*(f"{c[0]:.4g}" for c in found.kt.powers + found.kq.powers))
    0.19 -0.2517 -0.1904 0.07085 0.01684 -0.01777 -0.01291 0.005945
    """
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
    """ΔKT and ΔKQ, each Σ C (log10 Rn − 0.301)^x J^s (P/D)^t (AE/A0)^u Z^v, less its value at Rn = 2e6.

    Rn is on the speed at 0.75 R and the chord there, 2.073 D (AE/A0) / Z. It is held from 2e6 to 2e9, though
    MacKenzie and Forrester (2008) put the top of the fit at 1e8. Calculated for a B 4-70 of P/D 1:

    >>> more = scale_effect(array(1), array(0.7), array(4))(advance=array(0.6), reynolds=array(1e7))
    >>> print(np.ravel(more).round(5))
    [ 0.00044 -0.0008 ]
    """
    geometry = near(pitch_ratio, PITCH_RATIO), near(area_ratio, AREA_RATIO), near(blades, BLADES)

    def rows(terms: Terms) -> tuple[tuple[Array, ...], ...]:
        groups = sum_geometry(terms, *geometry)
        return tuple(tuple(groups.get((x, j), array(0.0)) for j in range(3)) for x in (1, 2))

    return ScaleEffect(2.073 * area_ratio / blades, rows(regressions.B_KT_SCALE), rows(regressions.B_KQ_SCALE))
