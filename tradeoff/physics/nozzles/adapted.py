"""A nozzle whose thrust ratio varies around it, to even out the flow through the propeller (chapter 8).

The paper found its shapes by test and gives no method. Here each sector is a ducted propeller of its own,
by momentum theory, in its own inflow and under the same pressure rise across the blades. No water passes
between sectors, so the evening out is the most that can be hoped for.
"""

from dataclasses import dataclass, replace

import numpy as np

from tradeoff.physics.arrays import Array, clip
from tradeoff.physics.nozzles import momentum, vortex


@dataclass(frozen=True)
class Sectors:
    """The loading of each sector, and the speed through its disc over the mean inflow.

    `plain` is that speed with a nozzle that is the same all round, and `adapted` with the adapted one.
    """

    thrust_coefficient: Array
    thrust_ratio: Array
    plain: Array
    adapted: Array


def adapt(inflow: Array, thrust_coefficient: float, thrust_ratio: float, least: float, most: float) -> Sectors:
    """For equal sectors. Local thrust ratios stay from `least` to `most`; the total thrust and its split are kept.

    `inflow` is each sector's speed over the mean. Calculated for two halves at CT = 1 and τ = 0.9:

    >>> sectors = adapt(np.array([0.9, 1.1]), 1.0, 0.9, least=0.7, most=1.4)
    >>> print(sectors.thrust_ratio.round(3), sectors.adapted.round(3))
    [0.839 0.97 ] [1.315 1.315]
    """
    load = thrust_ratio * thrust_coefficient / (inflow * inflow)
    natural = inflow * momentum.disc_speed(load, np.ones(1))  # τ times the speed through the disc
    low, high = natural.min() / most, natural.max() / least
    for _ in range(60):
        wanted = 0.5 * (low + high)
        ratio = clip(natural / wanted, least, most)
        low, high = (wanted, high) if np.mean(1 / ratio) < 1 / thrust_ratio else (low, wanted)
    return Sectors(load / ratio, ratio, natural / thrust_ratio, natural / ratio)


def sections(sectors: Sectors, length: float, thickness: float, hub: float) -> vortex.Sections:
    """Each sector's section, with vortices as strong as momentum theory asks for. Read its `full_pressures`.

    The slowest sectors are loaded far past the linear theory, whose overstated slipstream would narrow
    their exits, where chapter 8 widens them.
    """
    loading, ratio = sectors.thrust_coefficient, sectors.thrust_ratio
    sheet, through = np.sqrt(1 + ratio * loading) - 1, 1 + momentum.nozzle_speed(loading, ratio)
    found = vortex.design(2 * sheet * through, 1 / through, length, thickness, hub)
    return replace(found, flow=replace(found.flow, head=1 + ratio * loading * (found.flow.head > 1)))


def unevenness(speed: Array) -> float:
    """The fastest of these speeds less the slowest, over their mean."""
    return float(np.ptp(speed) / speed.mean())
