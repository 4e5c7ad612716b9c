"""Schoenherr's four series of ogival-section propellers, as fitted by Ladd (1976, Tables B.1 and B.2).

KT and KQ are each Σ C (P/D)^m J^n. Series 1 and 2 have four blades and P/D from 0.6 to 1.35; series 3 and 4 have
three and P/D from 0.4 to 1.6. Two misprints are corrected: series 4's KT term in (P/D)^1.5, and the sign of
series 1's KQ term in (P/D) J. Calculated for series 4 at P/D = 1.1 and J = 0.8:

>>> kt, kq = SERIES["schoenherr-4"].curves(array(1.1)).coefficients(0.8)
>>> print(kt.round(4), kq.round(4))
[0.1672] [0.0315]
"""

from dataclasses import dataclass

from tradeoff.physics.arrays import Array, array
from tradeoff.physics.constraints import Range
from tradeoff.physics.propellers.open_water import FittedCurves, Polynomial, fitted_curves, near

# (power of J, power of P/D): the coefficient in series 1, 2, 3 and 4.
_Table = dict[tuple[float, float], tuple[float, ...]]
_KT: _Table = {
    (0, 1): (0.38958, 0.80043, 0.63395, 0.48175),
    (0, 1.5): (0.10381, -0.28412, -0.51063, -0.039528),
    (0, 2): (0, 0, 0.36144, 0),
    (1, 0): (-0.14644, -1.122, -0.35649, -0.36996),
    (1, 2): (-0.86663, 0, -0.77676, 0),
    (1.5, 0): (-0.27698, 1.5795, 0, -0.034565),
    (1.5, 1.5): (1.6274, -0.097408, 1.3862, 0.010251),
    (2, 0): (0, -1.1127, 0, 0),
    (2, 1): (-0.74675, 0.3062, -0.67787, -0.0068867),
}
_KQ: _Table = {
    (0, 2): (0.077502, 0.071361, 0.075399, 0.070074),
    (1, 0): (0.024705, 0.013151, 0.01882, 0.015769),
    (1, 1): (-0.078489, -0.015613, -0.097448, -0.064269),
    (1, 2): (-0.17858, -0.11443, -0.13744, -0.022769),
    (1.5, 1.5): (0.3594, 0.095306, 0.30194, 0.027956),
    (1.5, 3): (0, 0.024384, 0, 0),
    (2, 0): (-0.0099412, -0.038731, 0, -0.01622),
    (2, 1): (-0.17434, 0, -0.13748, 0),
    (2, 2): (0, 0, -0.0094812, 0),
    (3, 1.5): (0, -0.018276, 0, 0),
}


@dataclass(frozen=True)
class Series:
    number: int
    blades: int
    mean_width_ratio: float
    pitch_ratios: tuple[float, float]

    @property
    def pitch_ratio(self) -> Range:
        return Range(f"Schoenherr's series {self.number}", "pitch ratio", *self.pitch_ratios)

    @property
    def area_ratio(self) -> float:
        """Expanded, with a hub of a fifth of the diameter."""
        return round(0.509 * self.blades * self.mean_width_ratio, 2)

    def curves(self, pitch_ratio: Array) -> FittedCurves:
        return fitted_curves(
            lambda pitch: (self._polynomial(_KT, pitch), self._polynomial(_KQ, pitch)),
            pitch_ratio,
            near(pitch_ratio, self.pitch_ratio),
        )

    def _polynomial(self, table: _Table, pitch: Array) -> Polynomial:
        def term(power: float) -> Array:
            return array(sum(row[self.number - 1] * pitch**p for (j, p), row in table.items() if j == power))

        return Polynomial(tuple(term(power) for power in range(4)), term(1.5))


SERIES = {
    "schoenherr-1": Series(1, 4, 0.20, (0.6, 1.35)),
    "schoenherr-2": Series(2, 4, 0.25, (0.6, 1.35)),
    "schoenherr-3": Series(3, 3, 0.30, (0.4, 1.6)),
    "schoenherr-4": Series(4, 3, 0.40, (0.4, 1.6)),
}
