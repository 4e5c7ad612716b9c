"""What the tank series share: curves that are tabulated against speed, one for each design."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np

from tradeoff.physics.arrays import Array, array
from tradeoff.physics.constants import GRAVITY
from tradeoff.physics.friction import ittc
from tradeoff.physics.hulls.form import Form
from tradeoff.physics.water import Water

# A value for each design, at each of a series' speeds.
Tabulated: TypeAlias = tuple[Array, ...]


@dataclass(frozen=True)
class SeriesHull:
    """A hull as a tank series sees it: its `form`, its allowance CA as `roughness`, and the series' `curve` for it."""

    form: Form
    roughness: Array
    curve: Tabulated


def volume_froude(speed: Array, volume: Array) -> Array:
    """F∇ = V / √(g ∇^⅓), from m/s and m³."""
    return speed / np.sqrt(GRAVITY * np.cbrt(volume))


def summed(terms: Sequence[Array | float], coefficients: Array) -> Array:
    """A regression's value at each speed, a row each. `coefficients` has a row per term and a column per speed."""
    columns = np.broadcast_arrays(*map(array, terms))
    return np.asarray(sum(row[:, None] * term for row, term in zip(coefficients, columns, strict=True)))


def along(speeds: Array, curve: Tabulated, at: Array) -> Array:
    """Each design's `curve` interpolated `at` a speed: linear between the tabulated `speeds`, and level beyond them."""
    position = np.interp(at, speeds, np.arange(len(speeds)))
    row = np.minimum(np.nan_to_num(position).astype(np.intp), len(speeds) - 2)
    table = np.array(curve)
    column = np.arange(table.shape[1])
    below = table[row, column]
    return np.asarray(below + (table[row + 1, column] - below) * (position - row))


def shares(nodes: Array, value: Array) -> list[Array]:
    """The weight of each node in a linear interpolation at `value`."""
    return [np.interp(value, nodes, one) for one in np.eye(len(nodes))]


def skin_friction(speed: Array, surface: Array, length: Array, roughness: Array | float, water: Water) -> Array:
    """½ ρ V² S (CF + CA) in N, on the ITTC line, with no form factor."""
    return 0.5 * water.density * speed * speed * surface * (ittc(speed * length / water.viscosity) + roughness)


def flatter(beam_to_draft: Array, flattest: float) -> Array:
    """A factor on the wetted area of a hull beyond the `flattest` B/T that a formula is taken to.

    Further out those formulas would give a hull more area as it got lighter. The power is about their slope there.
    """
    return np.maximum(beam_to_draft / flattest, 1.0) ** 0.4
