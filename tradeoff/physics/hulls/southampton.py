"""Slender round-bilge hulls, alone or in pairs, by the Southampton series (Molland, Wellicome and Couser 1994).

The power laws are those of Molland, Turnock and Hudson (2011). M is L/∇^⅓ of one hull, from 6.3 to 9.5.
"""

from dataclasses import dataclass

import numpy as np

from tradeoff.physics.arrays import Array, array, clip
from tradeoff.physics.constraints import Constraint, Range
from tradeoff.physics.hulls import npl
from tradeoff.physics.hulls.form import Form
from tradeoff.physics.hulls.series import SeriesHull, shares
from tradeoff.physics.water import Water

# fmt: off
# Rows of a and of n, with a column for each Froude number from 0.4 to 1.0.
_ALONE = np.array([
    (152, 2225, 1702, 896, 533, 273, 122),
    (-1.76, -3, -2.96, -2.76, -2.58, -2.31, -1.96),
])
# The same for each spacing in turn.
_INTERFERENCE = np.array([
    (1.862, 1.489, 2.987, .559, .244, .183, .18),
    (-.15, .04, -.34, .4, .76, .89, .9),
    (.941, 1.598, 1.042, .545, .338, .3, .393),
    (.17, -.05, .09, .39, .61, .67, .55),
    (.73, .856, .599, .456, .368, .352, .541),
    (.28, .2, .34, .47, .57, .6, .4),
    (.645, .485, .555, .518, .426, .414, .533),
    (.32, .45, .36, .41, .51, .52, .39),
]).reshape(4, 2, 7)
# fmt: on
_SPACINGS = array([0.2, 0.3, 0.4, 0.5])
_SPEEDS = array([0.2, 0.25, 0.3, 0.35, 0.4, 0.45, 0.5, 0.6, 0.7, 0.8, 0.9, 1.0])
# The laws leave out the slow runs and the crest of the hump. These are the means of seven models' measurements: CR
# from Fn 0.2 to 0.35 over that at 0.4, and CR at 0.45 over the geometric mean of its neighbours.
_SLOW, _CREST = array([0.55, 0.67, 0.78, 0.84])[:, None], 1.11
# What is left of CR when the transom is clear of the water. It is fitted to one hull, the Delft 372 catamaran.
_NO_TRANSOM = 0.65
TRANSOM = 0.52  # the models', over their largest section

_METHOD = "the Southampton series"
_SLENDERNESS = Range(_METHOD, "length over the cube root of one hull's volume", 6.25, 9.55)
_SPACING = Range(_METHOD, "spacing over length", 0.2, 0.5)


def _law(law: Array, slenderness: Array) -> Array:
    return np.asarray(law[0][:, None] * clip(slenderness, _SLENDERNESS.low, _SLENDERNESS.high) ** law[1][:, None])


def residuary(slenderness: Array) -> Array:
    """CR = a Mⁿ / 1000 of one hull alone, a row for each Froude number from 0.4 to 1.0. Calculated at Fn 0.6:

    >>> print((1000 * residuary(array(8.5))[2]).round(3))
    [3.019]
    """
    return _law(_ALONE, slenderness) * npl.heavier(slenderness, _SLENDERNESS) / 1000


def interference(slenderness: Array, spacing: Array) -> Array:
    """τ = a Mⁿ, a pair's CR over one hull's, with their centrelines `spacing` lengths apart. Calculated at Fn 0.6:

    >>> print(interference(array(8.5), array(0.3))[2].round(3))
    [1.263]
    """
    parts = shares(_SPACINGS, spacing)
    return np.asarray(sum(share * _law(law, slenderness) for share, law in zip(parts, _INTERFERENCE, strict=True)))


@dataclass(frozen=True)
class Southampton(SeriesHull):
    """R = ½ ρ V² S (CF + CA + τ CR) of one hull, in N. No form factor is taken off, which is the cautious choice."""

    spacing: Array | None

    @staticmethod
    def of(form: Form, transom_area: Array, roughness: Array, spacing: Array | None = None) -> "Southampton":
        """`spacing` is in m, for one of a pair."""
        rows = residuary(form.slenderness)
        if spacing is not None:
            rows = rows * interference(form.slenderness, spacing / form.length)
        transom = np.minimum(transom_area / (TRANSOM * form.beam * form.draft * form.midship), 1.0)
        rows = rows * (_NO_TRANSOM + (1 - _NO_TRANSOM) * transom)
        curve = *(_SLOW * rows[0]), rows[0], _CREST * np.sqrt(rows[0] * rows[1]), *rows[1:]
        return Southampton(form, roughness, curve, spacing)

    def resistance(self, speed: Array, water: Water) -> tuple[Array, Array]:
        return npl.from_coefficients(self, _SPEEDS, speed, water)

    def ranges(self, speed: Array) -> list[Constraint]:
        form = self.form
        return [
            Range(_METHOD, "Froude number", high=1.0).check(form.froude(speed)),
            _SLENDERNESS.check(form.slenderness),
            Range(_METHOD, "one hull's beam over its draft", 1.45, 2.55).check(form.beam / form.draft),
            Range(_METHOD, "block coefficient", *npl.BLOCK).check(form.block),
            *(() if self.spacing is None else [_SPACING.check(self.spacing / form.length)]),
        ]
