"""Which methods give a displacement hull's resistance, and the share of each.

The shares follow its proportions, never its engine, and change smoothly. Where one method hands over to another is
model-labelled: it starts at the edge of a method's range, and is slow enough that more weight never lowers resistance.
"""

from typing import TypeAlias

import numpy as np

from tradeoff.physics.arrays import Array, clip, smoothstep

Shares: TypeAlias = dict[str, Array]
# The Froude numbers across which a hull of no stated form is taken to have a transom, since it could not otherwise
# go so fast.
FADES = {"oortmerssen": (0.5, 0.7), "delft": (0.55, 0.8), "holtrop": (0.8, 1.1)}


def with_transom(length: Array, beam: Array) -> Shares:
    """The NPL series, with the Wolfson Unit's fit for beamier hulls and the Southampton series for narrower ones."""
    beamy, narrow = 1 - smoothstep(length / beam, 2.8, 3.33), smoothstep(length / beam, 7.0, 8.0)
    return {"npl": 1 - beamy - narrow, "wolfson": beamy, "southampton": narrow}


def ship_like(beam: Array, draft: Array) -> Array:
    """1 for a body as deep as those of the ship regressions, and 0 for one half as deep."""
    return 1 - clip(np.log2(beam / draft / 4), 0.0, 1.0)


def of_any_form(length: Array, beam: Array, draft: Array, prismatic: Array) -> Shares:
    """A deep hull is a small ship or a large one. A shallow one is like a yacht, unless it is narrow or full-ended."""
    ship = ship_like(beam, draft)
    small = (1 - smoothstep(length / beam, 6.2, 8.5)) * (1 - smoothstep(prismatic, 0.73, 0.8))
    small = small * (1 - smoothstep(length, 80.0, 110.0))
    yacht = (1 - smoothstep(length / beam, 5.9, 7.2)) * (1 - smoothstep(prismatic, 0.6, 0.68))
    return {
        "oortmerssen": ship * small,
        "holtrop": ship * (1 - small),
        "delft": (1 - ship) * yacht,
        **{name: (1 - ship) * (1 - yacht) * share for name, share in with_transom(length, beam).items()},
    }
