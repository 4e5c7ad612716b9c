"""Least squares for a model that costs little more on a dozen points than on one.

`scipy.optimize.least_squares` is not used, for two measured reasons. Given the same batched slopes, it stops at
slightly different points, which changes the four written decimals of 4 of the 12 calibrations among the examples and
test cases, one in the third. It is also slower: it calls the model about 1.7 times as often, and its import takes
`tradeoff advise` with a run from 0.5 s to 0.9 s.
"""

from collections.abc import Callable

import numpy as np

from tradeoff.physics.arrays import Array

_MOST_STEPS = 60
_SETTLED = 1e-6  # of the cost
_DAMPINGS = np.append(0.0, np.geomspace(1e-3, 1e9, 97))[:, None]


def least_squares(residuals: Callable[[Array], Array], scale: Array, step: float, bound: float) -> tuple[Array, float]:
    """The point within ±`bound` with the least half sum of squared residuals, and that sum. It starts from zero.

    `residuals` gives a column for each column of points. The method is Levenberg and Marquardt's, with a trust region
    in units of `scale`, and with slopes by central differences of `step`.

    >>> valley = lambda x: np.array([np.exp(x[0]) - 2, 10 * (x[1] - x[0] ** 2)])
    >>> point, cost = least_squares(valley, np.ones(2), 1e-4, 3)
    >>> point.round(4).tolist(), round(cost, 8)
    ([0.6931, 0.4805], 0.0)
    """
    around = step * np.hstack([np.zeros((scale.size, 1)), np.eye(scale.size), -np.eye(scale.size)])

    def sample(point: Array) -> tuple[Array, Array, float]:
        found = residuals(point[:, None] + around)
        up, down = np.hsplit(found[:, 1:], 2)
        cost = 0.5 * float(found[:, 0] @ found[:, 0]) if np.isfinite(found).all() else np.inf
        return found[:, 0], (up - down) * scale / (2 * step), cost

    point, reach = 0 * scale, 1.0
    residual, slopes, cost = sample(point)
    for _ in range(_MOST_STEPS if np.isfinite(cost) else 0):
        left, sizes, right = np.linalg.svd(slopes, full_matrices=False)
        moves = -(sizes * (left.T @ residual) / np.maximum(sizes**2 + _DAMPINGS, 1e-12)) @ right
        move = moves[np.argmax(np.append(np.linalg.norm(moves, axis=1)[:-1] <= reach, True))]
        move = (np.clip(point + move * scale, -bound, bound) - point) / scale
        hoped = cost - 0.5 * float(np.sum((residual + slopes @ move) ** 2))
        if hoped <= _SETTLED * cost + 1e-12:
            break
        tried, length = sample(point + move * scale), float(np.linalg.norm(move))
        share = (cost - tried[2]) / hoped
        reach = 0.25 * length if share < 0.25 else max(reach, 2 * length) if share > 0.75 else reach
        if share > 0:
            point, (residual, slopes, cost) = point + move * scale, tried
    return point, cost
