"""Open-water curves: KT and KQ against the advance ratio J, for propellers of known geometry."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Protocol, TypeAlias

import numpy as np

from tradeoff.physics.arrays import Array, Curve, at_least, clip, horner
from tradeoff.physics.constraints import Range
from tradeoff.physics.roots import find_root

Terms: TypeAlias = dict[tuple[int, ...], list[tuple[float, *tuple[int, ...]]]]

# No tested propeller reaches this share of an actuator disc's efficiency; regressions can, at their edges.
BEST_SHARE_OF_IDEAL = 0.92
# A regression is evaluated this far past its pitch ratios. Further out its curves are stretched instead.
_OVERRUN = 1.05


class OpenWater(Protocol):
    """Without cavitation. Past zero thrust, KT stays at 0 and KQ at its last value."""

    @property
    def zero_thrust(self) -> Array: ...

    def coefficients(self, advance: Array) -> tuple[Array, Array]: ...


def sum_geometry(terms: Terms, *geometry: Array) -> dict[tuple[int, ...], Array]:
    """Each group of a regression, summed for this geometry.

    What all designs share is worked out in floats. A sum that they share has no dimension, since NumPy broadcasts
    that in half the time that it takes for shape (1,).
    """
    powers: list[list[Array | float]] = [[1.0, value.item() if value.size == 1 else value] for value in geometry]
    sums = {}
    for key, group in terms.items():
        total: Array | float = 0.0
        for coefficient, *exponents in group:
            term: Array | float = coefficient
            for known, exponent in zip(powers, exponents, strict=True):
                if exponent:
                    while len(known) <= exponent:
                        known.append(known[-1] * known[1])
                    term = term * known[exponent]
            total = total + term
        sums[key] = np.asarray(total)
    return sums


def ideal_torque(advance: Array, thrust: Array) -> Array:
    """KQ = KT (J + √(J² + 8 KT/π)) / (4π), at which an actuator disc gives this KT. Calculated:

    >>> print(ideal_torque(advance=0.8, thrust=0.2).round(5))
    0.02979
    """
    return thrust * (advance + np.sqrt(advance * advance + (8 / np.pi) * thrust)) * (0.25 / np.pi)


@dataclass(frozen=True)
class Polynomial:
    """Powers of J, constant first, with an optional J^1.5 term, continued along its tangent below `start`."""

    powers: tuple[Array, ...]
    three_halves: Array | None = None
    start: Array | None = None
    start_slope: Array | None = None

    def __call__(self, advance: Array) -> Array:
        inside = advance if self.start is None else clip(advance, self.start, np.inf)
        value = horner(self.powers, inside)
        if self.three_halves is not None:
            value = value + self.three_halves * inside * np.sqrt(inside)
        if self.start_slope is not None:
            value = value + self.start_slope * (advance - inside)
        return value

    def starting_at(self, start: float) -> "Polynomial":
        _, linear, square, cube = self.powers
        return replace(self, start=np.asarray(start), start_slope=linear + start * (2 * square + 3 * start * cube))

    def stretched(self, ratio: Array, order: int) -> "Polynomial":
        """The curve ratio^order · K(J / ratio)."""
        return Polynomial(
            tuple(c * ratio ** (order - power) for power, c in enumerate(self.powers)),
            None if self.three_halves is None else self.three_halves * ratio ** (order - 1.5),
            None if self.start is None else self.start * ratio,
            None if self.start_slope is None else self.start_slope * ratio ** (order - 1),
        )


def cubic(terms: Terms, *geometry: Array) -> Polynomial:
    groups = sum_geometry(terms, *geometry)
    return Polynomial(tuple(groups[(power,)] for power in range(4)))


@dataclass(frozen=True)
class FittedCurves:
    kt: Polynomial
    kq: Polynomial
    zero_thrust: Array
    nozzle: Polynomial | None = None

    def thrust(self, advance: Array) -> Array:
        """KT alone."""
        return at_least(self.kt(np.minimum(advance, self.zero_thrust)), 0.0)

    def coefficients(self, advance: Array) -> tuple[Array, Array]:
        advance = np.minimum(advance, self.zero_thrust)
        kt = at_least(self.kt(advance), 0.0)
        if self.nozzle is not None:  # A nozzle may rightly beat an open disc.
            return kt, at_least(self.kq(advance), 1e-4)
        # The constant keeps a turning propeller from ever costing nothing.
        least = ideal_torque(advance, kt) * (1 / BEST_SHARE_OF_IDEAL) + 1e-4
        return kt, np.maximum(self.kq(advance), least)


@dataclass(frozen=True)
class ScaledCurves:
    """Other curves, with KT and KQ each times a factor."""

    curves: OpenWater
    thrust: Array
    torque: Array

    @property
    def zero_thrust(self) -> Array:
        return self.curves.zero_thrust

    def coefficients(self, advance: Array) -> tuple[Array, Array]:
        kt, kq = self.curves.coefficients(advance)
        return kt * self.thrust, kq * self.torque


def near(value: Array, span: Range) -> Array:
    """The value, held to just outside the range."""
    return clip(value, span.low / _OVERRUN, span.high * _OVERRUN)


def fitted_curves(
    regression: Callable[[Array], Sequence[Polynomial]], pitch_ratio: Array, fitted: Array
) -> FittedCurves:
    """KT, KQ and any nozzle's KT at `pitch_ratio`, from `regression` at the nearest one `fitted`.

    The regressions hold sixth powers of P/D and run wild outside their data. There, the nearest fitted
    propeller is stretched to the pitch asked for, at equal slip. A finer pitch keeps the blades' drag.
    """
    kt, kq, *nozzle = regression(fitted)
    # Approaching from below finds the first zero; the polynomials have others beyond it.
    zero = find_root(lambda j, k: -k(j), kt, start=0.7 * fitted, slope=0.8, low=0.1, high=1.6 * fitted)
    ratio = pitch_ratio / fitted
    torque = kq.stretched(ratio, 2)
    drag = np.maximum(kq(zero), 0.0) * np.maximum(1 - ratio * ratio, 0.0)
    torque = replace(torque, powers=(torque.powers[0] + drag, *torque.powers[1:]))
    return FittedCurves(kt.stretched(ratio, 1), torque, zero * ratio, nozzle[0].stretched(ratio, 1) if nozzle else None)


@dataclass(frozen=True)
class TabulatedCurves:
    """A user's table, stretched by `ratio` when the pitch ratio is not the one tested."""

    kt: Curve
    kq: Curve
    ratio: Array

    @property
    def zero_thrust(self) -> Array:
        return float(self.kt.x[-1]) * self.ratio

    def coefficients(self, advance: Array) -> tuple[Array, Array]:
        tested = advance / self.ratio
        return self.ratio * self.kt(tested), self.ratio * self.ratio * self.kq(tested)


def tabulated_curves(rows: Sequence[tuple[float, ...]], ratio: Array) -> TabulatedCurves:
    """Curves through rows of (J, KT, KQ), extended along their end segments to rest and to zero thrust.

    J must rise, and KT must fall over the last segment.
    """
    table = np.array(rows)
    if table[0, 0] > 0:
        rest = table[0] - (table[1] - table[0]) * table[0, 0] / (table[1, 0] - table[0, 0])
        table = np.vstack([np.maximum(rest, table[0] * [0, 1, 1]), table])
    spent = np.flatnonzero(table[:, 1] <= 0)
    last = spent[0] if spent.size else len(table) - 1
    before, after = table[last - 1], table[last]
    end = before + (after - before) * before[1] / (before[1] - after[1])
    end[1:] = 0.0, max(end[2], 0.1 * before[2])
    table = np.vstack([table[:last] if spent.size else table, end])
    return TabulatedCurves(Curve([(j, kt) for j, kt, _ in table]), Curve([(j, kq) for j, _, kq in table]), ratio)
