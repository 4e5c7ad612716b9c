"""The Wageningen Ka series of ducted propellers (Oosterveld 1970). KT is that of propeller and nozzle together."""

import numpy as np

from tradeoff.physics.arrays import Array, array, clip
from tradeoff.physics.constraints import Range
from tradeoff.physics.propellers import ka_tables
from tradeoff.physics.propellers.open_water import FittedCurves, Polynomial, fitted_curves, sum_geometry

PITCH_RATIO = Range("the Ka series", "pitch ratio", 0.6, 1.4)
BLADES = Range("the Ka series", "blade count", 3, 5)
# The propellers tested in each nozzle, give or take 0.03 in area ratio.
MEMBERS_19A = {
    z: Range(f"the Ka series with {z} blades", "area ratio", *ends)
    for z, ends in {3: (0.62, 0.68), 4: (0.52, 0.73), 5: (0.72, 0.78)}.items()
}
AREA_RATIO_37 = Range("the Ka series in nozzle 37", "area ratio", 0.67, 0.73)
BLADES_37 = Range("the Ka series in nozzle 37", "blade count", 4, 4)


def member_area(blades: Array, area_ratio: Array) -> Array:
    """The area ratio of the propeller tested in nozzle 19A that is nearest to this one, which also names it."""
    return np.select([blades < 4, blades > 4, area_ratio < 0.625], [0.65, 0.75, 0.55], 0.70)


def curves(series: str, pitch_ratio: Array, member: Array) -> FittedCurves:
    """KT, KQ and the nozzle's KT: Σ C (P/D)^x J^y of Table 4 in nozzle 19A, and a fit to Table 6 in nozzle 37.

    `member` is from `member_area`. The terms cancel heavily, so none is used past the tested P/D of 0.6 to 1.4.
    Calculated from those tables for the Ka 4-70 of P/D 1 at rest; the fit is good to 0.004 in KT:

    >>> print(np.ravel(curves("ka-19a", array(1), array(0.7)).coefficients(0)).round(4))
    [0.5257 0.0442]
    >>> kt, kq = curves("ka-37", array(1), array(0.7)).coefficients(0)
    >>> print(kt.round(2), kq.round(3))
    [0.52] [0.047]
    """
    fitted = clip(pitch_ratio, PITCH_RATIO.low, PITCH_RATIO.high)
    return fitted_curves(lambda pitch: SERIES[series](pitch, member), pitch_ratio, fitted)


def _in_19a(pitch: Array, member: Array) -> list[Polynomial]:
    used = {area: terms for (_, area), terms in ka_tables.NOZZLE_19A.items() if (member == area).any()}
    polynomials = []
    for quantity in (0, 2, 1):
        sums = {area: sum_geometry(terms[quantity], pitch) for area, terms in used.items()}
        powers = (sum(groups.get((j,), 0.0) * (member == area) for area, groups in sums.items()) for j in range(8))
        polynomials.append(Polynomial(tuple(map(array, powers))))
    return polynomials


def _in_37(pitch: Array, member: Array) -> list[Polynomial]:
    thrust, nozzle, torque = (
        Polynomial(tuple(np.interp(pitch, ka_tables.PITCH_RATIOS, column) for column in zip(*rows, strict=True)))
        for rows in ka_tables.NOZZLE_37
    )
    return [thrust, torque, nozzle]


SERIES = {"ka-19a": _in_19a, "ka-37": _in_37}
