"""The flat-faced (KCA) propellers of Gawn and Burrill (1957), by the regression of Radojčić (1988).

The range is three blades, P/D from 0.8 to 1.8, a developed area ratio DAR from 0.5 to 1.1, and J from 0.3 to zero
thrust. The paper was not seen, so the examples are calculated from its transcribed coefficients.
"""

from dataclasses import dataclass

import numpy as np

from tradeoff.physics.arrays import Array, at_least, clip, horner
from tradeoff.physics.constraints import Range
from tradeoff.physics.propellers import regressions
from tradeoff.physics.propellers.open_water import (
    FittedCurves,
    Polynomial,
    Terms,
    cubic,
    fitted_curves,
    near,
    sum_geometry,
)

_METHOD = "the Gawn-Burrill series"
PITCH_RATIO = Range(_METHOD, "pitch ratio", 0.8, 1.8)
AREA_RATIO = Range(_METHOD, "area ratio", 0.495, 1.166)  # 0.5 to 1.1 in developed area
BLADES = Range(_METHOD, "blade count", 3, 5)
# More blades count as three of the same area, but only if each is as wide as the narrowest that was tested.
MEMBERS = {
    z: Range(f"{_METHOD} with {z} blades", "area ratio", AREA_RATIO.low * z / 3, AREA_RATIO.high) for z in (4, 5)
}
ADVANCE_RATIO = Range(_METHOD, "advance ratio", low=0.3)
CAVITATING_THRUST = Range("the cavitation-loss regression", "KT before losses", high=0.5)


def developed_area_ratio(expanded: Array) -> Array:
    """DAR from EAR = 0.34 DAR (2.75 + DAR/3), for three blades with this expanded area ratio EAR.

    >>> print(developed_area_ratio(0.82053).round(3))
    0.8
    """
    return 1.5 * (np.sqrt(2.75**2 + 4 * expanded / 1.02) - 2.75)


def curves(pitch_ratio: Array, area_ratio: Array) -> FittedCurves:
    """KT and KQ, each Σ C J^x (P/D)^y DAR^z, continued along their tangents from J = 0.3 to rest.

    Four or five blades are taken as three of the same expanded area. At P/D = 1.4, DAR = 0.8 and J = 0.9:

    >>> print(np.ravel(curves(np.array([1.4]), np.array([0.82053])).coefficients(0.9)).round(4))
    [0.2936 0.0651]
    """
    developed = developed_area_ratio(near(area_ratio, AREA_RATIO))

    def regression(pitch: Array) -> tuple[Polynomial, Polynomial]:
        kt, kq = (cubic(terms, pitch, developed) for terms in (regressions.GAWN_KT, regressions.GAWN_KQ))
        return kt.starting_at(ADVANCE_RATIO.low), kq.starting_at(ADVANCE_RATIO.low)

    return fitted_curves(regression, pitch_ratio, near(pitch_ratio, PITCH_RATIO))


@dataclass(frozen=True)
class CavitationLoss:
    """For each power of σ0.7, the coefficients of a polynomial in KT."""

    thrust: tuple[tuple[Array | None, ...], ...]
    torque: tuple[tuple[Array | None, ...], ...]

    def __call__(self, kt: Array, kq: Array, sigma: Array) -> tuple[Array, Array]:
        """The KT and KQ lost at cavitation number `sigma` (at 0.7 R), from those without cavitation.

        The published cubic in σ holds only up to its first minimum, so the loss fades from there to
        nothing at twice that σ. Thrust above KT = 0.5, where the cubic loses its shape, counts as lost.
        The result is continuous, never adds thrust, and never raises efficiency at a given J.
        """
        k = clip(kt, -np.inf, CAVITATING_THRUST.high)
        c = [horner(row, k) for row in self.thrust]
        turning = -c[1] / (c[2] + np.sqrt(at_least(c[2] * c[2] - 3 * c[1] * c[3], 0.0)))
        s = np.minimum(sigma, turning)
        fade = clip(2 - sigma / turning, 0.0, 1.0)
        beyond = kt - k
        thrust_loss = np.minimum(at_least(fade * (horner(c, s) + beyond), 0.0), kt)
        if not thrust_loss.any():
            return thrust_loss, thrust_loss
        torque_per_thrust = kq / at_least(kt, 1e-12)
        torque_loss = horner([horner(row, k) for row in self.torque], s) + torque_per_thrust * beyond
        return thrust_loss, np.minimum(at_least(fade * torque_loss, 0.0), torque_per_thrust * thrust_loss)


def cavitation_loss(pitch_ratio: Array, area_ratio: Array) -> CavitationLoss:
    """ΔKT and ΔKQ, each Σ C σ0.7^s KT^t (P/D)^y DAR^z, where KT is that without cavitation.

    σ0.7 is the pressure above vapour over ½ ρ (VA² + (0.7 π n D)²). At P/D = 1.8, DAR = 0.8 and J = 1.3:

    >>> loss = cavitation_loss(np.array([1.8]), np.array([0.82053]))
    >>> print(np.ravel(loss(kt=0.27438, kq=0.08007, sigma=0.15)).round(4))
    [0.0759 0.0188]
    """
    geometry = near(pitch_ratio, PITCH_RATIO), developed_area_ratio(near(area_ratio, AREA_RATIO))

    def rows(terms: Terms) -> tuple[tuple[Array | None, ...], ...]:
        groups = sum_geometry(terms, *geometry)
        tops = [max(k for s, k in groups if s == power) for power in range(4)]
        return tuple(tuple(groups.get((s, k)) for k in range(top + 1)) for s, top in enumerate(tops))

    return CavitationLoss(rows(regressions.GAWN_KT_LOSS), rows(regressions.GAWN_KQ_LOSS))
